//! What the demos share. `use crate::kit::*` also brings in the library and glam.

mod camera;
mod font;
mod lighting;
mod mesh;
mod panel;
pub mod pictures;
pub mod planet;
mod still_life;
pub mod strokes;
mod targets;
mod textures;

pub use camera::{Camera, Orbit};
pub use font::Font;
pub use gl_compat::glam::{
    Mat3, Mat4, Quat, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, uvec2, vec2, vec3, vec4,
};
pub use gl_compat::*;
pub use image::RgbaImage;
pub use lighting::{add_to_frame, blend_by_alpha, studio_lights};
pub use mesh::{Mesh, direction, latitude_longitude, square};
pub use panel::Panel;
pub use pictures::{ramp, rgb, smoothstep};
pub use std::f32::consts::{PI, TAU};
pub use still_life::still_life;
pub use targets::{Canvas, RenderTexture};
pub use textures::*;
