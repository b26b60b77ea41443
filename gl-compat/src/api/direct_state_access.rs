//! `EXT_direct_state_access`: each of its calls is an ordinary one, made while something else is selected.

use super::state_requests::indexed::NO_SUCH_INDEX;
use super::state_requests::value::{UNKNOWN_NAME, Value};
use crate::error::require;
use crate::limits::TEXTURE_UNITS;
use crate::lists::Recorder;
use crate::objects::vertex_array::Client;
use crate::{
    AssemblyProgram, Buffer, BufferTarget, Cap, Context, Error, Framebuffer, FramebufferTarget, GlEnum, ListMode,
};
use crate::{MatrixMode, Program, Renderbuffer, Result, ShaderKind, Texture, TextureTarget, consts as gl};
use std::mem::replace;

/// What a call acts on, in place of what is bound or active.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Selector {
    Nothing,
    Matrix(MatrixMode),
    TextureMatrix(usize),
    Unit(usize),
    ClientUnit(usize),
    Texture(TextureTarget, Texture),
    Buffer(BufferTarget, Buffer),
    VertexArray(u32),
    Program(Program),
    Assembly(ShaderKind, AssemblyProgram),
    Renderbuffer(Renderbuffer),
    Framebuffer(Framebuffer),
}

const NO_OBJECT: Error = Error::InvalidOperation("the name 0 has no object");

/// Not generic, so that there is one copy for the hundreds of calls.
type Call<'a> = &'a mut dyn FnMut(&mut Context) -> Result;

#[doc(hidden)]
impl Context {
    /// Makes a call that display lists do not record.
    pub fn call_on(&mut self, selector: Selector, call: Call) -> Result {
        self.check_outside_begin()?;
        let recorder = self.lists.recorder.take();
        let result = self.select_for(selector, call);
        self.lists.recorder = recorder;
        result
    }

    /// Makes a call that display lists record. They keep it as one with its selection, which may fail when they are called.
    pub fn command_on(&mut self, selector: Selector, call: Call) -> Result {
        let Some(list) = self.lists.recorder.take() else { return self.call_on(selector, call) };
        self.lists.recorder = Some(Recorder::new(list.name, ListMode::Compile).into());
        let result = call(self);
        let ops = self.lists.recorder.replace(list).map(|own| own.ops).unwrap_or_default();
        if !ops.is_empty() {
            self.command(move |gl| {
                gl.select_for(selector, &mut |gl| {
                    gl.perform_all(&ops);
                    Ok(())
                })
            });
        }
        result
    }

    fn select_for(&mut self, selector: Selector, call: Call) -> Result {
        let result;
        match selector {
            Selector::Nothing => return call(self),
            Selector::Matrix(mode) => {
                let before = replace(&mut self.state.transform.matrix_mode, mode);
                (result, self.state.transform.matrix_mode) = (call(self), before);
            }
            Selector::TextureMatrix(unit) => {
                result = self.select_for(Selector::Unit(unit), &mut |gl| {
                    gl.select_for(Selector::Matrix(MatrixMode::Texture), call)
                });
            }
            Selector::Unit(unit) => {
                require(
                    unit < self.backend.capabilities.image_units,
                    Error::InvalidEnum("there is no such texture unit"),
                )?;
                self.state.texturing.highest_used = self.state.texturing.highest_used.max(unit);
                let before = replace(&mut self.state.texturing.active, unit);
                (result, self.state.texturing.active) = (call(self), before);
            }
            Selector::ClientUnit(unit) => {
                let before = self.bindings.client.active_texture;
                self.client_active_texture(unit)?;
                (result, self.bindings.client.active_texture) = (call(self), before);
            }
            Selector::Texture(target, texture) => {
                self.check_target(target)?;
                let (unit, object) = (self.state.texturing.active, self.texture_object(target, texture)?);
                let before = replace(&mut self.bindings.textures.bound[unit][target as usize], object);
                (result, self.bindings.textures.bound[unit][target as usize]) = (call(self), before);
            }
            Selector::Buffer(target, buffer) => {
                require(buffer != Buffer::NONE || target == BufferTarget::Array, NO_OBJECT)?;
                let before = self.buffer_binding(target).clone();
                self.bind_buffer(target, buffer)?;
                result = call(self);
                *match target {
                    BufferTarget::CopyRead => &mut self.bindings.buffers.copy_read,
                    BufferTarget::CopyWrite => &mut self.bindings.buffers.copy_write,
                    _ => &mut self.bindings.client.array_buffer,
                } = before;
            }
            Selector::VertexArray(name) => {
                require(name != 0, NO_OBJECT)?;
                let before = self.bindings.client.vertex_array;
                self.bind_vertex_array(name)?;
                result = call(self).and(self.bind_vertex_array(before));
            }
            Selector::Program(program) => {
                let executable =
                    self.executable(program)?.ok_or(Error::InvalidOperation("the program is not linked"))?;
                let before = self.bindings.programs.glsl.replace((program.0, executable));
                (result, self.bindings.programs.glsl) = (call(self), before);
            }
            Selector::Assembly(kind, program) => {
                let object = self.assembly_object(kind, program)?;
                let before = replace(&mut self.bindings.programs.assembly[kind as usize], object);
                (result, self.bindings.programs.assembly[kind as usize]) = (call(self), before);
            }
            Selector::Renderbuffer(renderbuffer) => {
                require(renderbuffer != Renderbuffer::NONE, NO_OBJECT)?;
                let before = self.bindings.framebuffers.renderbuffer;
                self.bind_renderbuffer(renderbuffer)?;
                (result, self.bindings.framebuffers.renderbuffer) = (call(self), before);
            }
            Selector::Framebuffer(framebuffer) => {
                let (draw, read) = (self.bindings.framebuffers.draw, self.bindings.framebuffers.read);
                self.bind_framebuffer(FramebufferTarget::Both, framebuffer);
                result = call(self);
                self.bind_framebuffer(FramebufferTarget::Draw, draw);
                self.bind_framebuffer(FramebufferTarget::Read, read);
            }
        }
        result
    }

    /// `glClientAttribDefaultEXT`.
    pub fn reset_client_attribs(&mut self, mask: u32) -> Result {
        let initial = Client::default();
        if mask & gl::CLIENT_PIXEL_STORE_BIT != 0 {
            (self.bindings.client.pack, self.bindings.client.unpack) = (initial.pack, initial.unpack);
        }
        if mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0 {
            self.bind_vertex_array(0)?;
            let client = &mut self.bindings.client;
            (client.arrays, client.array_buffer, client.active_texture) = (initial.arrays, None, 0);
        }
        Ok(())
    }

    /// `glEnablei` and `glDisablei`.
    pub fn set_enabled_at(&mut self, cap: Cap, index: usize, on: bool) -> Result {
        if cap == Cap::Blend {
            self.set_blended(index, on);
            return Ok(());
        }
        require(cap.is_per_unit(), Error::InvalidEnum("this switch has no index"))?;
        require(index < self.backend.capabilities.image_units, NO_SUCH_INDEX)?;
        self.command_on(Selector::Unit(index), &mut |gl| {
            gl.set_enabled(cap, on);
            Ok(())
        })
    }

    /// The state of one texture unit, for `glGet*i_v`.
    pub(crate) fn query_unit(&mut self, name: u32, unit: usize) -> Result<Value> {
        let (selector, units) = match name {
            gl::TEXTURE_BINDING_1D
            | gl::TEXTURE_BINDING_2D
            | gl::TEXTURE_BINDING_3D
            | gl::TEXTURE_BINDING_CUBE_MAP
            | gl::TEXTURE_BINDING_RECTANGLE
            | gl::TEXTURE_BINDING_1D_ARRAY
            | gl::TEXTURE_BINDING_2D_ARRAY
            | gl::TEXTURE_BINDING_2D_MULTISAMPLE
            | gl::TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY
            | gl::TEXTURE_BUFFER..=gl::TEXTURE_BUFFER_FORMAT_ARB
            | gl::SAMPLER_BINDING => (Selector::Unit(unit), self.backend.capabilities.image_units),
            gl::CURRENT_TEXTURE_COORDS
            | gl::CURRENT_RASTER_TEXTURE_COORDS
            | gl::TEXTURE_MATRIX
            | gl::TRANSPOSE_TEXTURE_MATRIX
            | gl::TEXTURE_STACK_DEPTH => (Selector::Unit(unit), TEXTURE_UNITS),
            gl::TEXTURE_COORD_ARRAY
            | gl::TEXTURE_COORD_ARRAY_SIZE..=gl::TEXTURE_COORD_ARRAY_STRIDE
            | gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING => (Selector::ClientUnit(unit), TEXTURE_UNITS),
            _ if Cap::from_gl(name).is_ok_and(Cap::is_per_unit) => {
                (Selector::Unit(unit), self.backend.capabilities.image_units)
            }
            _ => return Err(UNKNOWN_NAME),
        };
        require(unit < units, NO_SUCH_INDEX)?;
        let mut value = Value::from(0);
        self.call_on(selector, &mut |gl| gl.query(name).map(|found| value = found)).map(|()| value)
    }
}
