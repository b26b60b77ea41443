//! The tessellator's callbacks, and how a polygon is told through them.

use crate::glu::{Callback, errors};
use gl_compat::consts as gl;
use gl_compat::glu::{Polygon, Tessellation};
use std::ffi::c_void;
use std::ptr::null_mut;

/// A pointer that only the program understands.
pub type Data = *mut c_void;

/// `GLU_TESS_BEGIN`. The others follow in the order of [`Kind`], and then their `_DATA` forms.
const FIRST_NAME: u32 = 100_100;
const KINDS: usize = 6;

enum Kind {
    Begin,
    Vertex,
    End,
    Error,
    EdgeFlag,
    Combine,
}

#[derive(Clone, Copy, Default)]
pub struct Callbacks {
    functions: [Callback; 2 * KINDS],
    /// The last argument of the `_DATA` forms.
    pub polygon_data: Data,
}

/// Calls the `_DATA` form of a callback if there is one, else the plain form if there is one.
macro_rules! call {
    ($callbacks:ident, $kind:ident $(, $argument:expr => $type:ty)*) => {
        match $callbacks.forms(Kind::$kind) {
            [_, Some(function)] => call_back!(function $(, $argument => $type)*, $callbacks.polygon_data => Data),
            [Some(function), None] => call_back!(function $(, $argument => $type)*),
            [None, None] => {}
        }
    };
}

impl Callbacks {
    /// Where the callback of this name is kept, if there is one of that name.
    pub fn named(&mut self, name: u32) -> Option<&mut Callback> {
        self.functions.get_mut(name.checked_sub(FIRST_NAME)? as usize)
    }

    fn forms(&self, kind: Kind) -> [Callback; 2] {
        let index = kind as usize;
        [self.functions[index], self.functions[index + KINDS]]
    }

    pub fn error(&self, code: u32) {
        call!(self, Error, code => u32);
    }

    /// Tessellates `polygon`, whose vertices have the given `data`, and tells the program the result.
    pub fn render(&self, polygon: &Polygon, mut data: Vec<Data>, boundary_only: bool) {
        // A program that wants edge flags gets only separate triangles.
        let wants_flags = self.forms(Kind::EdgeFlag).iter().any(Option::is_some);
        if !wants_flags && let Some(fan) = polygon.as_fan() {
            let filled = if fan.len() == 3 { gl::TRIANGLES } else { gl::TRIANGLE_FAN };
            return self.primitive(if boundary_only { gl::LINE_LOOP } else { filled }, &fan, &data);
        }
        let tessellation = match polygon.tessellate() {
            Ok(tessellation) => tessellation,
            Err(error) => return self.error(errors::code(&error)),
        };
        if !self.combine(&tessellation, &mut data) {
            self.error(errors::NEED_COMBINE_CALLBACK);
        } else if boundary_only {
            tessellation.outlines().iter().for_each(|outline| self.primitive(gl::LINE_LOOP, outline, &data));
        } else if !tessellation.triangles().is_empty() {
            self.triangles(&tessellation, &data);
        }
    }

    /// Appends the data of each new vertex. Fails if the program gives none for a crossing.
    fn combine(&self, tessellation: &Tessellation, data: &mut Vec<Data>) -> bool {
        for (combined, position) in tessellation.combined().iter().zip(&tessellation.positions()[data.len()..]) {
            let (mut position, mut weights, mut made) = (position.to_array(), combined.weights, null_mut());
            let mut sources: [Data; 4] = std::array::from_fn(|source| {
                if combined.is_crossing || weights[source] > 0.0 { data[combined.sources[source]] } else { null_mut() }
            });
            call!(
                self, Combine,
                &raw mut position => *mut [f64; 3],
                &raw mut sources => *mut [Data; 4],
                &raw mut weights => *mut [f32; 4],
                &raw mut made => *mut Data
            );
            if made.is_null() && combined.is_crossing {
                return false;
            }
            data.push(if made.is_null() { data[combined.sources[0]] } else { made });
        }
        true
    }

    fn primitive(&self, mode: u32, vertices: &[usize], data: &[Data]) {
        if !vertices.is_empty() {
            call!(self, Begin, mode => u32);
            vertices.iter().map(|&vertex| data[vertex]).for_each(|vertex| self.vertex(vertex));
            call!(self, End);
        }
    }

    fn vertex(&self, data: Data) {
        call!(self, Vertex, data => Data);
    }

    fn triangles(&self, tessellation: &Tessellation, data: &[Data]) {
        let mut flag = None;
        call!(self, Begin, gl::TRIANGLES => u32);
        for triangle in tessellation.triangles() {
            for (vertex, is_boundary) in triangle.vertices.into_iter().zip(triangle.boundary) {
                if flag.replace(is_boundary) != Some(is_boundary) {
                    call!(self, EdgeFlag, is_boundary.into() => u8);
                }
                self.vertex(data[vertex]);
            }
        }
        call!(self, End);
    }
}
