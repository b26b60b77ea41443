//! Direct draws with instances, restarts or the first vertex provoking. The driver has that state only for their length.

use super::{Backend, Elements};
use crate::attrib::{Attrib, AttribSet};
use crate::{GlEnum, consts as gl};
use glow::HasContext;

#[derive(Clone, Copy)]
pub struct Repeat {
    pub instances: u32,
    /// By attribute.
    pub divisors: [u32; Attrib::COUNT],
    /// Only with [`Features::PRIMITIVE_RESTART`](super::Features).
    pub restart: Option<u32>,
    /// Only with [`Features::PROVOKING_VERTEX`](super::Features).
    pub first_provokes: bool,
}

impl Repeat {
    pub const ONCE: Self = Self { instances: 1, divisors: [0; Attrib::COUNT], restart: None, first_provokes: false };
}

impl Backend {
    /// Applies to each direct draw until it is set to `None`.
    pub fn set_repeat(&mut self, repeat: Option<Repeat>) {
        self.repeat = repeat.map(Box::new);
    }

    /// The arrays and the indices are bound, these at `offset`.
    #[cold]
    pub(super) fn issue_repeated(
        &mut self,
        repeat: &Repeat,
        inputs: AttribSet,
        mode: u32,
        elements: Elements,
        offset: i32,
    ) {
        self.switch_repeat(repeat, inputs, true);
        let instances = repeat.instances as i32;
        // SAFETY: every array is in a buffer, and the caller has checked that each instance stays inside them.
        self.issue(|gl| unsafe {
            match elements {
                Elements::InOrder { first, count } => {
                    gl.draw_arrays_instanced(mode, first as i32, count as i32, instances)
                }
                Elements::Indexed { ty, count, base: 0, .. } => {
                    gl.draw_elements_instanced(mode, count as i32, ty.to_gl(), offset, instances)
                }
                Elements::Indexed { ty, count, base, .. } => {
                    gl.draw_elements_instanced_base_vertex(mode, count as i32, ty.to_gl(), offset, instances, base)
                }
            }
        });
        self.switch_repeat(repeat, inputs, false);
    }

    fn switch_repeat(&self, repeat: &Repeat, inputs: AttribSet, on: bool) {
        let divisors = inputs.iter().map(|attrib| repeat.divisors[attrib.index()]).zip(0..);
        // SAFETY: these take plain values.
        unsafe {
            for (divisor, location) in divisors.filter(|&(divisor, _)| divisor != 0) {
                self.driver.gl().vertex_attrib_divisor(location, if on { divisor } else { 0 });
            }
            if let Some(index) = repeat.restart {
                (self.driver.side().primitive_restart_index)(index);
                self.driver.switch(gl::PRIMITIVE_RESTART, on);
            }
            if repeat.first_provokes {
                (self.driver.side().provoking_vertex)(if on {
                    gl::FIRST_VERTEX_CONVENTION
                } else {
                    gl::LAST_VERTEX_CONVENTION
                });
            }
        }
    }
}
