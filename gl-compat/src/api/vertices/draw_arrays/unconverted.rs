//! Large draws, whose arrays go to the driver as they are wherever it can read them.

use super::{ArraySource, Memory, OUTSIDE, Selection, View};
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{Data, Elements, Features, Input, Repeat, Resource};
use crate::error::require;
use crate::geometry::fetch::{Format, Indices};
use crate::limits::VERTEX_ATTRIBS;
use crate::objects::Resident;
use crate::pipeline::Drawing;
use crate::{DataType, Error, Primitive, Result};
use glam::Vec4;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// Where a draw finds an array that is in a buffer object.
enum Stored {
    /// As it is, with the offset of element 0, which may wrap.
    Resident(Rc<Resident>, usize, Format),
    /// As full attributes, from this offset on.
    ConvertedOnce(Arc<Resource>, usize),
    /// The elements that this draw uses.
    Converted(Vec<Vec4>),
}

/// `None` for an array in the caller's memory.
#[inline]
fn store_array(drawing: &mut Drawing, view: View, range: &Range<usize>) -> Result<Option<Stored>> {
    let View { memory: Memory::Buffer(buffer, offset), format } = view else {
        return view.with_elements(range, |_| Ok(None));
    };
    let backend = &mut *drawing.backend;
    if backend.capabilities.reads_array(format) && offset.is_multiple_of(format.ty.bytes()) {
        let resident = drawing.pipeline.residents.find(buffer, backend)?;
        let start = offset.wrapping_add(range.start.saturating_mul(format.stride as usize));
        require(start.checked_add(format.span(range.len())).is_some_and(|end| end <= resident.length), OUTSIDE)?;
        return Ok(Some(Stored::Resident(resident, offset, format)));
    }
    view.with_elements(range, |_| Ok(()))?;
    if offset as isize >= 0
        && let Some((copy, start)) = buffer.converted(backend, format, offset, range.len())?
    {
        return Ok(Some(Stored::ConvertedOnce(copy, start)));
    }
    view.with_elements(range, |bytes| format.convert_all(bytes)).map(Stored::Converted).map(Some)
}

/// `later` has what the back end has been told to repeat, a restart index that it has not, and the base vertex.
#[inline(never)]
pub(super) fn draw_unconverted(
    drawing: &mut Drawing,
    source: &impl ArraySource,
    attribs: AttribSet,
    primitive: Primitive,
    selection: &Selection,
    later: Option<(&Repeat, Option<u32>, i32)>,
) -> Result {
    let (range, count) = (&selection.range, selection.count());
    let (repeat, own_restart, base_vertex) = later.unwrap_or((&Repeat::ONCE, None, 0));
    let of_instances = |attrib: Attrib| match repeat.divisors[attrib.index()] {
        0 => None,
        divisor => Some(0..repeat.instances.div_ceil(divisor) as usize),
    };
    let mut arrays: [Option<Stored>; VERTEX_ATTRIBS] = Default::default();
    // The driver counts from element 0 when it has all of every array, so that its pointers can stay as they are.
    let has_base_vertex = drawing.backend.capabilities.has(Features::BASE_VERTEX);
    let mut origin = if later.is_some() && !has_base_vertex { range.start } else { 0 };
    for (stored, attrib) in arrays.iter_mut().zip(attribs.iter()) {
        *stored = store_array(drawing, source.view(attrib), of_instances(attrib).as_ref().unwrap_or(range))?;
        if !matches!(stored, Some(Stored::Resident(_, offset, _) | Stored::ConvertedOnce(_, offset)) if *offset as isize >= 0)
        {
            origin = range.start;
        }
    }
    require(i32::try_from(range.end.max(count.saturating_mul(3))).is_ok(), Error::OutOfMemory)?;
    let current = drawing.builder.current();
    let input = |attrib: Attrib| {
        if !attribs.contains(attrib) {
            let ids = || bytemuck::cast([base_vertex.wrapping_add(origin as i32), 0, 1, 0]);
            return Input::Constant(if attrib == Attrib::IDS { ids() } else { current[attrib.index()] });
        }
        let (origin, length) = of_instances(attrib).map_or((origin, range.len()), |range| (0, range.end));
        let in_driver = |copy, offset: usize, format: Format| {
            Input::Array(Data::Buffer(copy, offset.wrapping_add(origin * format.stride as usize)), format)
        };
        match &arrays[attribs.rank(attrib)] {
            Some(Stored::Resident(resident, offset, format)) => in_driver(&resident.copy, *offset, *format),
            Some(Stored::ConvertedOnce(copy, offset)) => in_driver(copy, *offset, Format::slots(1)),
            Some(Stored::Converted(all)) => Input::Array(Data::Client(bytemuck::cast_slice(all)), Format::slots(1)),
            None => {
                let View { memory, format } = source.view(attrib);
                let bytes = memory.client_bytes(origin * format.stride as usize, format.span(length));
                Input::Array(Data::Client(bytes.unwrap_or_default()), format)
            }
        }
    };
    let Some(indices) = selection.indices else {
        return drawing.draw_large(primitive, &input, range.start - origin, count, None);
    };
    if own_restart.is_some() {
        let mut all = Vec::new();
        for run in selection.runs(own_restart).filter_map(|run| run.indices) {
            primitive.write_indices(run.count(), &mut all, |position| (run.get(position) - origin) as u32)?;
        }
        let (data, count) = (Data::Client(bytemuck::cast_slice(&all)), all.len());
        let elements = Elements::Indexed { data, ty: DataType::U32, count, base: 0 };
        return drawing.backend.draw_direct(primitive.class().primitive(), &|attrib| input(attrib), elements);
    }
    let has_greatest = range.end as u64 == 1 << (8 * indices.ty.bytes());
    let must_rewrite =
        origin != 0 && !has_base_vertex || has_greatest && !drawing.backend.capabilities.has(Features::GREATEST_INDEX);
    if !drawing.takes_whole(primitive) || must_rewrite && range.end - origin > u16::MAX.into() {
        return drawing.draw_large(primitive, &input, 0, count, Some(&|position| indices.get(position) - origin));
    }
    let (copy, mut rewritten);
    let (data, ty, base) = match selection.index_buffer {
        _ if must_rewrite => {
            rewritten = crate::pixels::try_filled(0, count)?;
            indices.write_offset(origin.wrapping_neg() as u16, &mut rewritten);
            (Data::Client(Indices::of_shorts(&rewritten).bytes), DataType::U16, 0)
        }
        Some((buffer, offset)) if offset.is_multiple_of(indices.ty.bytes()) => {
            copy = buffer.in_driver(drawing.backend, true)?;
            (Data::Buffer(&copy, offset), indices.ty, -(origin as i32))
        }
        _ => (Data::Client(indices.bytes), indices.ty, -(origin as i32)),
    };
    drawing.backend.draw_direct(primitive, &|attrib| input(attrib), Elements::Indexed { data, ty, count, base })
}
