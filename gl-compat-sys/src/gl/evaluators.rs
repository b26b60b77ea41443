//! Evaluator maps, whose control points C gives with strides.

use super::convert::Number;
use super::memory::{Answer, put_all};
use gl_compat::raw::{UNKNOWN_NAME, Value};
use gl_compat::{Context, Error, GlEnum, MapTarget, Result, consts, limits};

const SURFACE_OFFSET: u32 = consts::MAP2_COLOR_4 - consts::MAP1_COLOR_4;

/// # Safety
/// `points` is null, or holds a control point at each multiple of the strides below the orders.
unsafe fn gather<T: Number>(
    target: MapTarget,
    strides: [i32; 2],
    orders: [i32; 2],
    points: *const T,
) -> Result<Vec<f32>> {
    let components = target.components();
    let is_valid =
        |axis: usize| (1..=limits::EVAL_ORDER as i32).contains(&orders[axis]) && strides[axis] >= components as i32;
    if !is_valid(0) || !is_valid(1) || points.is_null() {
        return Err(Error::InvalidValue("an order or a stride is out of range, or there are no control points"));
    }
    let starts = |axis: usize| (0..orders[axis] as usize).map(move |index| index * strides[axis] as usize);
    let offsets = starts(0).flat_map(|u| starts(1).flat_map(move |v| u + v..u + v + components));
    // SAFETY: the caller's promise.
    Ok(offsets.map(|offset| unsafe { points.add(offset).read_unaligned() }.to_f32()).collect())
}

/// # Safety
/// As for `glMap1`.
pub unsafe fn map_1<T: Number>(
    gl: &mut Context,
    target: u32,
    domain: [f32; 2],
    stride: i32,
    order: i32,
    points: *const T,
) -> Result {
    let target = MapTarget::from_gl(target)?;
    // SAFETY: the caller's promise.
    gl.map_1(target, domain, &unsafe { gather(target, [stride; 2], [order, 1], points) }?);
    Ok(())
}

/// # Safety
/// As for `glMap2`.
pub unsafe fn map_2<T: Number>(
    gl: &mut Context,
    target: u32,
    domains: [[f32; 2]; 2],
    strides: [i32; 2],
    orders: [i32; 2],
    points: *const T,
) -> Result {
    let target = MapTarget::from_gl(target.wrapping_sub(SURFACE_OFFSET))?;
    // SAFETY: the caller's promise.
    gl.map_2(target, domains, orders.map(|order| order as usize), &unsafe { gather(target, strides, orders, points) }?);
    Ok(())
}

/// # Safety
/// As for `glGetMap`.
pub unsafe fn get_map<T: Answer>(gl: &Context, target: u32, name: u32, out: *mut T) -> Result {
    let map = match MapTarget::from_gl(target) {
        Ok(target) => gl.get_map_1(target),
        Err(_) => gl.get_map_2(MapTarget::from_gl(target.wrapping_sub(SURFACE_OFFSET))?),
    };
    let values: Vec<Value> = match name {
        consts::COEFF => map.points.into_iter().map(Value::from).collect(),
        consts::ORDER => map.orders.into_iter().map(Value::from).collect(),
        consts::DOMAIN => map.domains.into_iter().map(Value::from).collect(),
        _ => return Err(UNKNOWN_NAME),
    };
    // SAFETY: the caller's promise.
    unsafe { put_all(out, values.iter().flat_map(T::convert)) };
    Ok(())
}
