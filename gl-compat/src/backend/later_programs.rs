//! What the driver says of shaders in GLSL 1.30 and later, and the uniform buffers that they read.

use super::resource::{Kind, Resource};
use super::{Backend, Block};
use crate::shaders::glsl::later::{Reflected, Reflection};
use crate::shaders::glsl::{BlockMember, Geometry, RecordedVarying, Scalar, UniformBlock, UniformType};
use crate::shaders::wrapper::ProgramText;
use crate::statistics::Flush;
use crate::{Error, GlEnum, Primitive, Result, ShaderKind, consts as gl};
use glow::HasContext;
use std::ops::Range;

/// The id of the buffer, and the part of it, that each of the user's blocks reads.
pub(super) type UniformBuffers = Vec<Option<(u64, Range<usize>)>>;

impl Backend {
    /// Whether the driver compiles `text`, and its log.
    pub fn judge(&mut self, kind: ShaderKind, text: &str) -> Result<(bool, String)> {
        let gl = self.driver.gl();
        // SAFETY: the shader lives until it is deleted here, and the lexer lets no NUL through.
        unsafe {
            let shader = gl.create_shader(kind.to_gl()).map_err(|_| Error::OutOfMemory)?;
            gl.shader_source(shader, text);
            gl.compile_shader(shader);
            let verdict = (gl.get_shader_compile_status(shader), gl.get_shader_info_log(shader));
            gl.delete_shader(shader);
            Ok(verdict)
        }
    }

    /// As [`Self::limit`], for one that may be negative or very large.
    pub fn long_limit(&self, name: u32) -> i64 {
        // SAFETY: callers name state with one value.
        unsafe { self.driver.gl().get_parameter_i64(name) }
    }

    /// How many uniform blocks a program of the user's can have.
    pub fn most_user_blocks(&self) -> u32 {
        let points = self.limit(gl::MAX_UNIFORM_BUFFER_BINDINGS).saturating_sub(Block::ALL.len() as u32);
        self.limit(gl::MAX_COMBINED_UNIFORM_BLOCKS).min(points)
    }

    /// Links `text` and describes it, `with_values` of its uniforms or not. A failure is [`Error::Shader`].
    pub fn reflect(&mut self, text: &ProgramText, with_values: bool) -> Result<Reflection> {
        self.collect_garbage();
        let (resource, sources) = (self.create(Kind::Program)?, text.sources(self.capabilities.dialect, [false; 2], 1));
        let (gl, program) = (self.driver.gl(), resource.program());
        // SAFETY: the program is alive, and each index is below the count that the driver gave.
        unsafe {
            self.build(program, text, &sources)?;
            let number = |name: u32| gl.get_program_parameter_i32(program, name) as u32;
            let varyings = (0..number(gl::TRANSFORM_FEEDBACK_VARYINGS))
                .filter_map(|index| gl.get_transform_feedback_varying(program, index))
                .map(|found| RecordedVarying { name: found.name, gl_type: found.tftype, size: found.size as u32 });
            let geometry = || -> Result<Geometry> {
                let [input, output] =
                    [gl::GEOMETRY_INPUT_TYPE, gl::GEOMETRY_OUTPUT_TYPE].map(number).map(Primitive::from_gl);
                Ok(Geometry { input: input?, output: output?, most_vertices: number(gl::GEOMETRY_VERTICES_OUT) })
            };
            Ok(Reflection {
                uniforms: uniforms(gl, program, with_values),
                blocks: (0..number(gl::ACTIVE_UNIFORM_BLOCKS)).map(|index| block(gl, program, index)).collect(),
                recorded: varyings.collect(),
                geometry: text.has_geometry.then(geometry).transpose()?,
            })
        }
    }

    /// Has block `number` of the user's program read this part of a buffer. With none it reads bytes of no meaning,
    /// because a driver may end the program for a block that has nothing behind it.
    pub fn set_uniform_buffer(&mut self, number: usize, part: Option<(&Resource, Range<usize>)>) {
        let (buffer, range) = part.unwrap_or((&self.stream.buffer, 0..self.capabilities.max_block_bytes));
        let (bound, buffer) = (Some((buffer.id, range.clone())), buffer.buffer());
        self.uniform_buffers.resize(self.uniform_buffers.len().max(number + 1), None);
        if self.uniform_buffers[number] != bound {
            self.flush(Flush::Uniforms);
            self.uniform_buffers[number] = bound;
            let (point, offset, size) = ((Block::ALL.len() + number) as u32, range.start as i32, range.len() as i32);
            // SAFETY: the buffer is alive, and the range lies inside it.
            unsafe { self.driver.gl().bind_buffer_range(gl::UNIFORM_BUFFER, point, buffer, offset, size) }
        }
    }
}

/// # Safety
/// `program` is linked, and has a block with this index.
unsafe fn block(gl: &glow::Context, program: glow::Program, index: u32) -> UniformBlock {
    const READERS: [u32; 3] = [
        gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER,
        gl::UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER,
        gl::UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER,
    ];
    // SAFETY: the caller's promise.
    unsafe {
        let number = |name: u32| gl.get_active_uniform_block_parameter_i32(program, index, name) as u32;
        UniformBlock {
            name: String::new(),
            generated_name: gl.get_active_uniform_block_name(program, index),
            bytes: number(gl::UNIFORM_BLOCK_DATA_SIZE),
            readers: READERS.map(|name| number(name) != 0),
        }
    }
}

/// # Safety
/// `program` is linked.
unsafe fn uniforms(gl: &glow::Context, program: glow::Program, with_values: bool) -> Vec<Reflected> {
    const COLUMNS: [u32; 5] = [
        gl::UNIFORM_BLOCK_INDEX,
        gl::UNIFORM_OFFSET,
        gl::UNIFORM_ARRAY_STRIDE,
        gl::UNIFORM_MATRIX_STRIDE,
        gl::UNIFORM_IS_ROW_MAJOR,
    ];
    // SAFETY: the caller's promise, and each index is below the count that the driver gave.
    unsafe {
        let indices: Vec<u32> = (0..gl.get_active_uniforms(program)).collect();
        let columns = COLUMNS.map(|name| gl.get_active_uniforms_parameter(program, &indices, name));
        let describe = |&index: &u32| {
            let glow::ActiveUniform { size, utype: gl_type, name } = gl.get_active_uniform(program, index)?;
            let [block, offset, array_stride, matrix_stride, row_major] =
                columns.each_ref().map(|all| all[index as usize]);
            let (size, is_in_block, block, is_row_major) = (size as u32, block >= 0, block as usize, row_major != 0);
            let member = BlockMember { name, gl_type, size, block, offset, array_stride, matrix_stride, is_row_major };
            let initial = if with_values && !is_in_block { values(gl, program, &member) } else { Vec::new() };
            Some(Reflected { member, is_in_block, initial })
        };
        indices.iter().filter_map(describe).collect()
    }
}

/// The bits of a uniform's components.
///
/// # Safety
/// `program` is linked.
unsafe fn values(gl: &glow::Context, program: glow::Program, uniform: &BlockMember) -> Vec<u32> {
    let Some(UniformType::Basic(shape)) = UniformType::of_gl_type(uniform.gl_type) else { return Vec::new() };
    let whole = uniform.name.strip_suffix("[0]").unwrap_or(&uniform.name);
    let mut bits = vec![0; shape.components() * uniform.size as usize];
    for (element, out) in bits.chunks_exact_mut(shape.components()).enumerate() {
        let name = if element == 0 { uniform.name.clone() } else { format!("{whole}[{element}]") };
        // SAFETY: the caller's promise, and `out` has room for one value of the uniform's type.
        unsafe {
            match (gl.get_uniform_location(program, &name), shape.scalar) {
                (None, _) => {}
                (Some(at), Scalar::Float) => gl.get_uniform_f32(program, &at, bytemuck::cast_slice_mut(out)),
                (Some(at), Scalar::Uint) => gl.get_uniform_u32(program, &at, out),
                (Some(at), _) => gl.get_uniform_i32(program, &at, bytemuck::cast_slice_mut(out)),
            }
        }
    }
    bits
}
