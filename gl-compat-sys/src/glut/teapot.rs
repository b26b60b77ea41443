//! Newell's teapot, with the mesh and the texture coordinates that it has in freeglut.

use super::surface::{Style, Vertex, grid};
use glam::{Quat, Vec3, vec3};
use std::{array, f32::consts::FRAC_PI_2, sync::OnceLock};

type Patch = [[Vec3; 4]; 4];

/// The first patches are quarters of the pot and the lid. The others are halves of the handle and the spout.
const QUARTERS: usize = 6;
const HALF_HEIGHT: f32 = 1.575;

fn patches() -> Vec<Patch> {
    let numbers = include_str!("data/teapot.txt").split_ascii_whitespace().filter_map(|word| word.parse().ok());
    let numbers: Vec<f32> = numbers.collect();
    let points: Vec<Vec3> =
        numbers.as_chunks::<3>().0.iter().map(|&[x, y, z]| vec3(x, z - HALF_HEIGHT, -y) / 2.0).collect();
    let mut patches = Vec::new();
    for (index, patch) in points.as_chunks::<4>().0.as_chunks::<4>().0.iter().enumerate() {
        if index < QUARTERS {
            let turns = (0..4).map(|quarter| Quat::from_rotation_y(quarter as f32 * FRAC_PI_2));
            patches.extend(turns.map(|turn| patch.map(|row| row.map(|point| turn * point))));
        } else {
            // Its rows are reversed so that the mirror image faces the same way.
            patches.extend([*patch, array::from_fn(|row| patch[3 - row].map(|point| point * vec3(1.0, 1.0, -1.0)))]);
        }
    }
    patches
}

/// The point of a cubic Bézier curve, and its direction there.
fn curve([a, b, c, d]: [Vec3; 4], t: f32) -> [Vec3; 2] {
    let middle = b.lerp(c, t);
    let (from, to) = (a.lerp(b, t).lerp(middle, t), middle.lerp(c.lerp(d, t), t));
    [from.lerp(to, t), to - from]
}

fn vertex(patch: &Patch, u: f32, v: f32) -> Vertex {
    let rows = patch.map(|row| curve(row, v));
    let [position, along_u] = curve(rows.map(|[point, _]| point), u);
    let [along_v, _] = curve(rows.map(|[_, direction]| direction), u);
    let is_on_axis = position.x.hypot(position.z) < 0.005;
    let normal = if is_on_axis { Vec3::Y * position.y.signum() } else { along_v.cross(along_u).normalize_or_zero() };
    Vertex { position, normal, tex_coords: Some([u, v]) }
}

fn draw(style: Style, size: f64) {
    static MESHES: [OnceLock<Vec<Vec<Vertex>>>; 2] = [OnceLock::new(), OnceLock::new()];
    let cells = if style == Style::Solid { 7 } else { 9 };
    let side = cells + 1;
    let mesh = |patch: &Patch| -> Vec<Vertex> {
        (0..side * side)
            .map(|at| vertex(patch, (at / side) as f32 / cells as f32, (at % side) as f32 / cells as f32))
            .collect()
    };
    for vertices in MESHES[style as usize].get_or_init(|| patches().iter().map(mesh).collect()) {
        // As in every GLUT, the outside is wound clockwise.
        grid(style, cells, cells, &|row, column| {
            let vertex = vertices[(row * side + column) as usize];
            Vertex { position: vertex.position * size as f32, ..vertex }
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutSolidTeapot(size: f64) {
    draw(Style::Solid, size);
}

#[unsafe(no_mangle)]
extern "C" fn glutWireTeapot(size: f64) {
    draw(Style::Wire, size);
}
