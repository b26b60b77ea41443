//! The whole of a new crate, for `tests/install/dependent-crate`.

use gl_compat::{Headless, PixelFormat};

fn main() -> gl_compat::Result {
    let mut gl = Headless::new(16, 16)?;
    gl.color([1.0, 0.0, 1.0]);
    gl.rect([-1.0, -1.0], [1.0, 1.0]);
    assert_eq!(gl.read_pixels::<u8>(8, 8, 1, 1, PixelFormat::Rgb)?, [255, 0, 255]);
    Ok(())
}
