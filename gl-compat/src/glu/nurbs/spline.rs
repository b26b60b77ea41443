//! B-splines, and the Bézier pieces that they are made of.

use super::Fault;
use glam::{DVec3, DVec4, Vec2};

const MOST_ORDER: usize = 24;

pub struct Knots {
    values: Vec<f64>,
    order: usize,
}

impl Knots {
    pub fn new(values: &[f32], order: usize) -> Result<Self, Fault> {
        Err(match values.len() {
            _ if !(1..=MOST_ORDER).contains(&order) => Fault::Order,
            count if count < 2 * order => Fault::TooFewKnots,
            _ if !values.iter().all(|value| value.is_finite()) => Fault::KnotNotFinite,
            count if values[count - order] <= values[order - 1] => Fault::EmptyRange,
            _ if !values.is_sorted() => Fault::DecreasingKnots,
            _ if values.windows(order + 1).any(|run| run[0] == run[order]) => Fault::Multiplicity,
            _ => return Ok(Self { values: values.iter().map(|&value| value.into()).collect(), order }),
        })
    }

    /// The second axis of a curve, along which nothing changes.
    pub fn constant() -> Self {
        Self { values: vec![0.0, 1.0], order: 1 }
    }

    /// The number of control points.
    pub fn points(&self) -> usize {
        self.values.len() - self.order
    }

    /// Those from the start of the spline to its end.
    pub(super) fn in_range(&self) -> &[f64] {
        &self.values[self.order - 1..=self.points()]
    }

    /// The first control point that shapes an interval with no knot inside.
    fn first_point(&self, [start, _]: [f64; 2]) -> usize {
        span(self.in_range(), start)
    }

    /// The Bézier points of that interval, from the control points that shape it. Each is a value of the blossom, which
    /// de Boor's steps give when each takes one of the interval's ends.
    fn to_bezier(&self, interval: [f64; 2], points: &[DVec4]) -> Vec<DVec4> {
        let (knots, order) = (&self.values[self.first_point(interval)..], self.order);
        let blossom = |ends: usize| {
            let mut row = points.to_vec();
            for step in 1..order {
                let at = interval[usize::from(step <= ends)];
                for index in (step..order).rev() {
                    let share = (at - knots[index]) / (knots[index + order - step] - knots[index]);
                    row[index] = row[index - 1].lerp(row[index], share);
                }
            }
            row[order - 1]
        };
        (0..order).map(blossom).collect()
    }
}

/// Which interval between rising `knots` holds `at`.
pub(super) fn span(knots: &[f64], at: f64) -> usize {
    knots.partition_point(|&knot| knot <= at).clamp(1, knots.len() - 1) - 1
}

pub struct Spline {
    pub(super) knots: [Knots; 2],
    /// The second axis varies fastest.
    points: Vec<DVec4>,
}

impl Spline {
    /// `point` gives each control point by its index along the two axes.
    pub fn new(knots: [Knots; 2], point: impl Fn(usize, usize) -> DVec4) -> Self {
        let [along_u, along_v] = knots.each_ref().map(Knots::points);
        Self { knots, points: (0..along_u * along_v).map(|index| point(index / along_v, index % along_v)).collect() }
    }

    /// The part over intervals with no knot inside.
    pub(super) fn piece(&self, domains: [[f64; 2]; 2]) -> Bezier {
        let ([u, v], [along_u, along_v]) = (&self.knots, domains);
        let rows = self.points.chunks(v.points()).skip(u.first_point(along_u)).take(u.order);
        let rows: Vec<_> = rows.map(|row| v.to_bezier(along_v, &row[v.first_point(along_v)..][..v.order])).collect();
        let column = |index: usize| u.to_bezier(along_u, &rows.iter().map(|row| row[index]).collect::<Vec<_>>());
        let columns: Vec<_> = (0..v.order).map(column).collect();
        let points = (0..u.order * v.order).map(|index| columns[index % v.order][index / v.order]).collect();
        Bezier { orders: [u.order, v.order], domains, points }
    }
}

pub struct Bezier {
    pub orders: [usize; 2],
    pub domains: [[f64; 2]; 2],
    /// The second axis varies fastest.
    pub points: Vec<DVec4>,
}

impl Bezier {
    pub fn value(&self, at: Vec2) -> DVec4 {
        self.evaluate(self.shares(at))[0]
    }

    /// The unit normal of a map of positions.
    pub fn normal(&self, at: Vec2) -> DVec3 {
        let normal = |shares: [f64; 2]| {
            let [point, along_u, along_v] = self.evaluate(shares);
            let projected = |slope: DVec4| slope.truncate() * point.w - point.truncate() * slope.w;
            projected(along_u).cross(projected(along_v)).try_normalize()
        };
        // Where a whole side is one point, as at a pole, the normal is that of the surface beside it.
        let shares = self.shares(at);
        normal(shares).or_else(|| normal(shares.map(|share| share.clamp(1e-6, 1.0 - 1e-6)))).unwrap_or_default()
    }

    fn shares(&self, at: Vec2) -> [f64; 2] {
        [0, 1]
            .map(|axis| (f64::from(at[axis]) - self.domains[axis][0]) / (self.domains[axis][1] - self.domains[axis][0]))
    }

    /// The value, and the directions in which it changes along each axis.
    pub(super) fn evaluate(&self, [u, v]: [f64; 2]) -> [DVec4; 3] {
        let rows: Vec<_> = self.points.chunks(self.orders[1]).map(|row| de_casteljau(row.iter().copied(), v)).collect();
        let [[value, along_u], [along_v, _]] = [0, 1].map(|part| de_casteljau(rows.iter().map(|row| row[part]), u));
        [value, along_u, along_v]
    }
}

/// A curve's value, and its direction.
fn de_casteljau(points: impl ExactSizeIterator<Item = DVec4>, share: f64) -> [DVec4; 2] {
    let (mut row, order, mut direction) = ([DVec4::ZERO; MOST_ORDER], points.len(), DVec4::ZERO);
    row.iter_mut().zip(points).for_each(|(slot, point)| *slot = point);
    for remaining in (1..order).rev() {
        direction = row[1] - row[0];
        // In this form equal neighbours come through exactly.
        (0..remaining).for_each(|index| row[index] += (row[index + 1] - row[index]) * share);
    }
    [row[0], direction]
}
