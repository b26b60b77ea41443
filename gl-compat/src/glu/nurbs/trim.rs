//! Filling the part of a grid that is to the left of its trimming loops.
//!
//! The grid gets one more row wherever a loop turns or crosses a column. What is kept of each band between two rows is
//! then a few trapezoids. Each takes all the points on its two rows, so no vertex lies in another triangle's side.

use super::sampling::{Net, divide};
use super::{Fault, TrimCurve, sort_distinct};
use crate::consts as gl;
use glam::{DVec2, DVec4, Vec2};

const MOST_CURVE_STEPS: usize = 64;
/// Points that are nearer than these shares of the domain are one: the ends of a loop's curves, two points on a row, and
/// two rows.
const GAP: f64 = 1e-4;
const SAME_POINT: f64 = 1e-6;
const SAME_ROW: f64 = 1e-12;

fn projected(point: DVec4) -> DVec2 {
    DVec2::new(point.x, point.y) / point.w
}

/// The corners of a loop, whose splines are sampled about as finely as a grid with such a `cell`.
pub(super) fn close_loop(curves: &[TrimCurve], cell: DVec2) -> Result<Vec<DVec2>, Fault> {
    let parts: Vec<Vec<DVec2>> =
        curves.iter().map(|curve| sample(curve, cell)).filter(|part| !part.is_empty()).collect();
    if parts.is_empty() || !parts.iter().flatten().all(|point| point.is_finite()) {
        return Err(Fault::EmptyTrim);
    }
    let size = parts.iter().flatten().map(|point| point.abs().max_element()).fold(0.0, f64::max);
    let ends_at = |corners: &[DVec2], point: DVec2| corners[corners.len() - 1].abs_diff_eq(point, GAP * size);
    let mut corners = vec![parts[0][0]];
    for part in &parts {
        if !ends_at(&corners, part[0]) {
            return Err(Fault::TrimGap);
        }
        corners.extend(&part[1..]);
    }
    // As in Mesa, a loop that stops short of its start is closed with a straight line.
    if ends_at(&corners, corners[0]) {
        corners.pop();
    }
    Ok(corners)
}

fn sample(curve: &TrimCurve, cell: DVec2) -> Vec<DVec2> {
    let spline = match curve {
        TrimCurve::Polyline(points) => return points.iter().copied().map(projected).collect(),
        TrimCurve::Spline(spline) => spline,
    };
    let mut points = Vec::new();
    for &interval in spline.knots[0].in_range().array_windows().filter(|[start, end]| start < end) {
        let piece = spline.piece([interval, [0.0, 1.0]]);
        let in_cells = piece.points.iter().map(|&point| (projected(point) / cell).extend(0.0)).collect();
        let length = Net { orders: piece.orders, points: in_cells }.derivative(0).longest();
        // A hole stays round in a flat surface, whose grid may be one cell.
        let steps = (length.ceil() as usize).max(8 * piece.orders[0].saturating_sub(2)).clamp(1, MOST_CURVE_STEPS);
        points.pop();
        points
            .extend(divide(&[0.0, 1.0], &[steps]).into_iter().map(|share| projected(piece.evaluate([share, 0.0])[0])));
    }
    points
}

/// Gives `emit` each primitive, with a point inside it. None crosses one of the `breaks`, which are among the columns.
pub(super) fn fill(
    [columns, grid_rows]: &[Vec<f64>; 2],
    loops: &[Vec<DVec2>],
    breaks: &[f64],
    mut emit: impl FnMut(DVec2, u32, Vec<Vec2>),
) -> Result<(), Fault> {
    let [[left, right], [bottom, top]] = [columns, grid_rows].map(|lines| [lines[0], lines[lines.len() - 1]]);
    let whole =
        [vec![[left, bottom], [right, bottom], [right, top], [left, top]].into_iter().map(DVec2::from).collect()];
    let loops = if loops.is_empty() { &whole } else { loops };
    let edges: Vec<[DVec2; 2]> = loops
        .iter()
        .flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]))
        .filter(|[from, to]| from.y != to.y)
        .collect();

    let mut rows = grid_rows.clone();
    for &[from, to] in &edges {
        let shares = columns.iter().map(|column| (column - from.x) / (to.x - from.x));
        rows.extend(shares.filter(|share| (0.0..1.0).contains(share)).map(|share| from.y + (to.y - from.y) * share));
        rows.extend([from.y, to.y]);
    }
    rows.retain(|row| (bottom..=top).contains(row));
    sort_distinct(&mut rows, SAME_ROW * (top - bottom));

    let margin = SAME_POINT * (right - left);
    let bands = rows.array_windows().map(|&band| trapezoids(&edges, band, margin)).collect::<Result<Vec<_>, _>>()?;
    let points_on = |row: usize| {
        let below = bands[row.saturating_sub(1)..row].iter().flatten().flat_map(|sides| sides.map(|side| side[1]));
        let above = bands.get(row).into_iter().flatten().flat_map(|sides| sides.map(|side| side[0]));
        let is_new = |at: &f64| (left..right).contains(at) && between(columns, [*at; 2], margin).is_empty();
        let mut points: Vec<f64> = below.chain(above).filter(is_new).collect();
        sort_distinct(&mut points, margin);
        points.extend(columns);
        sort_distinct(&mut points, 0.0);
        points
    };
    let mut points = [Vec::new(), points_on(0)];
    for (row, band) in bands.iter().enumerate() {
        points = [std::mem::take(&mut points[1]), points_on(row + 1)];
        for ([first, last], &[start, end]) in
            band.iter().flat_map(|sides| breaks.array_windows().map(move |span| (sides, span)))
        {
            if first[0].min(first[1]) < end - margin && last[0].max(last[1]) > start + margin {
                let [lower, upper] = [0, 1].map(|side| {
                    let range = [first[side], last[side]].map(|at| at.clamp(start, end));
                    let at = |&along: &f64| Vec2::new(along as f32, rows[row + side] as f32);
                    between(&points[side], range, margin).iter().map(at).collect::<Vec<_>>()
                });
                let (mode, vertices) = stitch(&lower, &upper);
                if !vertices.is_empty() {
                    emit(DVec2::new(start.midpoint(end), rows[row].midpoint(rows[row + 1])), mode, vertices);
                }
            }
        }
    }
    Ok(())
}

fn between(points: &[f64], [start, end]: [f64; 2], margin: f64) -> &[f64] {
    let points = &points[points.partition_point(|&at| at < start - margin)..];
    &points[..points.partition_point(|&at| at <= end + margin)]
}

/// What is kept of a band: the left and the right side of each part, as where it meets the lower and the upper row.
fn trapezoids(edges: &[[DVec2; 2]], band: [f64; 2], margin: f64) -> Result<Vec<[[f64; 2]; 2]>, Fault> {
    let middle = band[0].midpoint(band[1]);
    let side = |&[from, to]: &[DVec2; 2]| {
        let along = |row: f64| from.x + (to.x - from.x) * ((row - from.y) / (to.y - from.y)).clamp(0.0, 1.0);
        (band.map(along), to.y < from.y)
    };
    let mut sides: Vec<_> = edges.iter().filter(|[from, to]| (from.y < middle) != (to.y < middle)).map(side).collect();
    // Where a hole touches the rim, an edge that descends goes first if nothing is kept so far, and last otherwise.
    sides.sort_by(|(a, _), (b, _)| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
    for index in 1..sides.len() {
        let [(before, descends), (after, _)] = [sides[index - 1], sides[index]];
        if (0..2).any(|row| before[row] > after[row] + margin) {
            return Err(Fault::TrimsCross);
        }
        if descends != (index % 2 == 1) && (0..2).all(|row| after[row] - before[row] <= margin) {
            sides.swap(index - 1, index);
        }
    }
    let kept = |pair: &[([f64; 2], bool)]| match *pair {
        [(first, true), (last, false)] => Ok([first, last]),
        _ => Err(Fault::TrimDirection),
    };
    sides.chunks(2).map(kept).collect()
}

/// Joins two rows of points with anticlockwise triangles.
fn stitch(lower: &[Vec2], upper: &[Vec2]) -> (u32, Vec<Vec2>) {
    if lower.len() == upper.len() && lower.len() > 1 {
        return (gl::TRIANGLE_STRIP, upper.iter().zip(lower).flat_map(|(&upper, &lower)| [upper, lower]).collect());
    }
    let (mut triangles, mut lower, mut upper) = (Vec::new(), lower, upper);
    loop {
        match (lower, upper) {
            (&[from, to, ..], &[apex, ref rest @ ..]) if rest.first().is_none_or(|next| to.x <= next.x) => {
                triangles.extend([from, to, apex]);
                lower = &lower[1..];
            }
            (&[apex, ..], &[from, to, ..]) => {
                triangles.extend([apex, to, from]);
                upper = &upper[1..];
            }
            _ => return (gl::TRIANGLES, triangles),
        }
    }
}
