//! Pictures of the `image` crate, into textures and out of frames.

#![cfg(all(feature = "glutin", feature = "image"))]

use gl_compat::image::{DynamicImage, GrayAlphaImage, GrayImage, ImageBuffer, Luma, Rgb, RgbImage, RgbaImage};
use gl_compat::*;

/// Draws `picture` as a texture, one texel to a pixel, with t = 0 at the bottom.
fn through_a_texture(picture: &DynamicImage) -> RgbaImage {
    let (mut gl, pixels) = (Headless::new(picture.width(), picture.height()).unwrap(), Pixels::from(picture));
    gl.tex_image_2d(0, pixels.natural_format(), &pixels).unwrap();
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MinFilter(Filter::Nearest));
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MagFilter(Filter::Nearest));
    gl.enable(Cap::Texture2D);
    gl.draw(Primitive::Quads, |quad| {
        for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
            quad.tex_coord([s, t]).vertex([s * 2.0 - 1.0, t * 2.0 - 1.0]);
        }
    });
    gl.read_image().unwrap()
}

/// No two pixels are alike, and no row is a multiple of four bytes long.
fn odd_picture() -> RgbImage {
    RgbImage::from_fn(5, 3, |x, y| [x as u8 * 50, y as u8 * 100, 7].into())
}

#[test]
fn every_kind_of_picture_comes_out_right_and_upright() {
    let color = DynamicImage::from(odd_picture());
    let grey = DynamicImage::from(GrayImage::from_fn(3, 2, |x, y| [(x * 40 + y * 130) as u8].into()));
    let veiled = DynamicImage::from(GrayAlphaImage::from_fn(3, 2, |x, y| [x as u8 * 90, y as u8 * 200].into()));
    let deep = [color.to_rgb16().into(), grey.to_luma16().into(), veiled.to_luma_alpha16().into()];
    let float = [color.to_rgb32f().into(), veiled.to_rgba32f().into()];
    for picture in [veiled.to_rgba8().into(), color, grey, veiled].into_iter().chain(deep).chain(float) {
        assert_eq!(through_a_texture(&picture), picture.to_rgba8(), "{:?}", picture.color());
    }
}

#[test]
fn a_palette_png_keeps_its_colours_and_transparency() {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 3, 2);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::Two);
    encoder.set_palette(&[255, 0, 0, 0, 255, 0, 0, 0, 255][..]);
    encoder.set_trns(&[255, 128][..]);
    encoder.write_header().unwrap().write_image_data(&[0b0001_1000, 0b1010_0000]).unwrap();

    let (red, green, blue) = ([255, 0, 0, 255], [0, 255, 0, 128], [0, 0, 255, 255]);
    let drawn = through_a_texture(&image::load_from_memory(&file).unwrap());
    assert_eq!(drawn.into_raw(), [red, green, blue, blue, blue, red].concat());
}

#[test]
fn sixteen_bits_survive() -> Result {
    let mut gl = Headless::new(1, 1)?;
    gl.build_2d_mipmaps(&ImageBuffer::from_fn(1, 2, |_, y| Luma([0x1234 + y as u16])))?;
    assert_eq!(gl.get_tex_image::<u16>(ImageTarget::Texture2D, 0, PixelFormat::Luminance)?, [0x1235, 0x1234]);
    Ok(())
}

#[test]
fn mipmaps_of_an_odd_picture_end_in_its_mean() -> Result {
    let mut gl = Headless::new(1, 1)?;
    gl.build_2d_mipmaps(&odd_picture())?;
    let last = (0..8).rfind(|&level| matches!(gl.tex_image_size(ImageTarget::Texture2D, level), Ok(Some(_)))).unwrap();
    let texel = gl.get_tex_image::<u8>(ImageTarget::Texture2D, last, PixelFormat::Rgb)?;
    assert_eq!(texel.len(), 3);
    assert!(texel.iter().zip([100, 100, 7]).all(|(got, mean)| got.abs_diff(mean) <= 2), "{texel:?}");
    Ok(())
}

#[test]
fn drawn_pixels_read_back_as_the_same_picture() -> Result {
    let mut gl = Headless::new(9, 9)?;
    gl.window_pos([2.0, 4.0]);
    gl.draw_pixels(&odd_picture());
    gl.viewport(2, 4, 5, 3);
    assert_eq!(DynamicImage::from(gl.read_image()?).into_rgb8(), odd_picture());
    Ok(())
}

#[test]
fn a_picture_has_its_top_first_and_raw_pixels_their_bottom() -> Result {
    let mut gl = Headless::new(1, 2)?;
    gl.clear(Buffers::COLOR);
    gl.rect([-1.0, 0.0], [1.0, 1.0]);
    assert_eq!(gl.read_image()?.into_raw(), [[255; 4], [0; 4]].concat());
    assert_eq!(gl.read_pixels::<u8>(0, 0, 1, 2, PixelFormat::Red)?, [0, 255]);
    Ok(())
}

#[test]
fn an_empty_picture_has_no_mipmaps() -> Result {
    let empty = ImageBuffer::<Rgb<u8>, _>::new(0, 4);
    assert!(matches!(Headless::new(1, 1)?.build_2d_mipmaps(&empty), Err(Error::InvalidValue(_))));
    Ok(())
}

#[test]
fn a_float_image_takes_unclamped_light_and_an_srgb_one_encodes_it() -> Result {
    let mut gl = Headless::new(8, 8)?;
    let framebuffer = gl.gen_framebuffer()?;
    gl.bind_framebuffer(FramebufferTarget::Both, framebuffer);
    gl.clamp_color(ClampedColor::Vertex, Clamping::Never);
    gl.enable(Cap::FramebufferSrgb);
    let mut draw_into = |format: InternalFormat| -> Result<[f32; 2]> {
        let texture = gl.gen_texture()?;
        gl.bind_texture(TextureTarget::Texture2D, texture);
        gl.tex_storage(TextureTarget::Texture2D, 1, format, Extent::flat(8, 8))?;
        gl.framebuffer_texture(FramebufferTarget::Both, Attachment::Color0, ImageTarget::Texture2D, texture, 0)?;
        gl.draw(Primitive::Triangles, |triangle| {
            triangle.color([4.0, 0.25, 0.0]).vertex([-1.0, -1.0]).vertex([3.0, -1.0]).vertex([-1.0, 3.0]);
        });
        Ok(gl.get_tex_image::<[f32; 2]>(ImageTarget::Texture2D, 0, PixelFormat::Rg)?[9])
    };
    assert_eq!(draw_into(InternalFormat::Rg16f)?, [4.0, 0.25]);
    assert_eq!(draw_into(InternalFormat::Srgb8Alpha8)?.map(|value| (value * 50.0).round()), [50.0, 27.0]);
    gl.take_error()
}
