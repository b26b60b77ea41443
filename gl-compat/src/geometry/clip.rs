//! Clipping against the view volume and the user's planes (section 2.12).

use super::shaded::{Shaded, slot};
use crate::Cap;
use crate::attrib::set_bits;
use crate::state::Enables;

const VOLUME_PLANES: usize = 6;

/// A corner of a polygon, and whether the edge that starts there is part of the outline.
#[derive(Clone, Copy)]
pub struct Corner {
    pub vertex: usize,
    pub starts_edge: bool,
}

/// The planes to clip against: a bit for each of the view volume's, then for each of the user's.
#[derive(Clone, Copy)]
pub struct Planes(u32);

impl Planes {
    pub fn new(enables: &Enables) -> Self {
        // The near and the far plane come last.
        let volume = VOLUME_PLANES - if enables.has(Cap::DepthClamp) { 2 } else { 0 };
        Self(((1 << volume) - 1) | u32::from(enables.clip_planes()) << VOLUME_PLANES)
    }

    /// A bit for each plane that the vertex is outside of. A vertex that is not a number is outside of all.
    pub fn outside(self, pool: &Shaded, vertex: usize) -> u32 {
        let clip = pool.clip(vertex);
        if !clip.is_finite() {
            return u32::MAX;
        }
        set_bits(self.0).filter(|&plane| distance(pool, vertex, plane) < 0.0).fold(0, |bits, plane| bits | 1 << plane)
    }

    /// The planes that cross the element, or `None` when nothing of it is left.
    fn crossing(self, pool: &Shaded, vertices: impl Iterator<Item = usize>) -> Option<u32> {
        let codes = vertices.map(|vertex| self.outside(pool, vertex));
        let (any, all) = codes.fold((0, u32::MAX), |(any, all), code| (any | code, all & code));
        (all == 0 && any != u32::MAX).then_some(any)
    }

    /// The part of the line that is inside.
    pub fn clip_line(self, pool: &mut Shaded, [from, to]: [usize; 2]) -> Option<[usize; 2]> {
        let (mut start, mut end) = (0.0f32, 1.0f32);
        for plane in set_bits(self.crossing(pool, [from, to].into_iter())?) {
            let (near, far) = (distance(pool, from, plane), distance(pool, to, plane));
            let crossing = near / (near - far);
            if near < 0.0 { start = start.max(crossing) } else { end = end.min(crossing) }
        }
        (start < end).then(|| {
            let first = if start > 0.0 { pool.push_between(from, to, start) } else { from };
            [first, if end < 1.0 { pool.push_between(from, to, end) } else { to }]
        })
    }

    /// Cuts `polygon` down to the part that is inside. `spare` is scratch space.
    pub fn clip_polygon(self, pool: &mut Shaded, polygon: &mut Vec<Corner>, spare: &mut Vec<Corner>) {
        let Some(crossing) = self.crossing(pool, polygon.iter().map(|corner| corner.vertex)) else {
            return polygon.clear();
        };
        for plane in set_bits(crossing) {
            spare.clear();
            for (index, &corner) in polygon.iter().enumerate() {
                let next = polygon[(index + 1) % polygon.len()].vertex;
                let (here, there) = (distance(pool, corner.vertex, plane), distance(pool, next, plane));
                // Always measured from the inside, so that neighbouring polygons get the same point.
                if here >= 0.0 {
                    spare.push(corner);
                    if there < 0.0 {
                        let vertex = pool.push_between(corner.vertex, next, here / (here - there));
                        // As in Mesa, a cut shows in outlines along a user's plane but not along the view volume.
                        spare.push(Corner { vertex, starts_edge: plane >= VOLUME_PLANES });
                    }
                } else if there >= 0.0 {
                    spare.push(Corner {
                        vertex: pool.push_between(next, corner.vertex, there / (there - here)),
                        ..corner
                    });
                }
            }
            std::mem::swap(polygon, spare);
        }
    }
}

#[inline]
fn distance(pool: &Shaded, vertex: usize, plane: usize) -> f32 {
    let clip = pool.clip(vertex);
    match plane.checked_sub(VOLUME_PLANES) {
        Some(user) => pool.vertex(vertex)[slot::DISTANCES + user / 4][user % 4],
        None if plane.is_multiple_of(2) => clip.w - clip[plane / 2],
        None => clip.w + clip[plane / 2],
    }
}
