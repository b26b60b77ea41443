//! Display lists as data.
//!
//! The per-vertex calls and the material's colours are kept as values, so that `glEndList` can join them into meshes. Any
//! other call is a `C`, which this layer does not look into.

mod expanded;
mod joiner;
mod material_run;
mod mesh;
mod playback;

pub use expanded::Form;
pub use material_run::MaterialRun;
pub use mesh::{Batching, Mesh};
pub use playback::{Playback, SharedLists};

use crate::attrib::Attrib;
use crate::state::lighting::Tracking;
use crate::{List, ListMode, Primitive, Result};
use glam::Vec4;

pub enum Op<C> {
    Set(Attrib, Vec4),
    Vertex(Vec4),
    Begin(Primitive),
    End,
    /// `glMaterial` with a colour.
    MaterialColor(Tracking, Vec4),
    Mesh(Box<Mesh>),
    MaterialRun(Box<MaterialRun<C>>),
    Run(C),
}

pub struct CompiledList<C>(pub Box<[Op<C>]>);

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
        Ok(CompiledList(joiner::join(material_run::gather(self.ops)?)?.into()))
    }
}

/// What one context keeps of display lists.
pub struct Lists<C> {
    /// The list that is being recorded.
    pub recorder: Option<Box<Recorder<C>>>,
    pub playback: Playback<C>,
}
