//! A model: a stretch of a list that places meshes with nothing between them but matrices, materials and front faces.
//!
//! Its meshes become one static mesh, in which each vertex is tagged with the constants of its part. A call then works
//! out only those constants, by the same steps as any other drawing, so it gets the same depths.

use super::expanded::{ExpandedMesh, Form, Packer};
use super::{Mesh, Op};
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{Backend, Constant, ConstantsPlan, PerContext, StaticMesh};
use crate::geometry::elements::Element;
use crate::geometry::indices::Class;
use crate::geometry::{Current, Vertices, layout_for};
use crate::state::matrices::MatrixEdit;
use crate::{PolygonMode, Result, Winding};
use glam::Vec4;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

/// A larger mesh gains little from sharing a draw, and its vertices would pay for looking their matrix up.
const LARGEST_MESH: usize = 1024;
/// In vertices: what a draw costs, and what joining a batch costs a mesh besides its own.
const DRAW_COST: usize = 600;
const PART_COST: usize = 16;
/// Some programs record a list for every frame, and it would never repay its upload.
const CALLS_BEFORE_UPLOAD: u32 = 2;
/// Any further form is drawn mesh by mesh.
const MOST_FORMS: usize = 4;

pub struct Model<C> {
    pub ops: Vec<Op<C>>,
    pub class: Class,
    /// Whether its first mesh takes the caller's front face.
    pub inherits_winding: bool,
    /// Whether any of its meshes takes the caller's normal.
    pub inherits_normal: bool,
    calls: AtomicU32,
    /// A form that cannot be drawn at once has no model.
    in_driver: PerContext<Vec<(ModelForm, Option<Arc<StaticModel>>)>>,
}

/// What the static form of a model depends on.
#[derive(Clone, Copy, PartialEq)]
pub struct ModelForm {
    /// Those that the vertex stage reads.
    pub attribs: AttribSet,
    /// The slots of a transform and of a material.
    pub slots: [usize; 2],
    /// The front face at its start, if that matters.
    pub winding: Option<Winding>,
    /// The normal at its start, if that matters. Its slot holds the tag, so it cannot be left to the current value.
    pub normal: Option<Vec4>,
    /// Whether it is lines that the vertex shader widens.
    pub is_expanded: bool,
}

pub enum ModelBuffers {
    Indexed(StaticMesh),
    Expanded(ExpandedMesh),
}

pub struct StaticModel {
    pub buffers: ModelBuffers,
    /// One for each mesh.
    pub parts: Vec<Part>,
}

/// What is done when the playing of a model reaches a mesh.
#[derive(Default)]
pub struct Part {
    /// Where its transform and its material go, if they are not those of the part before.
    pub places: [Option<u16>; 2],
    /// For the last part that a block of constants holds: the draws of them all.
    pub draws: Option<Box<Draws>>,
}

#[derive(Default)]
pub struct Draws {
    pub plan: ConstantsPlan,
    /// One for each change of the front face. Turning triangles over instead would change the depths of clipped ones.
    pub indices: Vec<(Range<usize>, Option<Winding>)>,
    /// In place of indices, if the model is expanded.
    pub spans: Range<usize>,
}

/// The ops at the start of `ops` that one model can have, and their class if they are worth one.
fn stretch<C>(ops: &[Op<C>]) -> (usize, Option<Class>) {
    let (mut class, mut meshes, mut cost) = (None, 0, 0);
    let fits = |op: &&Op<C>| match op {
        Op::Mesh(mesh) if mesh.count <= LARGEST_MESH && *class.get_or_insert(mesh.class) == mesh.class => {
            (meshes, cost) = (
                meshes + 1,
                cost + if mesh.topology_in_batch().is_some() { mesh.count + PART_COST } else { DRAW_COST },
            );
            true
        }
        Op::Set(..) | Op::MaterialColor(..) | Op::Shininess(..) | Op::FrontFace(_) | Op::Matrix(_) => true,
        _ => false,
    };
    (ops.iter().take_while(fits).count(), class.filter(|_| meshes > 1 && cost > DRAW_COST))
}

/// Ops that do the same as `ops`, with a model in place of each stretch that gains.
pub fn gather<C>(ops: Vec<Op<C>>) -> Result<Vec<Op<C>>> {
    let (mut gathered, mut ops) = (Vec::new(), ops.into_iter());
    gathered.try_reserve(ops.len())?;
    while ops.len() > 0 {
        let (length, class) = stretch(ops.as_slice());
        let Some(class) = class else {
            gathered.extend(ops.by_ref().take(length.max(1)));
            continue;
        };
        let mut own = Vec::new();
        own.try_reserve_exact(length)?;
        own.extend(ops.by_ref().take(length));
        let first = own.iter().find(|op| matches!(op, Op::Mesh(_) | Op::FrontFace(_)));
        let (inherits_winding, calls) = (matches!(first, Some(Op::Mesh(_))), AtomicU32::new(0));
        let inherits_normal = own
            .iter()
            .take_while(|op| !matches!(op, Op::Set(Attrib::NORMAL, _)))
            .any(|op| matches!(op, Op::Mesh(mesh) if !mesh.layout.contains(Attrib::NORMAL)));
        gathered.push(Op::Model(Arc::new(Model {
            ops: own,
            class,
            inherits_winding,
            inherits_normal,
            calls,
            in_driver: PerContext::default(),
        })));
    }
    Ok(gathered)
}

impl<C> Model<C> {
    /// Counts a call, and says whether there have been enough to repay an upload.
    pub fn is_called_often(&self) -> bool {
        let is_often = self.calls.load(Ordering::Relaxed) >= CALLS_BEFORE_UPLOAD;
        if !is_often {
            self.calls.fetch_add(1, Ordering::Relaxed);
        }
        is_often
    }

    /// The model in static buffers, if it can be drawn from them.
    pub fn in_driver(&self, backend: &mut Backend, form: ModelForm) -> Result<Option<Arc<StaticModel>>> {
        let mut forms = self.in_driver.of(backend);
        match forms.iter().find(|(own, _)| *own == form) {
            Some((_, known)) => Ok(known.clone()),
            None if forms.len() == MOST_FORMS => Ok(None),
            None => {
                let built = self.layout(form.attribs).map(|layout| self.build(backend, form, layout)).transpose()?;
                Ok(forms.push_mut((form, built.map(Arc::new))).1.clone())
            }
        }
    }

    /// The layout that holds those of `read` which the list gives, unless it gives one to only some of its meshes.
    pub fn layout(&self, read: AttribSet) -> Option<AttribSet> {
        let (mut set, mut given) = (AttribSet::of(Attrib::NORMAL), None);
        for op in &self.ops {
            match op {
                Op::Set(attrib, _) => set.insert(*attrib),
                Op::Mesh(mesh) => {
                    let own = AttribSet(mesh.layout.union(set).0 & read.0);
                    (*given.get_or_insert(own) == own).then_some(())?;
                }
                _ => {}
            }
        }
        given.map(|given| given.union(layout_for(AttribSet::default())))
    }

    fn build(&self, backend: &mut Backend, form: ModelForm, layout: AttribSet) -> Result<StaticModel> {
        let (mut data, mut indices, mut parts) = (Vec::new(), Vec::<u32>::new(), Vec::<Part>::new());
        let (mut values, mut winding): (Current, _) = ([Vec4::W; Attrib::COUNT], form.winding);
        values[Attrib::NORMAL.index()] = form.normal.unwrap_or(Vec4::Z);
        // The `work` is how often the vertex stage has run for the latest object.
        let (mut draws, mut has_changed, mut work) = (Draws::default(), [true; 2], 0);
        let (mut packer, limits) = (form.is_expanded.then(Packer::default), &backend.capabilities);
        let end_block = |parts: &mut [Part], draws: &mut Draws, packer: &mut Option<Packer>| -> Result {
            let spans = packer.as_mut().map_or(Ok(0), |packer| packer.end_span(limits))?;
            let mut ended = std::mem::replace(draws, Draws { spans: spans..spans, ..Draws::default() });
            ended.spans.end = spans;
            if let Some(last) = parts.last_mut() {
                last.draws = Some(Box::new(ended));
            }
            Ok(())
        };
        for op in &self.ops {
            let mesh: &Mesh = match op {
                Op::Mesh(mesh) => mesh,
                other => {
                    match *other {
                        Op::Set(attrib, value) => values[attrib.index()] = value,
                        Op::FrontFace(own) => winding = winding.and(Some(own)),
                        Op::Matrix(ref edit) => has_changed[0] |= !matches!(**edit, MatrixEdit::Push),
                        _ => has_changed[1] = true,
                    }
                    continue;
                }
            };
            let is_new_object = (0..2).any(|kind| has_changed[kind] && form.slots[kind] > 0);
            let follows_large = is_new_object && std::mem::take(&mut work) >= limits.tuning.many_vertices;
            work += mesh.count * if form.is_expanded { Element::RUNS / 2 } else { 1 };
            if follows_large || !backend.has_room_after(&draws.plan, form.slots[0] + form.slots[1]) {
                end_block(&mut parts, &mut draws, &mut packer)?;
                has_changed = [true; 2];
            }
            let places = [Constant::Transform, Constant::Material].map(|kind| {
                let slots = form.slots[kind as usize];
                (std::mem::take(&mut has_changed[kind as usize]) && slots > 0).then(|| draws.plan.add(kind, slots))
            });
            parts.try_reserve(1)?;
            parts.push(Part { places, draws: None });

            let (start, first_vertex) = (data.len(), data.len() / layout.count());
            data.try_reserve(mesh.count * layout.count())?;
            data.resize(start + mesh.count * layout.count(), Vec4::ZERO);
            mesh.vertices().copy_tagged(&mut data[start..], layout, draws.plan.tag(), &values);
            if let Some(packer) = &mut packer {
                let vertices = Vertices { data: &data[start..], layout, count: mesh.count };
                packer.add(limits, mesh, vertices, Form { mode: PolygonMode::Line, clip_planes: 0 })?;
                data.clear();
                continue;
            }
            let own = mesh.indices(|vertex| (first_vertex + vertex) as u32)?;
            match draws.indices.last_mut() {
                Some((range, last)) if *last == winding => range.end += own.len(),
                _ => draws.indices.push((indices.len()..indices.len() + own.len(), winding)),
            }
            indices.try_reserve(own.len())?;
            indices.extend(own);
        }
        end_block(&mut parts, &mut draws, &mut packer)?;
        let buffers = match packer {
            Some(packer) => ModelBuffers::Expanded(packer.upload(backend)?),
            None => ModelBuffers::Indexed(super::mesh::upload(backend, &data, layout, indices)?),
        };
        Ok(StaticModel { buffers, parts })
    }
}
