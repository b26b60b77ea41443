//! Numbered names, handles and bit masks, as C gives them.

use super::convert::FromC;
use gl_compat::*;

/// The index of `GL_TEXTUREi`. For anything else it is out of range, which the typed API reports.
#[inline(always)]
pub fn unit(name: u32) -> usize {
    name.wrapping_sub(consts::TEXTURE0) as usize
}

/// As [`unit`], for `GL_LIGHTi`.
#[inline]
pub fn light_index(name: u32) -> usize {
    name.wrapping_sub(consts::LIGHT0) as usize
}

/// As [`unit`], for `GL_CLIP_PLANEi`.
pub fn clip_plane(name: u32) -> usize {
    name.wrapping_sub(consts::CLIP_PLANE0) as usize
}

/// For an argument that has only one valid value.
pub fn expect(name: u32, only: u32) -> Result {
    if name == only { Ok(()) } else { Err(Error::InvalidEnum("the argument has only one valid value")) }
}

pub fn positive(count: i32) -> Result<u32> {
    u32::try_from(count).ok().filter(|&count| count > 0).ok_or(Error::InvalidValue("the count must be above 0"))
}

macro_rules! handles {
    ($($handle:ty),*) => {$(
        impl FromC<u32> for $handle {
            #[inline]
            fn from_c(name: u32) -> Result<Self> {
                Ok(Self::from_name(name))
            }
        }
    )*};
}
handles!(Texture, List, Buffer, Framebuffer, Renderbuffer, OcclusionQuery, Shader, Program, AssemblyProgram);

impl FromC<i32> for UniformLocation {
    fn from_c(location: i32) -> Result<Self> {
        Ok(Self(location))
    }
}

impl FromC<u32> for Buffers {
    fn from_c(mask: u32) -> Result<Self> {
        Self::from_bits(mask).ok_or(Error::InvalidValue("the mask has bits that name no buffer"))
    }
}
