//! Draws with instances, restarts or a base vertex, and those that the pipeline must have as they were given.

use super::unconverted::draw_unconverted;
use super::{ArraySource, Memory, Selection, View, gather};
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{Features, Repeat};
use crate::error::require;
use crate::geometry::Vertices;
use crate::geometry::fetch::{Format, Indices};
use crate::pipeline::Drawing;
use crate::{Context, DataType, Error, Primitive, Result};
use glam::Vec4;

/// What a draw of OpenGL 3 has beyond its vertices.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Extras {
    /// `None` for a call that is not an instanced one.
    pub instances: Option<u32>,
    pub base_vertex: i32,
}

impl Extras {
    pub const NONE: Self = Self { instances: None, base_vertex: 0 };
}

/// Arrays that start at another vertex, or that are seen by one instance.
pub struct Moved<'a> {
    source: &'a dyn ArraySource,
    base_vertex: i32,
    instance: Option<u32>,
}

impl<'a> Moved<'a> {
    pub fn by(source: &'a dyn ArraySource, base_vertex: i32) -> Self {
        Self { source, base_vertex, instance: None }
    }

    /// Each array with a divisor has one value for all vertices.
    pub(super) fn for_instance(source: &'a dyn ArraySource, instance: u32) -> Self {
        Self { source, base_vertex: 0, instance: Some(instance) }
    }
}

impl ArraySource for Moved<'_> {
    fn attribs(&self) -> AttribSet {
        self.source.attribs()
    }

    fn view(&self, attrib: Attrib) -> View<'_> {
        if attrib == Attrib::IDS {
            return View { memory: Memory::Slice(&[0; size_of::<Vec4>()]), format: Format::slots(0) };
        }
        let View { memory, format } = self.source.view(attrib);
        let from = |element: i64| memory.advanced((element * i64::from(format.stride)) as isize);
        match (self.source.divisor(attrib), self.instance) {
            (0, _) => View { memory: from(self.base_vertex.into()), format },
            (divisor, Some(instance)) => {
                View { memory: from((instance / divisor).into()), format: Format { stride: 0, ..format } }
            }
            (_, None) => View { memory, format },
        }
    }

    fn has_divisors(&self) -> bool {
        self.source.has_divisors()
    }

    fn divisor(&self, attrib: Attrib) -> u32 {
        self.source.divisor(attrib)
    }

    fn base_vertex(&self) -> i32 {
        self.base_vertex
    }
}

impl<'a> Selection<'a> {
    /// The parts between the indices that are `restart`.
    pub(super) fn runs(&self, restart: Option<u32>) -> impl Iterator<Item = Selection<'a>> {
        let (split, mut start) = (self.indices.zip(restart), 0);
        let parts = std::iter::from_fn(move || {
            let (all @ Indices { bytes, ty }, restart) = split.filter(|(all, _)| start < all.count())?;
            let end = (start..all.count()).find(|&at| all.get(at) == restart as usize).unwrap_or(all.count());
            let indices =
                Indices { bytes: &bytes[std::mem::replace(&mut start, end + 1) * ty.bytes()..end * ty.bytes()], ty };
            Some(Selection { range: indices.range(), indices: Some(indices), index_buffer: None })
        });
        parts.filter(|run| run.count() > 0).chain(split.is_none().then(|| self.clone()))
    }
}

impl Context {
    #[cold]
    pub(crate) fn draw_range_with(
        &mut self,
        source: &dyn ArraySource,
        primitive: Primitive,
        first: usize,
        count: usize,
        instances: u32,
    ) -> Result {
        self.check_not_recorded(Some(instances))?;
        let range = first..first.checked_add(count).ok_or(super::OUTSIDE)?;
        self.draw_repeated(source, primitive, &Selection { range, indices: None, index_buffer: None }, instances, None)
    }

    #[cold]
    pub(crate) fn draw_indices_with(
        &mut self,
        source: &dyn ArraySource,
        primitive: Primitive,
        (memory, ty, count): (Memory, DataType, usize),
        Extras { instances, base_vertex }: Extras,
        restart: Option<u32>,
    ) -> Result {
        self.check_not_recorded(instances)?;
        let source = &Moved::by(source, base_vertex);
        self.with_selection((memory, ty, count), |gl, all| {
            let runs: Vec<_> = all.runs(restart).collect();
            let restart = restart.filter(|_| runs.iter().map(Selection::count).sum::<usize>() < count);
            let (start, end) =
                (runs.iter().map(|run| run.range.start).min(), runs.iter().map(|run| run.range.end).max());
            let selection = Selection { range: start.unwrap_or(0)..end.unwrap_or(0), ..all.clone() };
            match (instances, restart) {
                (None, None) => gl.draw_selection(source, primitive, all),
                _ if gl.lists.recorder.is_some() => {
                    runs.iter().try_for_each(|run| gl.record_selection(source, primitive, run))
                }
                _ => gl.draw_repeated(source, primitive, &selection, instances.unwrap_or(1), restart),
            }
        })
    }

    /// The error is raised at once, and not when the list runs.
    fn check_not_recorded(&mut self, instances: Option<u32>) -> Result {
        require(
            instances.is_none_or(|count| i32::try_from(count).is_ok()),
            Error::InvalidValue("there are too many instances"),
        )?;
        require(
            instances.is_none() || self.lists.recorder.is_none(),
            Error::InvalidOperation("a list cannot hold an instanced draw"),
        )
    }

    #[inline(never)]
    pub(super) fn draw_repeated(
        &mut self,
        source: &dyn ArraySource,
        primitive: Primitive,
        selection: &Selection,
        instances: u32,
        restart: Option<u32>,
    ) -> Result {
        self.check_outside_begin()?;
        self.prepare_for(primitive.class())?;
        let (read, mut repeat) = (self.pipeline.attribs_read(primitive.class()), Repeat { instances, ..Repeat::ONCE });
        let attribs = AttribSet(source.attribs().0 & read.0);
        attribs.iter().for_each(|attrib| repeat.divisors[attrib.index()] = source.divisor(attrib));
        let has_positions = source.attribs().contains(Attrib::POSITION) || self.pipeline.has_user_vertex_stage();
        let runs = selection.runs(restart).filter(|_| has_positions);
        let count =
            runs.map(|run| primitive.element_count(run.count())).sum::<usize>().saturating_mul(instances as usize);

        let mut drawing = self.drawing();
        let needs = Features::PRIMITIVE_RESTART | Features::BASE_VERTEX | Features::GREATEST_INDEX;
        let restarts_in_driver = drawing.takes_whole(primitive) && drawing.backend.capabilities.has(needs);
        repeat.restart = restart.filter(|_| restarts_in_driver);
        let (shaded, own_restart) =
            (attribs.without(AttribSet::of(Attrib::EDGE_FLAG)), restart.filter(|_| !restarts_in_driver));
        let direct = |drawing: &mut Drawing| {
            draw_unconverted(
                drawing,
                &Moved::by(source, 0),
                shaded,
                primitive,
                selection,
                Some((&repeat, own_restart, source.base_vertex())),
            )
        };
        if !drawing.draw_directly(primitive, count, repeat, shaded != attribs, &direct)? {
            return Ok(());
        }
        let (layout, mut data) = (AttribSet(attribs.0 | read.0 & AttribSet::of(Attrib::IDS).0), Vec::new());
        for (instance, run) in
            (0..instances).flat_map(|instance| selection.runs(restart).map(move |run| (instance, run)))
        {
            let length = gather(&mut data, &Moved::for_instance(source, instance), layout, &run)?.data.len();
            if layout.contains(Attrib::IDS) {
                for (position, vertex) in data[..length].chunks_exact_mut(layout.count()).enumerate() {
                    let index = run.indices.map_or(run.range.start + position, |indices| indices.get(position)) as i32;
                    vertex[layout.rank(Attrib::IDS)] =
                        bytemuck::cast([index.wrapping_add(source.base_vertex()), instance as i32, 0, 0]);
                }
            }
            drawing.draw_assembled(primitive, Vertices { data: &data[..length], layout, count: run.count() })?;
        }
        Ok(())
    }
}
