//! Places to draw other than the window.

use super::*;

/// A framebuffer that is read or copied, but never sampled.
pub struct Canvas {
    pub framebuffer: Framebuffer,
    images: [Renderbuffer; 2],
}

impl Canvas {
    pub fn new(gl: &mut Context, size: UVec2, samples: u32) -> Result<Self> {
        let size = size.max(UVec2::ONE);
        let color = gl.create_renderbuffer(InternalFormat::Rgba8, size.x, size.y, samples)?;
        let depth = gl.create_renderbuffer(InternalFormat::DepthComponent24, size.x, size.y, samples)?;
        let framebuffer = gl.gen_framebuffer()?;
        gl.with_framebuffer(framebuffer, |gl| {
            gl.framebuffer_renderbuffer(FramebufferTarget::Both, Attachment::Color0, color)?;
            gl.framebuffer_renderbuffer(FramebufferTarget::Both, Attachment::Depth, depth)?;
            gl.check_framebuffer(FramebufferTarget::Both)
        })?;
        Ok(Self { framebuffer, images: [color, depth] })
    }

    pub fn delete(&self, gl: &mut Context) {
        gl.delete_framebuffer(self.framebuffer);
        self.images.into_iter().for_each(|image| gl.delete_renderbuffer(image));
    }
}

/// A framebuffer whose colours and depths are textures.
pub struct RenderTexture {
    pub color: Texture,
    pub depth: Texture,
    size: UVec2,
    framebuffer: Framebuffer,
}

impl RenderTexture {
    pub fn new(gl: &mut Context, width: u32, height: u32) -> Result<Self> {
        let framebuffer = gl.gen_framebuffer()?;
        gl.with_framebuffer(framebuffer, |gl| {
            let mut attach = |attachment, format| -> Result<Texture> {
                let texture = new_texture(gl, TextureTarget::Texture2D)?;
                gl.tex_image_empty(ImageTarget::Texture2D, 0, format, Extent::flat(width, height))?;
                gl.framebuffer_texture(FramebufferTarget::Both, attachment, ImageTarget::Texture2D, texture, 0)?;
                Ok(texture)
            };
            let color = attach(Attachment::Color0, InternalFormat::Rgba8)?;
            let depth = attach(Attachment::Depth, InternalFormat::DepthComponent24)?;
            gl.check_framebuffer(FramebufferTarget::Both)?;
            Ok(Self { color, depth, size: uvec2(width, height), framebuffer })
        })
    }

    /// Clears it to `background`, lets `draw` fill it with the depth test on, and undoes its changes of state.
    pub fn render<T>(&self, gl: &mut Context, background: Vec4, draw: impl FnOnce(&mut Context) -> T) -> T {
        gl.with_framebuffer(self.framebuffer, |gl| {
            gl.with_attribs(Attribs::all(), |gl| {
                gl.viewport(0, 0, self.size.x, self.size.y);
                gl.disable(Cap::ScissorTest);
                gl.enable(Cap::DepthTest);
                gl.clear_color(background);
                gl.clear(Buffers::COLOR | Buffers::DEPTH);
                let result = draw(gl);
                Camera { view: Mat4::IDENTITY, projection: Mat4::IDENTITY }.load(gl);
                result
            })
        })
    }
}
