//! Where the patches go: to OpenGL's evaluators, or vertex by vertex to the program's callbacks.

use crate::glu::Callback;
use crate::glu::gl::*;
use gl_compat::glu::nurbs::Patch;
use gl_compat::{GlEnum, MapTarget, consts as gl};
use std::ffi::c_void;

/// From the name of a curve's map to that of a surface's.
pub const TO_SURFACE: u32 = gl::MAP2_COLOR_4 - gl::MAP1_COLOR_4;

const ERROR: u32 = 100_103;
/// `GLU_NURBS_BEGIN`. The others follow in the order of [`Kind`], and then their `_DATA` forms.
const FIRST_NAME: u32 = 100_164;
const KINDS: usize = 6;

#[derive(Clone, Copy)]
enum Kind {
    Begin,
    Vertex,
    Normal,
    Color,
    TexCoord,
    End,
}

/// The evaluators leave the current values alone, and make normals if `GL_AUTO_NORMAL` is on when a list is played.
pub fn draw(patches: &[Patch], is_surface: bool) {
    let name = |target: MapTarget| target.to_gl() + if is_surface { TO_SURFACE } else { 0 };
    glPushAttrib(gl::EVAL_BIT);
    // It would win over a map of three coordinates.
    glDisable(name(MapTarget::Vertex4));
    patches.iter().take(1).flat_map(|patch| &patch.maps).for_each(|&(target, _)| glEnable(name(target)));
    for patch in patches {
        for (target, map) in &patch.maps {
            let ([[u1, u2], [v1, v2]], [along_u, along_v]) = (map.domains, map.orders.map(|order| order as i32));
            let (target, points) = (name(*target), map.points.as_ptr().cast());
            // SAFETY: there are as many points as the orders ask for, each of four numbers.
            unsafe {
                match is_surface {
                    true => glMap2d(target, u1, u2, 4 * along_v, along_u, v1, v2, 4, along_v, points),
                    false => glMap1d(target, u1, u2, 4, along_u, points),
                }
            }
        }
        for (mode, points) in &patch.primitives {
            glBegin(*mode);
            points.iter().for_each(|at| if is_surface { glEvalCoord2f(at.x, at.y) } else { glEvalCoord1f(at.x) });
            glEnd();
        }
    }
    glPopAttrib();
}

#[derive(Clone, Copy, Default)]
pub struct Callbacks {
    error: Callback,
    functions: [Callback; 2 * KINDS],
    /// The last argument of the `_DATA` forms.
    pub data: *mut c_void,
}

/// Calls the `_DATA` form of a callback if there is one, else the plain form if there is one.
macro_rules! call {
    ($callbacks:ident, $kind:expr $(, $argument:expr => $type:ty)?) => {
        match [0, KINDS].map(|form| $callbacks.functions[$kind as usize + form]) {
            [_, Some(function)] => call_back!(function $(, $argument => $type)?, $callbacks.data => *mut c_void),
            [Some(function), None] => call_back!(function $(, $argument => $type)?),
            [None, None] => {}
        }
    };
}

impl Callbacks {
    /// Where the callback of this name is kept, if there is one of that name.
    pub fn named(&mut self, name: u32) -> Option<&mut Callback> {
        if name == ERROR {
            Some(&mut self.error)
        } else {
            self.functions.get_mut(name.checked_sub(FIRST_NAME)? as usize)
        }
    }

    pub fn error(&self, code: u32) {
        if let Some(function) = self.error {
            call_back!(function, code => u32);
        }
    }

    pub fn tell(&self, patches: &[Patch], is_surface: bool) {
        for patch in patches {
            let map = |wanted: &[MapTarget]| patch.maps.iter().rfind(|map| wanted.contains(&map.0)).map(|map| &map.1);
            let Some(positions) = map(&[MapTarget::Vertex3, MapTarget::Vertex4]) else { continue };
            let tex_coords = [
                MapTarget::TextureCoord1,
                MapTarget::TextureCoord2,
                MapTarget::TextureCoord3,
                MapTarget::TextureCoord4,
            ];
            let (tex_coords, colors, normals) =
                (map(&tex_coords), map(&[MapTarget::Color4]), map(&[MapTarget::Normal]));
            for (mode, points) in &patch.primitives {
                call!(self, Kind::Begin, *mode => u32);
                for &at in points {
                    let (position, normal) = (positions.value(at), normals.map(|map| map.value(at)));
                    let values = [
                        (Kind::TexCoord, tex_coords.map(|map| map.value(at))),
                        (Kind::Color, colors.map(|map| map.value(at))),
                        (Kind::Normal, normal.or_else(|| is_surface.then(|| positions.normal(at).extend(0.0)))),
                        (Kind::Vertex, Some(position / position.w)),
                    ];
                    for (kind, mut value) in
                        values.into_iter().filter_map(|(kind, value)| Some((kind, value?.as_vec4())))
                    {
                        call!(self, kind, (&raw mut value).cast() => *mut f32);
                    }
                }
                call!(self, Kind::End);
            }
        }
    }
}
