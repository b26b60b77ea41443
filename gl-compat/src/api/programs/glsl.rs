//! GLSL shaders and programs (sections 2.15, 3.11 and 6.1.14).

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::api::vertices::transform_feedback::RECORDING;
use crate::backend::Features;
use crate::error::require;
use crate::limits::VERTEX_ATTRIBS;
use crate::objects::program::{Executable, GlslKind, ProgramObject, ShaderObject};
use crate::state::Changed;
use crate::{Context, Error, Program, Result, Shader, ShaderKind, consts as gl};
use std::sync::Arc;

pub(super) const NOT_LINKED: Error = Error::InvalidOperation("the program is not linked");

/// A uniform or an attribute that a program uses.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActiveVariable {
    /// As in the source. That of an array of uniforms ends in `[0]`.
    pub name: String,
    /// The `GLenum` of its type, such as `GL_FLOAT_VEC3`.
    pub gl_type: u32,
    /// Its elements: 1 unless it is an array.
    pub size: u32,
}

impl Context {
    /// Compiles and links a vertex shader and a fragment shader: GLSL 1.10, 1.20 or ES 1.00, and where the context's
    /// [`version`](Self::version) is 3.3, GLSL up to 3.30 with its compatibility profile.
    ///
    /// # Errors
    /// [`Error::Shader`], with the log.
    ///
    /// ```
    /// # let mut gl = gl_compat::Headless::new(8, 8)?;
    /// let program = gl.build_program(
    ///     "void main() { gl_Position = ftransform(); }",
    ///     "uniform vec3 tint; void main() { gl_FragColor = vec4(tint, 1.0); }",
    /// )?;
    /// gl.use_program(program);
    /// gl.set_uniform("tint", [1.0, 0.5, 0.0])?;
    /// # gl.take_error()?;
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    pub fn build_program(&mut self, vertex: impl AsRef<[u8]>, fragment: impl AsRef<[u8]>) -> Result<Program> {
        let vertex = self.compile_shader(ShaderKind::Vertex, vertex)?;
        let program = self.compile_shader(ShaderKind::Fragment, fragment).and_then(|fragment| {
            let program = self.link_program(&[vertex, fragment], &[]);
            self.delete_shader(fragment);
            program
        });
        self.delete_shader(vertex);
        program
    }

    /// Compiles one shader.
    ///
    /// # Errors
    /// [`Error::Shader`], with the log.
    #[doc(alias = "glCreateShader", alias = "glShaderSource", alias = "glCompileShader", alias = "glGetShaderInfoLog")]
    pub fn compile_shader(&mut self, kind: ShaderKind, source: impl AsRef<[u8]>) -> Result<Shader> {
        let shader = self.create_shader(kind)?;
        self.shader_source(shader, source.as_ref().to_vec())?;
        match self.compile(shader)? {
            true => Ok(shader),
            false => Err(self.discard(shader.0)),
        }
    }

    /// Links `shaders`; a stage that has none stays fixed-function. `attribs` chooses the indices of attributes by name.
    ///
    /// # Errors
    /// [`Error::Shader`], with the log.
    #[doc(alias = "glCreateProgram", alias = "glAttachShader", alias = "glBindAttribLocation", alias = "glLinkProgram")]
    pub fn link_program(&mut self, shaders: &[Shader], attribs: &[(&str, usize)]) -> Result<Program> {
        let program = self.create_program()?;
        let linked = (shaders.iter().try_for_each(|&shader| self.attach_shader(program, shader)))
            .and_then(|()| {
                attribs.iter().try_for_each(|&(name, index)| self.bind_attrib_location(program, index, name))
            })
            .and_then(|()| self.link(program));
        match linked {
            Ok(true) => Ok(program),
            Ok(false) => Err(self.discard(program.0)),
            Err(error) => self.delete_object(program.0).and(Err(error)),
        }
    }

    /// Deletes an object that failed, and gives its log.
    fn discard(&mut self, name: u32) -> Error {
        let log = self.info_log(name).and_then(|log| self.delete_object(name).map(|()| log));
        log.map_or_else(|error| error, Error::Shader)
    }

    /// Deletes a shader, once no program has it.
    #[doc(alias = "glDeleteShader")]
    pub fn delete_shader(&mut self, shader: Shader) {
        if shader != Shader::NONE {
            self.now(|gl| gl.with_shader(shader, |_| ()).and_then(|()| gl.delete_object(shader.0)));
        }
    }

    /// Deletes a program, once no context uses it.
    #[doc(alias = "glDeleteProgram")]
    pub fn delete_program(&mut self, program: Program) {
        if program != Program::NONE {
            self.now(|gl| gl.with_program_object(program, |_| ()).and_then(|()| gl.delete_object(program.0)));
        }
    }

    /// Draws with `program`, or with [`Program::NONE`] the fixed pipeline.
    #[doc(alias = "glUseProgram")]
    pub fn use_program(&mut self, program: Program) {
        self.command(move |gl| {
            require(gl.pipeline.recording.is_none(), RECORDING)?;
            let mut objects = gl.shared.glsl.lock();
            let next = match program {
                Program::NONE => None,
                Program(name) => Some((name, objects.program(name)?.executable.clone().ok_or(NOT_LINKED)?)),
            };
            objects.retain(program.0);
            if let Some((old, _)) = std::mem::replace(&mut gl.bindings.programs.glsl, next) {
                objects.release(old);
            }
            gl.state.changed |= Changed::PROGRAM;
            Ok(())
        });
    }

    /// Runs `scope` with `program` in use, then goes back to the one before.
    pub fn with_program<T>(&mut self, program: Program, scope: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.get(crate::query::CURRENT_PROGRAM);
        self.use_program(program);
        let result = scope(self);
        self.use_program(before);
        result
    }

    /// The index of an attribute, for [`vertex_attrib`](Self::vertex_attrib); `None` if the program does not use it.
    #[doc(alias = "glGetAttribLocation")]
    pub fn attrib_location(&self, program: Program, name: &str) -> Result<Option<usize>> {
        let executable = self.executable(program)?.ok_or(NOT_LINKED)?;
        let (whole, element) = super::uniforms::split_subscript(name);
        let found = executable
            .glsl()
            .and_then(|(linked, _)| linked.attributes.iter().find(|attribute| attribute.name == whole));
        let found = found.filter(|found| element.is_none() || element < found.array_length);
        Ok(found.map(|found| (found.location + element.unwrap_or(0) * u32::from(found.shape.columns)) as usize))
    }

    /// The attributes that a program reads, built-in ones too.
    #[doc(alias = "glGetActiveAttrib")]
    pub fn active_attribs(&self, program: Program) -> Result<Vec<ActiveVariable>> {
        let executable = self.executable(program)?;
        let Some((linked, _)) = executable.as_deref().and_then(Executable::glsl) else { return Ok(Vec::new()) };
        let own = linked.attributes.iter().map(|attribute| ActiveVariable {
            name: attribute.name.clone(),
            gl_type: attribute.shape.gl_type(),
            size: attribute.array_length.unwrap_or(1),
        });
        let built_in = linked.built_in_attributes.iter();
        Ok(own
            .chain(built_in.map(|one| ActiveVariable { name: one.name.clone(), gl_type: one.shape.gl_type(), size: 1 }))
            .collect())
    }

    /// The uniforms that a program reads, built-in ones too.
    #[doc(alias = "glGetActiveUniform")]
    pub fn active_uniforms(&self, program: Program) -> Result<Vec<ActiveVariable>> {
        let executable = self.executable(program)?;
        let Some((linked, _)) = executable.as_deref().and_then(Executable::glsl) else { return Ok(Vec::new()) };
        let own = linked.uniforms.iter().map(|uniform| ActiveVariable {
            name: format!("{}{}", uniform.name, if uniform.array_length.is_some() { "[0]" } else { "" }),
            gl_type: uniform.ty.gl_type(),
            size: uniform.active_length,
        });
        let built_in = linked.built_in_uniforms.iter().map(|uniform| ActiveVariable {
            name: uniform.name.clone(),
            gl_type: uniform.shape.gl_type(),
            size: 1,
        });
        let members = linked.later.members.iter();
        let members = members.map(|member| ActiveVariable {
            name: member.name.clone(),
            gl_type: member.gl_type,
            size: member.size,
        });
        Ok(own.chain(built_in).chain(members).collect())
    }

    pub(crate) fn executable(&self, program: Program) -> Result<Option<Arc<Executable>>> {
        self.with_program_object(program, |object| object.executable.clone())
    }

    pub(super) fn with_shader<T>(&self, shader: Shader, work: impl FnOnce(&mut ShaderObject) -> T) -> Result<T> {
        self.shared.glsl.lock().shader(shader.0).map(work)
    }

    pub(super) fn with_program_object<T>(
        &self,
        program: Program,
        work: impl FnOnce(&mut ProgramObject) -> T,
    ) -> Result<T> {
        self.shared.glsl.lock().program(program.0).map(work)
    }
}

/// The C calls, step by step.
#[doc(hidden)]
impl Context {
    pub fn create_shader(&mut self, kind: ShaderKind) -> Result<Shader> {
        let is_offered = kind != ShaderKind::Geometry || self.backend.capabilities.has(Features::DESKTOP_GLSL);
        require(is_offered, Error::InvalidEnum("this driver has no geometry shaders"))?;
        let shader = ShaderObject { kind, source: None, compiled: None, log: String::new() };
        self.shared.glsl.lock().create(GlslKind::Shader(shader)).map(Shader)
    }

    pub fn create_program(&mut self) -> Result<Program> {
        self.shared.glsl.lock().create(GlslKind::Program(ProgramObject::default())).map(Program)
    }

    pub fn is_shader(&self, shader: Shader) -> bool {
        self.with_shader(shader, |_| ()).is_ok()
    }

    pub fn is_program(&self, program: Program) -> bool {
        self.with_program_object(program, |_| ()).is_ok()
    }

    pub fn delete_object(&mut self, name: u32) -> Result {
        if name == 0 { Ok(()) } else { self.shared.glsl.lock().delete(name) }
    }

    pub fn shader_source(&mut self, shader: Shader, source: Vec<u8>) -> Result {
        self.with_shader(shader, |object| object.source = Some(source))
    }

    pub fn get_shader_source(&self, shader: Shader) -> Result<Vec<u8>> {
        self.with_shader(shader, |object| object.source.clone().unwrap_or_default())
    }

    pub fn attach_shader(&mut self, program: Program, shader: Shader) -> Result {
        let mut objects = self.shared.glsl.lock();
        objects.program(program.0)?;
        objects.shader(shader.0)?;
        let attached = &mut objects.program(program.0)?.shaders;
        require(!attached.contains(&shader.0), Error::InvalidOperation("the shader is already attached"))?;
        attached.push(shader.0);
        objects.retain(shader.0);
        Ok(())
    }

    pub fn detach_shader(&mut self, program: Program, shader: Shader) -> Result {
        let mut objects = self.shared.glsl.lock();
        objects.program(program.0)?;
        objects.shader(shader.0)?;
        let attached = &mut objects.program(program.0)?.shaders;
        attached.remove(
            attached
                .iter()
                .position(|&name| name == shader.0)
                .ok_or(Error::InvalidOperation("the shader is not attached"))?,
        );
        objects.release(shader.0);
        Ok(())
    }

    pub fn attached_shaders(&self, program: Program) -> Result<Vec<u32>> {
        self.with_program_object(program, |object| object.shaders.clone())
    }

    pub fn bind_attrib_location(&mut self, program: Program, index: usize, name: &str) -> Result {
        self.with_program_object(program, |object| {
            require(!name.starts_with("gl_"), Error::InvalidOperation("a built-in attribute cannot be bound"))?;
            require(index < VERTEX_ATTRIBS, Error::InvalidValue("there is no such vertex attribute"))?;
            object.options.attribute_bindings.retain(|(bound, _)| bound != name);
            object.options.attribute_bindings.push((name.into(), index as u32));
            Ok(())
        })?
    }

    pub fn validate_program(&mut self, program: Program) -> Result {
        self.with_program_object(program, |object| {
            let verdict = object.executable.as_ref().map(|executable| executable.note_units(&mut Default::default()));
            object.validated = verdict == Some(Ok(()));
            if let Some(Err(error)) = verdict {
                object.log = format!("error: {error}\n");
            }
        })
    }

    pub fn info_log(&self, name: u32) -> Result<String> {
        Ok(match &self.shared.glsl.lock().get(name)?.kind {
            GlslKind::Shader(shader) => shader.log.clone(),
            GlslKind::Program(program) => program.log.clone(),
        })
    }

    /// `glGetShaderiv`, `glGetProgramiv` and `glGetObjectParameterivARB`, whose names have the same values.
    pub fn object_parameter(&self, object: u32, name: u32) -> Result<Value> {
        let with_nul = |length: usize| if length == 0 { 0 } else { length + 1 };
        let longest = |variables: Vec<ActiveVariable>| {
            variables.iter().map(|variable| variable.name.len() + 1).max().unwrap_or(0)
        };
        if self.is_program(Program(object)) {
            match name {
                gl::ACTIVE_ATTRIBUTES => return Ok(self.active_attribs(Program(object))?.len().into()),
                gl::ACTIVE_ATTRIBUTE_MAX_LENGTH => return Ok(longest(self.active_attribs(Program(object))?).into()),
                gl::ACTIVE_UNIFORMS => return Ok(self.active_uniforms(Program(object))?.len().into()),
                gl::ACTIVE_UNIFORM_MAX_LENGTH => return Ok(longest(self.active_uniforms(Program(object))?).into()),
                _ if let Some(value) = self.later_program_parameter(Program(object), name)? => return Ok(value),
                _ => {}
            }
        }
        let mut objects = self.shared.glsl.lock();
        let object = objects.get(object)?;
        Ok(match (name, &object.kind) {
            (gl::DELETE_STATUS, _) => object.delete_pending.into(),
            (gl::OBJECT_TYPE_ARB, GlslKind::Shader(_)) => gl::SHADER_OBJECT_ARB.into(),
            (gl::OBJECT_TYPE_ARB, GlslKind::Program(_)) => gl::PROGRAM_OBJECT_ARB.into(),
            (gl::SHADER_TYPE, GlslKind::Shader(shader)) => shader.kind.into(),
            (gl::COMPILE_STATUS, GlslKind::Shader(shader)) => shader.compiled.is_some().into(),
            (gl::INFO_LOG_LENGTH, GlslKind::Shader(shader)) => with_nul(shader.log.len()).into(),
            (gl::SHADER_SOURCE_LENGTH, GlslKind::Shader(shader)) => {
                shader.source.as_ref().map_or(0, |source| source.len() + 1).into()
            }
            (gl::LINK_STATUS, GlslKind::Program(program)) => program.executable.is_some().into(),
            (gl::VALIDATE_STATUS, GlslKind::Program(program)) => program.validated.into(),
            (gl::INFO_LOG_LENGTH, GlslKind::Program(program)) => with_nul(program.log.len()).into(),
            (gl::ATTACHED_SHADERS, GlslKind::Program(program)) => program.shaders.len().into(),
            _ => return Err(UNKNOWN_NAME),
        })
    }
}
