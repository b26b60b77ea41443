//! Checks of `CanvasSurface` that the gallery does not make. `tests/suites/web` calls them in a browser.

#![cfg(target_family = "wasm")]

use gl_compat::web_sys::{HtmlCanvasElement, WebGl2RenderingContext};
use gl_compat::*;
use wasm_bindgen::prelude::*;

type Outcome<T> = std::result::Result<T, JsError>;

#[wasm_bindgen]
pub struct Surface(CanvasSurface);

#[wasm_bindgen]
impl Surface {
    pub fn of_canvas(canvas: &HtmlCanvasElement) -> Outcome<Self> {
        Ok(Self(CanvasSurface::new(canvas)?))
    }

    pub fn of_webgl(webgl: WebGl2RenderingContext) -> Outcome<Self> {
        Ok(Self(CanvasSurface::from_webgl(webgl)?))
    }

    /// Fills a canvas of this size with a texture that is red below and green above, and reads its corners back.
    pub fn corners(&mut self, width: u32, height: u32) -> Outcome<Vec<u8>> {
        let gl = &mut self.0;
        gl.resize(width, height);
        gl.viewport(0, 0, width, height);
        let texels: [u8; 6] = [255, 0, 0, 0, 255, 0];
        gl.tex_image_2d(0, InternalFormat::Rgb8, Pixels::new(1, 2, PixelFormat::Rgb, &texels)?)?;
        gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MinFilter(Filter::Nearest));
        gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MagFilter(Filter::Nearest));
        gl.enable(Cap::Texture2D);
        gl.enable(Cap::DepthTest);
        gl.draw(Primitive::Quads, |quad| {
            for [x, y] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
                quad.tex_coord([x, y]).vertex([2.0 * x - 1.0, 2.0 * y - 1.0, -0.5]);
            }
        });
        let mut corners = gl.read_pixels::<u8>(0, 0, 1, 1, PixelFormat::Rgb)?;
        corners.extend(gl.read_pixels::<u8>(width as i32 - 1, height as i32 - 1, 1, 1, PixelFormat::Rgb)?);
        Ok(corners)
    }

    pub fn depth(&mut self) -> Outcome<f32> {
        Ok(self.0.read_pixels::<f32>(0, 0, 1, 1, PixelFormat::DepthComponent)?[0])
    }

    pub fn present(&mut self) -> Outcome<()> {
        Ok(self.0.present()?)
    }
}
