//! OpenGL's fixed-function pipeline, rebuilt on core-profile GL.

#![warn(missing_docs)]

#[macro_use]
mod gl_enum;

mod context;
mod error;
pub mod glu;
pub mod limits;
#[doc(hidden)]
pub mod pixels;
#[cfg(feature = "glutin")]
mod platform;
#[doc(hidden)]
pub mod shaders;

pub use context::{Context, ShareGroup};
pub use error::{Error, Result};
#[doc(hidden)]
pub use gl_enum::GlEnum;
pub use glam;
pub use pixels::{BaseFormat, Extent, InternalFormat, PixelFormat, PixelLayout, PixelMap, PixelStore, PixelType};
#[cfg(feature = "glutin")]
pub use platform::*;

/// The `GL_*` constants without their prefix. For the C ABI; not part of the stable API.
#[doc(hidden)]
#[allow(non_upper_case_globals)]
pub mod consts {
    include!(concat!(env!("OUT_DIR"), "/consts.rs"));
}
