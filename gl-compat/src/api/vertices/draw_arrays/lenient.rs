//! A C program's draw that reaches past the end of a buffer. The result is undefined, but drivers draw what is there,
//! and programs rely on that.

use super::{ArraySource, Memory};
use crate::attrib::Attrib;
use crate::geometry::Vertices;
use crate::geometry::fetch::Indices;
use crate::lists::{Mesh, Op};
use crate::{Context, DataType, Primitive, Result};
use glam::Vec4;

impl Context {
    #[cold]
    pub(crate) fn draw_range_leniently(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        first: usize,
        count: usize,
    ) -> Result {
        let view = source.view(Attrib::POSITION);
        let present = view.memory.length().map_or(count, |bytes| view.format.count_in(bytes).saturating_sub(first));
        self.draw_what_is_there(source, primitive, count.min(present), |position| first + position)
    }

    #[cold]
    pub(crate) fn draw_indices_leniently(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        memory: Memory,
        ty: DataType,
        count: usize,
    ) -> Result {
        let count = memory.length().map_or(count, |bytes| count.min(bytes / ty.bytes()));
        let drawn = memory.with_bytes(0, count.saturating_mul(ty.bytes()), |bytes| {
            self.draw_what_is_there(source, primitive, count, |position| Indices { bytes, ty }.get(position))
        });
        if drawn == Err(super::OUTSIDE) { self.draw_what_is_there(source, primitive, 0, |_| 0) } else { drawn }
    }

    /// A point, line or polygon that lacks a position is left out, and a strip ends there. Any other missing value is 0.
    fn draw_what_is_there(
        &mut self,
        source: &impl ArraySource,
        primitive: Primitive,
        count: usize,
        index: impl Fn(usize) -> usize,
    ) -> Result {
        if let Some(explainer) = &mut self.diagnostics.explainer {
            explainer.draw_past_the_end();
        }
        let (layout, size, mut data) = (source.attribs(), primitive.figure_size().unwrap_or(1), Vec::new());
        let is_there = |position: usize| {
            layout.contains(Attrib::POSITION) && source.view(Attrib::POSITION).element(index(position)).is_ok()
        };
        for figure in (0..count / size).map(|figure| figure * size..(figure + 1) * size) {
            if figure.clone().all(is_there) {
                data.try_reserve(size * layout.count())?;
                let vertex = |position: usize| {
                    layout.iter().map({
                        let index = index(position);
                        move |attrib| source.view(attrib).element(index).unwrap_or(Vec4::W)
                    })
                };
                data.extend(figure.flat_map(vertex));
            } else if primitive.figure_size().is_none() {
                break;
            }
        }
        if data.is_empty() {
            return Ok(());
        }
        if self.lists.recorder.is_some() {
            self.record(Op::Mesh(std::sync::Arc::new(Mesh::of_one(primitive, layout, data)?)));
            return Ok(());
        }
        self.check_outside_begin()?;
        self.prepare_for(primitive.class())?;
        self.drawing().draw(primitive, Vertices { data: &data, layout, count: data.len() / layout.count() })
    }
}
