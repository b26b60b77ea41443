//! What is attached to a framebuffer.

use super::objects::attachment_points;
use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Surface;
use crate::error::require;
use crate::objects::framebuffer::Image;
use crate::objects::framebuffer::Window;
use crate::pixels::ComponentType;
use crate::{
    Attachment, ColorBuffer, Context, Error, FramebufferTarget, GlEnum, InternalFormat, Result, TextureTarget,
    consts as gl,
};

const NOTHING_ATTACHED: Error = Error::InvalidOperation("nothing is attached there");

impl Context {
    /// `glGetFramebufferAttachmentParameteriv`, whose `attachment` for the window has names of its own.
    #[doc(hidden)]
    pub fn attachment_parameter(&mut self, target: FramebufferTarget, attachment: u32, name: u32) -> Result<Value> {
        let Some(object) = self.bindings.framebuffers.objects.get(&self.bindings.framebuffers.bound(target)) else {
            return window_attachment_parameter(&self.bindings.framebuffers.window, attachment, name);
        };
        let first_missing = gl::COLOR_ATTACHMENT0 + self.backend.capabilities.max_draw_buffers as u32;
        let beyond_limit = (first_missing..=gl::COLOR_ATTACHMENT15).contains(&attachment);
        require(!beyond_limit, Error::InvalidOperation("the attachment is beyond GL_MAX_COLOR_ATTACHMENTS"))?;
        let images = &object.images[attachment_points(Attachment::from_gl(attachment)?)];
        let is_one_image = images.iter().all(|image| *image == images[0])
            && (images.len() == 1 || name != gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
        require(is_one_image, Error::InvalidOperation("the depth and the stencil attachment differ"))?;
        Ok(match (name, &images[0]) {
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, None) => gl::NONE,
            (_, None) => return Err(NOTHING_ATTACHED),
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Some(Image::Renderbuffer(_))) => gl::RENDERBUFFER,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, Some(_)) => gl::TEXTURE,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Image::Renderbuffer(renderbuffer))) => renderbuffer.name,
            (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, Some(Image::Texture { texture, .. })) => texture.name,
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL, Some(Image::Texture { level, .. })) => *level,
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER, Some(Image::Texture { layer, .. })) => layer.unwrap_or(0),
            (gl::FRAMEBUFFER_ATTACHMENT_LAYERED, Some(Image::Texture { layer, .. })) => layer.is_none().into(),
            (gl::FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE, Some(Image::Texture { target, layer, .. })) => {
                if target.texture_target() == TextureTarget::CubeMap && layer.is_some() { target.to_gl() } else { 0 }
            }
            (_, Some(image)) => {
                let format = image.storage().map(|storage| storage.format);
                let bits = format.map(|format| self.backend.capabilities.bits(format)).unwrap_or_default();
                let sizes = [bits.red, bits.green, bits.blue, bits.alpha, bits.depth, bits.stencil].map(u32::from);
                let numbers = format.map(InternalFormat::component_type).unwrap_or_default();
                let is_srgb = format.is_some_and(InternalFormat::is_srgb);
                format_parameter(name, sizes, attachment == gl::STENCIL_ATTACHMENT, numbers, is_srgb)?
            }
        }
        .into())
    }
}

/// `sizes` are those of red, green, blue, alpha, depth and stencil.
fn format_parameter(
    name: u32,
    sizes: [u32; 6],
    is_stencil: bool,
    numbers: ComponentType,
    is_srgb: bool,
) -> Result<u32> {
    Ok(match name {
        gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE..=gl::FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => {
            sizes[(name - gl::FRAMEBUFFER_ATTACHMENT_RED_SIZE) as usize]
        }
        gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE if is_stencil => gl::INDEX,
        gl::FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => numbers.to_gl(),
        gl::FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => {
            if is_srgb {
                gl::SRGB
            } else {
                gl::LINEAR
            }
        }
        _ => return Err(UNKNOWN_NAME),
    })
}

fn window_attachment_parameter(window: &Window, attachment: u32, name: u32) -> Result<Value> {
    let Surface { color_bits: [red, green, blue, alpha], depth_bits, stencil_bits, float_color, .. } = window.surface;
    let sizes = match attachment {
        gl::DEPTH => [0, 0, 0, 0, depth_bits, 0],
        gl::STENCIL => [0, 0, 0, 0, 0, stencil_bits],
        gl::FRONT_LEFT..=gl::BACK_RIGHT if window.buffers_named(ColorBuffer::from_gl(attachment)?) == 0 => [0; 6],
        gl::FRONT_LEFT..=gl::BACK_RIGHT => [red, green, blue, alpha, 0, 0],
        _ => return Err(Error::InvalidEnum("the window has no such attachment")),
    };
    match (name, sizes == [0; 6]) {
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE | gl::FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, true) => Ok(gl::NONE),
        (gl::FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, false) => Ok(gl::FRAMEBUFFER_DEFAULT),
        (_, true) => Err(NOTHING_ATTACHED),
        _ => {
            let is_float = if sizes[0] > 0 { float_color } else { window.surface.float_depth };
            let numbers = if is_float { ComponentType::Float } else { ComponentType::Fraction };
            format_parameter(name, sizes, attachment == gl::STENCIL, numbers, window.surface.is_srgb && sizes[0] > 0)
        }
    }
    .map(Value::from)
}
