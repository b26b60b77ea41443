//! What OpenGL 3 adds to a program's interface: uniform blocks, fragment outputs and recorded varyings.

use super::glsl::{ActiveVariable, NOT_LINKED};
use super::uniforms::split_subscript;
use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::backend::Features;
use crate::error::require;
use crate::limits::{DRAW_BUFFERS, FEEDBACK_BUFFERS, UNIFORM_BUFFERS};
use crate::objects::program::{Executable, Uniforms};
use crate::shaders::glsl::{BlockMember, Later, Output};
use crate::{Context, Error, Program, Result, consts as gl};

const NO_SUCH_BLOCK: Error = Error::InvalidValue("the program does not have this many uniform blocks");
const NO_SUCH_UNIFORM: Error = Error::InvalidValue("the program does not have this many active uniforms");

#[doc(hidden)]
impl Context {
    /// A program that is not linked has nothing in it.
    fn with_later<T>(&self, program: Program, read: impl FnOnce(&Later, Option<&Uniforms>) -> Result<T>) -> Result<T> {
        match self.executable(program)?.as_deref().and_then(Executable::glsl) {
            Some((linked, uniforms)) => read(&linked.later, Some(uniforms)),
            None => read(&Later::default(), None),
        }
    }

    fn check_has_later(&self) -> Result {
        require(
            self.backend.capabilities.has(Features::DESKTOP_GLSL),
            Error::InvalidOperation("this driver gives only OpenGL 2.1"),
        )
    }

    /// The names of `glGetProgramiv` that OpenGL 2.1 does not have.
    pub(super) fn later_program_parameter(&self, program: Program, name: u32) -> Result<Option<Value>> {
        let (mode, longest) = ([gl::INTERLEAVED_ATTRIBS, gl::SEPARATE_ATTRIBS], |length: Option<usize>| {
            length.map_or(0, |length| length + 1)
        });
        let is_separate = self.with_program_object(program, |object| object.options.records_separately)?;
        self.with_later(program, |later, _| {
            let geometry = later.geometry.ok_or(Error::InvalidOperation("the program has no linked geometry shader"));
            Ok(Some(match name {
                gl::ACTIVE_UNIFORM_BLOCKS => later.blocks.len().into(),
                gl::ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH => {
                    longest(later.blocks.iter().map(|block| block.name.len()).max()).into()
                }
                gl::TRANSFORM_FEEDBACK_BUFFER_MODE => mode[usize::from(is_separate)].into(),
                gl::TRANSFORM_FEEDBACK_VARYINGS => later.recorded.len().into(),
                gl::TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH => {
                    longest(later.recorded.iter().map(|one| one.name.len()).max()).into()
                }
                gl::GEOMETRY_INPUT_TYPE => geometry?.input.into(),
                gl::GEOMETRY_OUTPUT_TYPE => geometry?.output.into(),
                gl::GEOMETRY_VERTICES_OUT => geometry?.most_vertices.into(),
                _ => return Ok(None),
            }))
        })
    }

    pub fn uniform_block_index(&self, program: Program, name: &str) -> Result<u32> {
        self.with_later(program, |later, _| {
            let found = later
                .blocks
                .iter()
                .position(|block| block.name == name || block.name.strip_suffix("[0]") == Some(name));
            Ok(found.map_or(gl::INVALID_INDEX, |index| index as u32))
        })
    }

    pub fn uniform_block_name(&self, program: Program, index: usize) -> Result<String> {
        self.with_later(program, |later, _| Ok(later.blocks.get(index).ok_or(NO_SUCH_BLOCK)?.name.clone()))
    }

    pub fn uniform_block_binding(&mut self, program: Program, index: usize, point: usize) {
        self.command(move |gl| {
            gl.with_later(program, |_, uniforms| {
                let mut bindings = uniforms.ok_or(NO_SUCH_BLOCK)?.block_bindings.lock();
                let binding = bindings.get_mut(index).ok_or(NO_SUCH_BLOCK)?;
                require(point < UNIFORM_BUFFERS, Error::InvalidValue("there is no such binding point"))
                    .map(|()| *binding = point)
            })
        });
    }

    pub fn uniform_block_parameter(&self, program: Program, index: usize, name: u32) -> Result<Vec<i32>> {
        let all = self.active_uniforms(program)?.len();
        self.with_later(program, |later, uniforms| {
            let (block, uniforms) = later.blocks.get(index).zip(uniforms).ok_or(NO_SUCH_BLOCK)?;
            // The elements of an array of blocks have the same members, which are listed once.
            let array = |index: usize| later.blocks[index].name.split('[').next();
            let members = later.members.iter().zip(all - later.members.len()..);
            let members =
                members.filter(|(member, _)| array(member.block) == array(index)).map(|(_, number)| number as i32);
            Ok(vec![match name {
                gl::UNIFORM_BLOCK_BINDING => uniforms.block_bindings.lock()[index] as i32,
                gl::UNIFORM_BLOCK_DATA_SIZE => block.bytes as i32,
                gl::UNIFORM_BLOCK_NAME_LENGTH => block.name.len() as i32 + 1,
                gl::UNIFORM_BLOCK_ACTIVE_UNIFORMS => members.count() as i32,
                gl::UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES => return Ok(members.collect()),
                gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER => block.readers[0].into(),
                gl::UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER => block.readers[1].into(),
                gl::UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER => block.readers[2].into(),
                _ => return Err(UNKNOWN_NAME),
            }])
        })
    }

    pub fn uniform_indices(&self, program: Program, names: &[String]) -> Result<Vec<u32>> {
        let all = self.active_uniforms(program)?;
        let find =
            |name: &String| all.iter().position(|own| own.name == *name || own.name.strip_suffix("[0]") == Some(name));
        Ok(names.iter().map(|name| find(name).map_or(gl::INVALID_INDEX, |index| index as u32)).collect())
    }

    pub fn active_uniform_name(&self, program: Program, index: usize) -> Result<String> {
        self.active_uniforms(program)?.into_iter().nth(index).map(|uniform| uniform.name).ok_or(NO_SUCH_UNIFORM)
    }

    /// `glGetActiveUniformsiv`.
    pub fn uniforms_parameter(&self, program: Program, indices: &[u32], name: u32) -> Result<Vec<i32>> {
        let all = self.active_uniforms(program)?;
        require(indices.iter().all(|&index| (index as usize) < all.len()), NO_SUCH_UNIFORM)?;
        self.with_later(program, |later, _| {
            let one = |&index: &u32| {
                let (uniform, member) =
                    (&all[index as usize], (index as usize + later.members.len()).checked_sub(all.len()));
                let in_block = |read: fn(&BlockMember) -> i32| member.map_or(-1, |member| read(&later.members[member]));
                Ok(match name {
                    gl::UNIFORM_TYPE => uniform.gl_type as i32,
                    gl::UNIFORM_SIZE => uniform.size as i32,
                    gl::UNIFORM_NAME_LENGTH => uniform.name.len() as i32 + 1,
                    gl::UNIFORM_BLOCK_INDEX => in_block(|member| member.block as i32),
                    gl::UNIFORM_OFFSET => in_block(|member| member.offset),
                    gl::UNIFORM_ARRAY_STRIDE => in_block(|member| member.array_stride),
                    gl::UNIFORM_MATRIX_STRIDE => in_block(|member| member.matrix_stride),
                    gl::UNIFORM_IS_ROW_MAJOR => in_block(|member| member.is_row_major.into()).max(0),
                    _ => return Err(UNKNOWN_NAME),
                })
            };
            indices.iter().map(one).collect()
        })
    }

    pub fn bind_output_location(&mut self, program: Program, location: u32, index: u32, name: &str) -> Result {
        self.check_has_later()?;
        let room = if index == 0 { self.backend.capabilities.max_draw_buffers.min(DRAW_BUFFERS) } else { 1 };
        self.with_program_object(program, |object| {
            require(!name.starts_with("gl_"), Error::InvalidOperation("a built-in output cannot be bound"))?;
            require(index <= 1 && (location as usize) < room, Error::InvalidValue("there is no such colour"))?;
            object.options.output_bindings.retain(|(bound, ..)| bound != name);
            object.options.output_bindings.push((name.into(), location, index));
            Ok(())
        })?
    }

    /// The location and the index of a fragment shader's output, or -1 for both.
    pub fn output_place(&self, program: Program, name: &str) -> Result<[i32; 2]> {
        self.executable(program)?.ok_or(NOT_LINKED)?;
        let (whole, element) = split_subscript(name);
        let is_it = |output: &&Output| output.name == whole && (element.is_none() || element < output.array_length);
        let place = |output: &Output| [(output.location + element.unwrap_or(0)) as i32, output.index as i32];
        self.with_later(program, |later, _| Ok(later.outputs.iter().find(is_it).map_or([-1; 2], place)))
    }

    pub fn record_varyings(&mut self, program: Program, names: Vec<String>, mode: u32) -> Result {
        self.check_has_later()?;
        require(
            matches!(mode, gl::INTERLEAVED_ATTRIBS | gl::SEPARATE_ATTRIBS),
            Error::InvalidEnum("there is no such buffer mode"),
        )?;
        let are_separate = mode == gl::SEPARATE_ATTRIBS;
        require(
            !are_separate || names.len() <= FEEDBACK_BUFFERS,
            Error::InvalidValue("there are more varyings than buffers"),
        )?;
        self.with_program_object(program, |object| {
            (object.options.recorded_varyings, object.options.records_separately) = (names, are_separate)
        })
    }

    pub fn recorded_varyings(&self, program: Program) -> Result<Vec<ActiveVariable>> {
        self.with_later(program, |later, _| {
            Ok(later
                .recorded
                .iter()
                .map(|one| ActiveVariable { name: one.name.clone(), gl_type: one.gl_type, size: one.size })
                .collect())
        })
    }
}
