//! GLU through the methods of a context.

#![cfg(all(feature = "image", feature = "glutin"))]

use gl_compat::glu::Quadric;
use gl_compat::{Cap, Error, Headless, ImageTarget, InternalFormat, MatrixMode, Result};
use image::{DynamicImage, Rgb, RgbImage};

#[test]
fn a_mipmapped_picture_covers_a_sphere() -> Result {
    let mut gl = Headless::new(32, 32)?;
    gl.build_2d_mipmaps(&DynamicImage::from(RgbImage::from_pixel(100, 37, Rgb([200, 100, 50]))))?;
    gl.enable(Cap::Texture2D);
    gl.matrix_mode(MatrixMode::Projection);
    gl.perspective(40.0, 1.0, 1.0, 10.0);
    gl.look_at([5.0, 0.0, 0.0], [0.0; 3], [0.0, 0.0, 1.0]);
    gl.sphere(Quadric { textured: true, ..Quadric::default() }, 1.0, 12, 8);
    let frame = gl.read_image()?;
    assert_eq!(frame[(16, 16)].0, [200, 100, 50, 255]);
    assert_ne!(frame[(2, 2)], frame[(16, 16)]);
    Ok(())
}

#[test]
fn bad_sizes_are_errors() -> Result {
    let mut gl = Headless::new(4, 4)?;
    gl.disk(Quadric::default(), 2.0, 1.0, 8, 1);
    assert!(matches!(gl.take_error(), Err(Error::InvalidValue(_))));
    let levels = gl.build_mipmap_levels(ImageTarget::Texture2D, InternalFormat::Rgb, 0, 0..=1, &RgbImage::new(3, 4));
    assert!(matches!(levels, Err(Error::InvalidValue(_))));
    Ok(())
}
