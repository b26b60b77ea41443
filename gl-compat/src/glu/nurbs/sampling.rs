//! How finely a patch is divided, from the bounds that its control points put on its derivatives.

use super::Bezier;
use glam::{DMat4, DVec2, DVec3, DVec4};

/// The most steps along one patch, and along a shape that has fewer patches than that. A tolerance that would take more
/// is not met.
const MOST_STEPS: usize = 256;
const MOST_LINES: usize = 1024;
/// For a patch that reaches behind the eye, and so has no size in the window.
const UNMEASURED_STEPS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// The greatest length of an edge.
    PathLength(f64),
    /// The greatest distance from the true shape.
    ParametricError(f64),
    /// The steps to a unit of each parameter.
    DomainDistance([f64; 2]),
}

#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    pub method: Method,
    /// The viewport's size, if lengths are in its pixels and not in the object's units.
    pub window: Option<DVec2>,
    pub to_clip_space: DMat4,
    pub culling: bool,
}

impl Sampling {
    pub(super) fn culls(&self, patch: &Bezier) -> bool {
        let is_beyond = |axis: usize, sign: f64| {
            patch.points.iter().all(|&point| {
                let clip = self.to_clip_space * point * point.w.signum();
                clip[axis] * sign > clip.w
            })
        };
        self.culling && (0..3).any(|axis| is_beyond(axis, 1.0) || is_beyond(axis, -1.0))
    }

    pub(super) fn steps(&self, patch: &Bezier) -> [usize; 2] {
        let place = |&point: &DVec4| match self.window {
            Some(size) => {
                let clip = self.to_clip_space * point;
                (clip.w * point.w > 0.0).then(|| (DVec2::new(clip.x, clip.y) / clip.w * size / 2.0).extend(0.0))
            }
            None => (point.w != 0.0).then(|| point.truncate() / point.w),
        };
        let net =
            patch.points.iter().map(place).collect::<Option<_>>().map(|points| Net { orders: patch.orders, points });
        [0, 1].map(|axis| {
            let steps = match (self.method, &net) {
                _ if patch.orders[axis] == 1 => 1.0,
                (Method::DomainDistance(rates), _) => rates[axis] * (patch.domains[axis][1] - patch.domains[axis][0]),
                (_, None) => UNMEASURED_STEPS as f64,
                // A cell's diagonal is an edge too.
                (Method::PathLength(length), Some(net)) => {
                    net.derivative(axis).longest() / length * if patch.orders[1] > 1 { 2.0 } else { 1.0 }
                }
                (Method::ParametricError(error), Some(net)) => {
                    let slope = net.derivative(axis);
                    ((slope.derivative(0).longest() + slope.derivative(1).longest()) / (4.0 * error)).sqrt()
                }
            };
            (steps.ceil() as usize).clamp(1, MOST_STEPS)
        })
    }
}

/// The control points of a patch or of one of its derivatives.
pub(super) struct Net {
    pub orders: [usize; 2],
    pub points: Vec<DVec3>,
}

impl Net {
    pub fn derivative(&self, axis: usize) -> Self {
        let (mut orders, row) = (self.orders, self.orders[1]);
        orders[axis] = orders[axis].saturating_sub(1);
        let difference = |index: usize| {
            let at = index / orders[1] * row + index % orders[1];
            (self.points[at + [row, 1][axis]] - self.points[at]) * orders[axis] as f64
        };
        Self { orders, points: (0..orders[0] * orders[1]).map(difference).collect() }
    }

    pub fn longest(&self) -> f64 {
        self.points.iter().map(|point| point.length()).fold(0.0, f64::max)
    }
}

/// The `breaks`, with each span between them divided into its `steps`.
pub(super) fn divide(breaks: &[f64], steps: &[usize]) -> Vec<f64> {
    let excess = steps.iter().sum::<usize>().div_ceil(MOST_LINES);
    let mut lines = Vec::new();
    for (&[start, end], steps) in breaks.array_windows().zip(steps) {
        let steps = steps.div_ceil(excess);
        lines.extend((0..steps).map(|step| start + (end - start) * step as f64 / steps as f64));
    }
    lines.extend(breaks.last());
    lines
}
