//! Display lists as data.
//!
//! The calls that describe a shape are kept as values, so that `glEndList` can join them into meshes, and those into
//! models. Any other call is a `C`, which this layer does not look into.

mod expanded;
mod inlining;
mod joiner;
mod material_run;
mod mesh;
mod model;
mod playback;

pub use expanded::Form;
pub use material_run::MaterialRun;
pub use mesh::{Batching, Mesh};
pub use model::{Model, ModelBuffers, ModelForm, Part, StaticModel};
pub use playback::{Playback, SharedLists};

use crate::attrib::Attrib;
use crate::state::lighting::Tracking;
use crate::state::matrices::MatrixEdit;
use crate::{Face, Winding};
use crate::{List, ListMode, Primitive, Result};
use glam::Vec4;
use parking_lot::Mutex;
use std::sync::Arc;

#[derive(Clone)]
pub enum Op<C> {
    Set(Attrib, Vec4),
    Vertex(Vec4),
    Begin(Primitive),
    End,
    /// `glMaterial` with a colour.
    MaterialColor(Tracking, Vec4),
    Shininess(Face, f32),
    FrontFace(Winding),
    Matrix(Box<MatrixEdit>),
    CallList(List),
    Mesh(Arc<Mesh>),
    MaterialRun(Arc<MaterialRun<C>>),
    Model(Arc<Model<C>>),
    Run(C),
}

pub struct CompiledList<C> {
    pub ops: Box<[Op<C>]>,
    inlined: Mutex<Option<inlining::Inlined<C>>>,
}

impl<C> CompiledList<C> {
    fn new(ops: Vec<Op<C>>) -> Result<Self> {
        Ok(Self { ops: model::gather(ops)?.into(), inlined: Mutex::default() })
    }
}

pub struct Recorder<C> {
    pub name: List,
    pub mode: ListMode,
    pub ops: Vec<Op<C>>,
    pub out_of_memory: bool,
}

impl<C> Recorder<C> {
    pub fn new(name: List, mode: ListMode) -> Self {
        Self { name, mode, ops: Vec::new(), out_of_memory: false }
    }

    pub fn finish(self) -> Result<CompiledList<C>> {
        crate::error::require(!self.out_of_memory, crate::Error::OutOfMemory)?;
        CompiledList::new(joiner::join(material_run::gather(self.ops)?)?)
    }
}

/// What one context keeps of display lists.
pub struct Lists<C> {
    /// The list that is being recorded.
    pub recorder: Option<Box<Recorder<C>>>,
    pub playback: Playback<C>,
}
