//! OpenGL's fixed-function pipeline, rebuilt on core-profile GL behind a safe, typed API.
//!
//! Everything is a method of [`Context`], named after its C function. Get one from [`Headless`], from a
//! [`WindowSurface`], or with [`Context::from_loader`] on a context of your own. Built for
//! `wasm32-unknown-unknown`, the crate has `CanvasSurface` in place of those three.
//!
//! ```
//! use gl_compat::glam::Vec3;
//! use gl_compat::*;
//!
//! let mut gl = Headless::new(256, 256)?;
//! gl.enable(Cap::Lighting);
//! gl.enable(Cap::Light0);
//! gl.clear(Buffers::COLOR | Buffers::DEPTH);
//! gl.with_matrix(|gl| {
//!     gl.rotate(30.0, Vec3::Y);
//!     gl.draw(Primitive::Triangles, |triangle| {
//!         triangle.normal(Vec3::Z).vertex([-0.5, -0.5]).vertex([0.5, -0.5]).vertex([0.0, 0.5]);
//!     });
//! });
//! let picture = gl.read_image()?;
//! assert!(picture.get_pixel(128, 128)[0] > 150);
//! # Ok::<(), Error>(())
//! ```
//!
//! | Feature | On by default | Gives |
//! |---|---|---|
//! | `glutin` | yes | [`Headless`] and [`WindowSurface`] |
//! | `image` | yes | [`Pixels`] from pictures, and [`Context::read_image`] |

#![warn(missing_docs)]

#[macro_use]
mod gl_enum;

mod api;
#[doc(hidden)]
pub mod attrib;
mod backend;
mod context;
mod debug_output;
mod driver_api;
mod environment;
mod error;
mod explain;
mod geometry;
pub mod glu;
pub mod limits;
mod lists;
mod objects;
mod pipeline;
#[doc(hidden)]
pub mod pixels;
#[cfg(any(feature = "glutin", web_sys))]
mod platform;
mod settings;
#[doc(hidden)]
pub mod shaders;
mod share_group;
mod simd;
mod state;
mod statistics;
mod types;

pub use api::pixel_rectangles::images::{Channel, Pixels};
pub use api::pixel_rectangles::pixel_transfer::PixelTransfer;
pub use api::programs::glsl::ActiveVariable;
pub use api::programs::uniforms::{UniformLocation, UniformValue};
pub use api::special::selection_feedback::Hit;
pub use api::state_requests::parameters::MapData;
pub use api::state_requests::query;
pub use api::state_requests::strings::StringName;
pub use api::vertices::draw_arrays::{Array, Arrays, Element, ElementList, Index};
pub use api::vertices::immediate::Vertices;
pub use context::Context;
pub use error::{Error, Result};
#[doc(hidden)]
pub use gl_enum::GlEnum;
pub use glam;
#[cfg(feature = "image")]
pub use image;
pub use pixels::{BaseFormat, Extent, InternalFormat, PixelFormat, PixelLayout, PixelMap, PixelStore, PixelType};
#[cfg(any(feature = "glutin", web_sys))]
pub use platform::*;
pub use share_group::ShareGroup;
pub use statistics::{Flush, Statistics};
pub use types::*;
#[cfg(web_sys)]
pub use web_sys;

/// Types that only the C ABI needs. Like everything hidden, they are not part of the stable API.
#[doc(hidden)]
pub mod raw {
    pub use crate::api::direct_state_access::Selector;
    pub use crate::api::framebuffer::clear::ClearValue;
    pub use crate::api::pixel_rectangles::pixel_store::ImageShape;
    pub use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
    pub use crate::api::vertices::array_pointers::ArrayName;
    pub use crate::api::vertices::draw_arrays::Extras;
    pub use crate::backend::{Host, Kind, can_offer};
    pub use crate::debug_output::{DebugCallback, DebugMessage};
    pub use crate::driver_api::DriverApi;
    pub use crate::environment::{cache_folder, create_private_file, create_private_folder, path_variable};
    pub use crate::geometry::fetch::unpack_word;
    pub use crate::objects::texture::ImageSpec;
    pub use crate::settings::{always_emulates, parse_version, parse_year, renderdoc_file};
}

/// The `GL_*` constants without their prefix. For the C ABI; not part of the stable API.
#[doc(hidden)]
#[allow(non_upper_case_globals)]
pub mod consts {
    include!(concat!(env!("OUT_DIR"), "/consts.rs"));

    /// The C name of a value, for messages. Small values have too many names to have any here.
    pub fn name_of(value: u32) -> Option<&'static str> {
        let prefix = format!("{value:x} ");
        include_str!(concat!(env!("OUT_DIR"), "/names.txt")).lines().find_map(|line| line.strip_prefix(&prefix))
    }
}
