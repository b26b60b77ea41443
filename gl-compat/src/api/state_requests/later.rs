//! The `glGet*` names of OpenGL 3's shaders and draws.

use super::value::Value;
use crate::backend::Features;
use crate::debug_output::{GROUP_DEPTH, LOGGED_MESSAGES, LONGEST_LABEL, LONGEST_MESSAGE};
use crate::limits::{FEEDBACK_BUFFERS, IMAGE_UNITS, UNIFORM_BUFFERS, VARYING_FLOATS};
use crate::objects::AlignedBytes;
use crate::{Cap, Context, consts as gl};

/// The limits that are the driver's own.
const OF_DRIVER: [u32; 19] = [
    gl::MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS,
    gl::MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS,
    gl::MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS,
    gl::MAX_FRAGMENT_INPUT_COMPONENTS,
    gl::MAX_FRAGMENT_UNIFORM_BLOCKS,
    gl::MAX_GEOMETRY_INPUT_COMPONENTS,
    gl::MAX_GEOMETRY_OUTPUT_COMPONENTS,
    gl::MAX_GEOMETRY_OUTPUT_VERTICES,
    gl::MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS,
    gl::MAX_GEOMETRY_UNIFORM_BLOCKS,
    gl::MAX_GEOMETRY_UNIFORM_COMPONENTS,
    gl::MAX_PROGRAM_TEXEL_OFFSET,
    gl::MAX_SERVER_WAIT_TIMEOUT,
    gl::MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS,
    gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS,
    gl::MAX_UNIFORM_BLOCK_SIZE,
    gl::MAX_VERTEX_OUTPUT_COMPONENTS,
    gl::MAX_VERTEX_UNIFORM_BLOCKS,
    gl::MIN_PROGRAM_TEXEL_OFFSET,
];

impl Context {
    pub(super) fn later_query(&mut self, name: u32) -> Option<Value> {
        let (driver, debug) = (&self.backend.capabilities, &self.diagnostics.debug);
        let has_later = driver.has(Features::DESKTOP_GLSL);
        Some(match name {
            gl::PROVOKING_VERTEX => self.state.lighting.provoking_vertex.into(),
            gl::QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION => false.into(),
            gl::PRIMITIVE_RESTART_NV => self.is_enabled(Cap::PrimitiveRestart).into(),
            gl::PRIMITIVE_RESTART_INDEX | gl::PRIMITIVE_RESTART_INDEX_NV => self.bindings.client.restart_index.into(),
            gl::MIN_MAP_BUFFER_ALIGNMENT => AlignedBytes::ALIGNMENT.into(),
            gl::TIMESTAMP if driver.has(Features::TIMER_QUERIES) => (self.backend.time_now() as f64).into(),

            gl::CONTEXT_FLAGS => (if debug.is_debug_context { gl::CONTEXT_FLAG_DEBUG_BIT } else { 0 }).into(),
            gl::DEBUG_LOGGED_MESSAGES => debug.log.len().into(),
            gl::DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => debug.log.front().map_or(0, |next| next.text.len() + 1).into(),
            gl::DEBUG_GROUP_STACK_DEPTH => debug.depth().into(),
            gl::MAX_DEBUG_GROUP_STACK_DEPTH => GROUP_DEPTH.into(),
            gl::MAX_DEBUG_LOGGED_MESSAGES => LOGGED_MESSAGES.into(),
            gl::MAX_DEBUG_MESSAGE_LENGTH => LONGEST_MESSAGE.into(),
            gl::MAX_LABEL_LENGTH => LONGEST_LABEL.into(),

            gl::SHADER_COMPILER => true.into(),
            gl::NUM_SHADER_BINARY_FORMATS => 0.into(),
            gl::SHADER_BINARY_FORMATS => [0; 0].into(),
            gl::MAX_VERTEX_UNIFORM_VECTORS => (driver.max_uniform_components[0] / 4).into(),
            gl::MAX_FRAGMENT_UNIFORM_VECTORS => (driver.max_uniform_components[1] / 4).into(),
            gl::MAX_VARYING_VECTORS => (VARYING_FLOATS / 4).into(),

            gl::MAX_SERVER_WAIT_TIMEOUT if !has_later => 0.into(),
            _ if !has_later => return None,
            gl::MAX_GEOMETRY_TEXTURE_IMAGE_UNITS => IMAGE_UNITS.into(),
            gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS => FEEDBACK_BUFFERS.into(),
            gl::MAX_UNIFORM_BUFFER_BINDINGS => UNIFORM_BUFFERS.into(),
            gl::MAX_COMBINED_UNIFORM_BLOCKS => self.backend.most_user_blocks().min(UNIFORM_BUFFERS as u32).into(),
            gl::UNIFORM_BUFFER_OFFSET_ALIGNMENT => driver.block_alignment.into(),
            _ if OF_DRIVER.contains(&name) => (self.backend.long_limit(name) as f64).into(),
            _ => return None,
        })
    }
}
