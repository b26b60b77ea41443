//! `ARB_vertex_program` and `ARB_fragment_program`.

use crate::api::state_requests::value::{UNKNOWN_NAME, Value};
use crate::error::require;
use crate::objects::program::{AssemblyObject, Code, Executable};
use crate::shaders::arb::{self, Counts, ENV_PARAMETERS, LOCAL_PARAMETERS};
use crate::state::Changed;
use crate::{AssemblyProgram, Context, Error, Result, ShaderKind, consts as gl};
use glam::Vec4;
use std::sync::Arc;

const NO_SUCH_PARAMETER: Error = Error::InvalidValue("there is no such program parameter");

type CountOf = fn(&Counts) -> usize;

/// For each resource, the names of its count and its limit, then of their native twins.
const RESOURCES: [([u32; 4], CountOf); 8] = [
    (
        [
            gl::PROGRAM_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_INSTRUCTIONS_ARB,
            gl::PROGRAM_NATIVE_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_NATIVE_INSTRUCTIONS_ARB,
        ],
        |counts| counts.instructions,
    ),
    (
        [
            gl::PROGRAM_TEMPORARIES_ARB,
            gl::MAX_PROGRAM_TEMPORARIES_ARB,
            gl::PROGRAM_NATIVE_TEMPORARIES_ARB,
            gl::MAX_PROGRAM_NATIVE_TEMPORARIES_ARB,
        ],
        |counts| counts.temporaries,
    ),
    (
        [
            gl::PROGRAM_PARAMETERS_ARB,
            gl::MAX_PROGRAM_PARAMETERS_ARB,
            gl::PROGRAM_NATIVE_PARAMETERS_ARB,
            gl::MAX_PROGRAM_NATIVE_PARAMETERS_ARB,
        ],
        |counts| counts.parameters,
    ),
    (
        [
            gl::PROGRAM_ATTRIBS_ARB,
            gl::MAX_PROGRAM_ATTRIBS_ARB,
            gl::PROGRAM_NATIVE_ATTRIBS_ARB,
            gl::MAX_PROGRAM_NATIVE_ATTRIBS_ARB,
        ],
        |counts| counts.attribs,
    ),
    (
        [
            gl::PROGRAM_ADDRESS_REGISTERS_ARB,
            gl::MAX_PROGRAM_ADDRESS_REGISTERS_ARB,
            gl::PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB,
            gl::MAX_PROGRAM_NATIVE_ADDRESS_REGISTERS_ARB,
        ],
        |counts| counts.address_registers,
    ),
    (
        [
            gl::PROGRAM_ALU_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_ALU_INSTRUCTIONS_ARB,
            gl::PROGRAM_NATIVE_ALU_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_NATIVE_ALU_INSTRUCTIONS_ARB,
        ],
        |counts| counts.alu_instructions,
    ),
    (
        [
            gl::PROGRAM_TEX_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_TEX_INSTRUCTIONS_ARB,
            gl::PROGRAM_NATIVE_TEX_INSTRUCTIONS_ARB,
            gl::MAX_PROGRAM_NATIVE_TEX_INSTRUCTIONS_ARB,
        ],
        |counts| counts.tex_instructions,
    ),
    (
        [
            gl::PROGRAM_TEX_INDIRECTIONS_ARB,
            gl::MAX_PROGRAM_TEX_INDIRECTIONS_ARB,
            gl::PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB,
            gl::MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB,
        ],
        |counts| counts.tex_indirections,
    ),
];
/// The rest are the fragment stage's alone.
const VERTEX_RESOURCES: usize = 5;

impl Context {
    /// A new name for an assembly program.
    #[doc(alias = "glGenProgramsARB")]
    pub fn gen_assembly_program(&mut self) -> Result<AssemblyProgram> {
        self.shared.assembly.lock().generate(1).map(AssemblyProgram)
    }

    /// Chooses the program that [`Cap::VertexProgram`](crate::Cap::VertexProgram) or
    /// [`Cap::FragmentProgram`](crate::Cap::FragmentProgram) runs, and that the other assembly calls change.
    #[doc(alias = "glBindProgramARB")]
    pub fn bind_assembly_program(&mut self, kind: ShaderKind, program: AssemblyProgram) {
        self.command(move |gl| {
            gl.bindings.programs.assembly[slot(kind)?] = gl.assembly_object(kind, program)?;
            gl.state.changed |= Changed::PROGRAM;
            Ok(())
        });
    }

    /// The program of this name, which is made if there is none.
    pub(crate) fn assembly_object(&self, kind: ShaderKind, program: AssemblyProgram) -> Result<Arc<AssemblyObject>> {
        let object = match program {
            AssemblyProgram::NONE => self.bindings.programs.default_assembly[slot(kind)?].clone(),
            AssemblyProgram(name) => {
                self.shared.assembly.lock().get_or_create(name, || Ok(AssemblyObject::new(name, kind.stage())))?
            }
        };
        require(object.kind == kind.stage(), Error::InvalidOperation("the program was made for the other stage"))?;
        Ok(object)
    }

    /// Deletes an assembly program.
    #[doc(alias = "glDeleteProgramsARB")]
    pub fn delete_assembly_program(&mut self, program: AssemblyProgram) {
        self.now(|gl| {
            let Some(object) = gl.shared.assembly.lock().remove(program.0) else { return Ok(()) };
            let stage = object.kind as usize;
            if Arc::ptr_eq(&gl.bindings.programs.assembly[stage], &object) {
                gl.bindings.programs.assembly[stage] = gl.bindings.programs.default_assembly[stage].clone();
                gl.state.changed |= Changed::PROGRAM;
            }
            Ok(())
        });
    }

    /// Whether the program has been bound and not deleted.
    #[doc(alias = "glIsProgramARB")]
    pub fn is_assembly_program(&self, program: AssemblyProgram) -> bool {
        self.shared.assembly.lock().get(program.0).is_some()
    }

    /// Loads the text of the bound assembly program.
    ///
    /// # Errors
    /// [`Error::Shader`], with the line and the cause. The program then stays as it was.
    #[doc(alias = "glProgramStringARB")]
    pub fn program_string(&mut self, kind: ShaderKind, source: impl AsRef<[u8]>) -> Result {
        self.command_with::<[u8]>(source.as_ref(), move |gl, source| {
            slot(kind)?;
            let compiled = arb::compile(kind.stage(), source);
            let describe = |error: &arb::Error| {
                (error.position, std::ffi::CString::new(error.message.replace('\0', " ")).unwrap_or_default())
            };
            gl.bindings.programs.assembly_error = compiled.as_ref().err().map(describe);
            let executable = Executable::from_assembly(compiled.map_err(|error| Error::Shader(error.message))?);
            let mut data = gl.bindings.programs.assembly[slot(kind)?].data.lock();
            (data.source, data.executable) = (source.to_vec(), Some(executable));
            gl.state.changed |= Changed::PROGRAM;
            Ok(())
        })
    }

    /// Sets `program.env[first]` and those after it, which all programs of this kind see.
    #[doc(alias = "glProgramEnvParameter4fARB", alias = "glProgramEnvParameters4fvEXT")]
    pub fn program_env_parameters(&mut self, kind: ShaderKind, first: usize, values: &[[f32; 4]]) {
        let result = self.command_with::<[[f32; 4]]>(values, move |gl, values| {
            gl.state.changed |= Changed::UNIFORMS;
            store(&mut gl.bindings.programs.env[slot(kind)?], ENV_PARAMETERS, first, values)
        });
        self.latch(result);
    }

    /// Sets `program.local[first]` and those after it, of the bound program.
    #[doc(alias = "glProgramLocalParameter4fARB", alias = "glProgramLocalParameters4fvEXT")]
    pub fn program_local_parameters(&mut self, kind: ShaderKind, first: usize, values: &[[f32; 4]]) {
        let result = self.command_with::<[[f32; 4]]>(values, move |gl, values| {
            gl.state.changed |= Changed::UNIFORMS;
            store(&mut gl.bindings.programs.assembly[slot(kind)?].data.lock().locals, LOCAL_PARAMETERS, first, values)
        });
        self.latch(result);
    }

    /// The value of `program.env[index]`.
    #[doc(alias = "glGetProgramEnvParameterfvARB")]
    pub fn get_program_env_parameter(&self, kind: ShaderKind, index: usize) -> Result<Vec4> {
        self.bindings.programs.env[slot(kind)?].get(index).copied().ok_or(NO_SUCH_PARAMETER)
    }

    /// The value of the bound program's `program.local[index]`.
    #[doc(alias = "glGetProgramLocalParameterfvARB")]
    pub fn get_program_local_parameter(&self, kind: ShaderKind, index: usize) -> Result<Vec4> {
        require(index < LOCAL_PARAMETERS, NO_SUCH_PARAMETER)?;
        Ok(self.bindings.programs.assembly[slot(kind)?].data.lock().locals.get(index).copied().unwrap_or_default())
    }

    /// The text of the bound assembly program.
    #[doc(alias = "glGetProgramStringARB")]
    pub fn get_program_string(&self, kind: ShaderKind) -> Vec<u8> {
        slot(kind).map(|slot| self.bindings.programs.assembly[slot].data.lock().source.clone()).unwrap_or_default()
    }

    /// `glGetProgramivARB`.
    #[doc(hidden)]
    pub fn assembly_parameter(&self, kind: ShaderKind, name: u32) -> Result<Value> {
        let (object, resources) = (
            &self.bindings.programs.assembly[slot(kind)?],
            if kind == ShaderKind::Vertex { &RESOURCES[..VERTEX_RESOURCES] } else { &RESOURCES },
        );
        let data = object.data.lock();
        let used = match data.executable.as_ref().map(|executable| &executable.code) {
            Some(Code::Assembly(program, _)) => program.counts,
            _ => Counts::default(),
        };
        let resource = |(names, count): &([u32; 4], fn(&Counts) -> usize)| {
            let is_limit = names.iter().position(|&own| own == name)? % 2 == 1;
            Some(count(&if is_limit { Counts::limits(kind.stage()) } else { used }))
        };
        let room = self.backend.capabilities.max_uniform_components[slot(kind)?] as usize / 4;
        Ok(match name {
            gl::MAX_PROGRAM_NATIVE_PARAMETERS_ARB => Counts::limits(kind.stage()).parameters.min(room).into(),
            gl::PROGRAM_LENGTH_ARB => data.source.len().into(),
            gl::PROGRAM_FORMAT_ARB => gl::PROGRAM_FORMAT_ASCII_ARB.into(),
            gl::PROGRAM_BINDING_ARB => object.name.into(),
            gl::PROGRAM_UNDER_NATIVE_LIMITS_ARB => (used.parameters <= room).into(),
            gl::MAX_PROGRAM_ENV_PARAMETERS_ARB => ENV_PARAMETERS.into(),
            gl::MAX_PROGRAM_LOCAL_PARAMETERS_ARB => LOCAL_PARAMETERS.into(),
            _ => resources.iter().find_map(resource).ok_or(UNKNOWN_NAME)?.into(),
        })
    }
}

fn slot(kind: ShaderKind) -> Result<usize> {
    require(kind != ShaderKind::Geometry, Error::InvalidEnum("there are no geometry programs in assembly"))?;
    Ok(kind as usize)
}

fn store(parameters: &mut Vec<Vec4>, limit: usize, first: usize, values: &[[f32; 4]]) -> Result {
    let end = first.checked_add(values.len()).filter(|&end| end <= limit).ok_or(NO_SUCH_PARAMETER)?;
    parameters.resize(parameters.len().max(end), Vec4::ZERO);
    parameters[first..end].iter_mut().zip(values).for_each(|(parameter, &value)| *parameter = value.into());
    Ok(())
}
