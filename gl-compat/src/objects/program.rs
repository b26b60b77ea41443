//! Shader, program and assembly program objects.

use super::NameTable;
use crate::shaders::arb;
use crate::shaders::glsl::{self, Linked, Scalar, Shape, StageKind, Stages, UniformType, Value};
use crate::shaders::sampling::Emulation;
use crate::{Error, Result, ShaderKind};
use glam::Vec4;
use parking_lot::Mutex;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// What a successful link or load leaves: it lives on while a context draws with it, whatever becomes of its source.
pub struct Executable {
    /// Never used again.
    pub id: u64,
    pub code: Code,
}

pub enum Code {
    Glsl(Box<Linked>, Uniforms),
    /// With its text, without and with its samplers' companions.
    Assembly(arb::Program, Box<[Stages; 2]>),
}

/// The values of a program's uniforms. They are kept here and not in the driver, so that they and their locations stay
/// as they are however many programs the layer links for it.
pub struct Uniforms {
    /// The bits of each component: a float, or for the other types an integer.
    pub values: Mutex<Vec<u32>>,
    /// For each uniform, its part of `values` and its first location.
    pub places: Vec<(Range<usize>, usize)>,
    /// The binding point of each uniform block.
    pub block_bindings: Mutex<Vec<usize>>,
}

impl UniformType {
    /// A sampler is set like an `int`.
    pub(crate) fn shape(self) -> Shape {
        match self {
            Self::Basic(shape) => shape,
            Self::Sampler(_) | Self::DriverSampler(..) => Shape::vector(Scalar::Int, 1),
        }
    }
}

impl Uniforms {
    fn new(linked: &Linked) -> Self {
        let (mut values, mut places, mut location) = (Vec::new(), Vec::new(), 0);
        for uniform in &linked.uniforms {
            let (start, elements) = (values.len(), uniform.array_length.unwrap_or(1) as usize);
            values.extend(uniform.initial.iter().map(|value| match *value {
                Value::Bool(value) => u32::from(value),
                Value::Int(value) => value as u32,
                Value::Float(value) => value.to_bits(),
            }));
            values.resize(start + elements * uniform.ty.shape().components(), 0);
            places.push((start..values.len(), location));
            location += elements;
        }
        Self { values: Mutex::new(values), places, block_bindings: Mutex::new(vec![0; linked.later.blocks.len()]) }
    }
}

impl Executable {
    fn new(code: Code) -> Arc<Self> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        Arc::new(Self { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), code })
    }

    pub fn from_glsl(linked: Linked) -> Arc<Self> {
        let uniforms = Uniforms::new(&linked);
        Self::new(Code::Glsl(Box::new(linked), uniforms))
    }

    pub fn from_assembly(program: arb::Program) -> Arc<Self> {
        let stages = [false, true].map(|companions| program.stages(companions));
        Self::new(Code::Assembly(program, Box::new(stages)))
    }

    pub fn stages(&self, companions: bool) -> &Stages {
        match &self.code {
            Code::Glsl(linked, _) => linked.stages(companions),
            Code::Assembly(_, stages) => &stages[usize::from(companions)],
        }
    }

    /// The stages to give the driver.
    pub fn text(&self, emulation: Emulation) -> Stages {
        self.stages(emulation.needs_companions()).completed(emulation)
    }

    pub fn glsl(&self) -> Option<(&Linked, &Uniforms)> {
        match &self.code {
            Code::Glsl(linked, uniforms) => Some((linked, uniforms)),
            Code::Assembly(..) => None,
        }
    }
}

pub struct ShaderObject {
    pub kind: ShaderKind,
    pub source: Option<Vec<u8>>,
    pub compiled: Option<Compiled>,
    pub log: String,
}

#[derive(Clone)]
pub enum Compiled {
    /// With its source, which is read again if it is linked with a later one.
    Old(glsl::Shader, Arc<[u8]>),
    Later(Arc<glsl::later::Unit>),
}

#[derive(Default)]
pub struct ProgramObject {
    pub shaders: Vec<u32>,
    pub options: glsl::LinkOptions,
    /// `None` until a link succeeds, and after one fails.
    pub executable: Option<Arc<Executable>>,
    pub validated: bool,
    pub log: String,
}

pub enum GlslKind {
    Shader(ShaderObject),
    Program(ProgramObject),
}

pub struct GlslObject {
    pub kind: GlslKind,
    pub delete_pending: bool,
    /// The programs that a shader is attached to, or the contexts that use a program.
    users: u32,
}

/// Shaders and programs share one name space.
#[derive(Default)]
pub struct GlslObjects(NameTable<GlslObject>);

impl GlslObjects {
    pub fn create(&mut self, kind: GlslKind) -> Result<u32> {
        let name = self.0.generate(1)?;
        self.0.insert(name, GlslObject { kind, delete_pending: false, users: 0 });
        Ok(name)
    }

    pub fn get(&mut self, name: u32) -> Result<&mut GlslObject> {
        self.0.get_mut(name).ok_or(Error::InvalidValue("the name is neither a shader nor a program"))
    }

    pub fn shader(&mut self, name: u32) -> Result<&mut ShaderObject> {
        match &mut self.get(name)?.kind {
            GlslKind::Shader(shader) => Ok(shader),
            GlslKind::Program(_) => Err(Error::InvalidOperation("the name is a program, not a shader")),
        }
    }

    pub fn program(&mut self, name: u32) -> Result<&mut ProgramObject> {
        match &mut self.get(name)?.kind {
            GlslKind::Program(program) => Ok(program),
            GlslKind::Shader(_) => Err(Error::InvalidOperation("the name is a shader, not a program")),
        }
    }

    pub fn retain(&mut self, name: u32) {
        if let Some(object) = self.0.get_mut(name) {
            object.users += 1;
        }
    }

    pub fn release(&mut self, name: u32) {
        if let Some(object) = self.0.get_mut(name) {
            object.users -= 1;
            self.remove_if_unwanted(name);
        }
    }

    /// The object goes once nothing uses it.
    pub fn delete(&mut self, name: u32) -> Result {
        self.get(name)?.delete_pending = true;
        self.remove_if_unwanted(name);
        Ok(())
    }

    fn remove_if_unwanted(&mut self, name: u32) {
        if self.0.get(name).is_some_and(|object| object.delete_pending && object.users == 0)
            && let Some(GlslObject { kind: GlslKind::Program(program), .. }) = self.0.remove(name)
        {
            program.shaders.into_iter().for_each(|shader| self.release(shader));
        }
    }
}

#[derive(Default)]
pub struct AssemblyData {
    pub source: Vec<u8>,
    pub executable: Option<Arc<Executable>>,
    /// As far as they have been set.
    pub locals: Vec<Vec4>,
}

pub struct AssemblyObject {
    pub name: u32,
    pub kind: StageKind,
    pub data: Mutex<AssemblyData>,
}

impl AssemblyObject {
    pub fn new(name: u32, kind: StageKind) -> Arc<Self> {
        Arc::new(Self { name, kind, data: Mutex::default() })
    }
}

/// A context's choice of programs. The arrays are by [`StageKind`].
pub struct ProgramBindings {
    pub glsl: Option<(u32, Arc<Executable>)>,
    pub assembly: [Arc<AssemblyObject>; 2],
    pub default_assembly: [Arc<AssemblyObject>; 2],
    pub env: [Vec<Vec4>; 2],
    /// Why the last assembly program was refused, if it was.
    pub assembly_error: Option<(usize, std::ffi::CString)>,
}

impl ProgramBindings {
    /// The GLSL program in use.
    pub fn linked(&self) -> Option<(&Linked, &Uniforms)> {
        self.glsl.as_ref()?.1.glsl()
    }
}

impl Default for ProgramBindings {
    fn default() -> Self {
        let assembly = [StageKind::Vertex, StageKind::Fragment].map(|kind| AssemblyObject::new(0, kind));
        let env = [(); 2].map(|()| vec![Vec4::ZERO; arb::ENV_PARAMETERS]);
        Self { glsl: None, default_assembly: assembly.clone(), assembly, env, assembly_error: None }
    }
}
