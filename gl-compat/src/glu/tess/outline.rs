//! The boundary of a set of triangles, as closed loops.

use super::Triangle;
use rustc_hash::FxHashMap;

/// Follows boundary edges. Where loops touch, each keeps to its own side of the vertex, because the next edge is
/// found by turning through the triangles inside.
pub(super) fn trace(triangles: &[Triangle]) -> Vec<Vec<usize>> {
    // Edge `3 * t + c` starts at corner `c` of triangle `t`.
    let edges = 0..3 * triangles.len();
    let start = |edge: usize| triangles[edge / 3].vertices[edge % 3];
    let is_boundary = |edge: usize| triangles[edge / 3].boundary[edge % 3];
    let following = |edge: usize| edge - edge % 3 + (edge + 1) % 3;
    let inner_edges: FxHashMap<_, _> = edges
        .clone()
        .filter(|&edge| !is_boundary(edge))
        .map(|edge| ((start(edge), start(following(edge))), edge))
        .collect();

    let mut visited = vec![false; edges.len()];
    let mut loops = Vec::new();
    for first in edges.filter(|&edge| is_boundary(edge)) {
        let mut vertices = Vec::new();
        let mut next = Some(first);
        while let Some(edge) = next.filter(|&edge| !visited[edge]) {
            visited[edge] = true;
            next = if is_boundary(edge) {
                vertices.push(start(edge));
                Some(following(edge))
            } else {
                inner_edges.get(&(start(following(edge)), start(edge))).copied().map(following)
            };
        }
        if !vertices.is_empty() {
            loops.push(vertices);
        }
    }
    loops
}
