//! The five regular solids, each made from its corners and the directions of its faces.

use super::surface::{Style, Vertex, primitive};
use gl_compat::consts;
use glam::{Vec3, vec3};

const GOLDEN: f32 = 1.618_034;

/// A face is the corners that lie farthest along its normal.
fn draw(style: Style, corners: &[Vec3], normals: &[Vec3], scale: f32) {
    for normal in normals.iter().map(|normal| normal.normalize()) {
        let distance = corners.iter().map(|corner| corner.dot(normal)).fold(0.0, f32::max);
        let mut face: Vec<Vec3> =
            corners.iter().copied().filter(|corner| corner.dot(normal) > 0.99 * distance).collect();
        let across = face[0].reject_from(normal);
        let angle = |corner: &Vec3| corner.dot(normal.cross(across)).atan2(corner.dot(across));
        face.sort_by(|one, other| angle(one).total_cmp(&angle(other)));
        let mode = if style == Style::Solid { consts::POLYGON } else { consts::LINE_LOOP };
        primitive(mode, face.iter().map(|&corner| Vertex::new(corner * scale, normal)));
    }
}

/// The point with every choice of signs, and with its coordinates in each of their three rotations.
fn images(point: Vec3) -> Vec<Vec3> {
    let mut images = Vec::new();
    for Vec3 { x, y, z } in
        (0..8).map(|bits| point * Vec3::from([1, 2, 4].map(|bit| if bits & bit == 0 { 1.0 } else { -1.0 })))
    {
        for image in [vec3(x, y, z), vec3(y, z, x), vec3(z, x, y)] {
            if !images.contains(&image) {
                images.push(image);
            }
        }
    }
    images
}

fn cube(style: Style, size: f64) {
    draw(style, &images(Vec3::ONE), &images(Vec3::X), size as f32 / 2.0);
}

fn octahedron(style: Style) {
    draw(style, &images(Vec3::X), &images(Vec3::ONE), 1.0);
}

fn tetrahedron(style: Style) {
    let (y, z) = (2_f32.sqrt() / 3.0, 6_f32.sqrt() / 3.0);
    let corners = [Vec3::X, vec3(-1.0 / 3.0, 2.0 * y, 0.0), vec3(-1.0 / 3.0, -y, z), vec3(-1.0 / 3.0, -y, -z)];
    draw(style, &corners, &corners.map(|corner| -corner), 1.0);
}

/// The corners of a dodecahedron, and those of the icosahedron that has a corner over each of its faces.
fn duals() -> [Vec<Vec3>; 2] {
    [[images(Vec3::ONE), images(vec3(0.0, GOLDEN, 1.0 / GOLDEN))].concat(), images(vec3(0.0, 1.0, GOLDEN))]
}

fn dodecahedron(style: Style) {
    let [corners, normals] = duals();
    draw(style, &corners, &normals, 1.0);
}

/// GLUT's has a corner on the x axis, and another in the xy plane.
fn icosahedron(style: Style) {
    let x = vec3(0.0, 1.0, GOLDEN).normalize();
    let y = vec3(0.0, -1.0, GOLDEN).reject_from(x).normalize();
    let turn = |point: &Vec3| vec3(point.dot(x), point.dot(y), point.dot(x.cross(y))).normalize();
    let [normals, corners] = duals().map(|points| points.iter().map(turn).collect::<Vec<_>>());
    draw(style, &corners, &normals, 1.0);
}

macro_rules! solids {
    ($($solid:ident, $wire:ident: $draw:ident($($size:ident)?);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $solid($($size: f64)?) {
            $draw(Style::Solid $(, $size)?);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $wire($($size: f64)?) {
            $draw(Style::Wire $(, $size)?);
        }
    )*};
}

solids! {
    glutSolidCube, glutWireCube: cube(size);
    glutSolidTetrahedron, glutWireTetrahedron: tetrahedron();
    glutSolidOctahedron, glutWireOctahedron: octahedron();
    glutSolidDodecahedron, glutWireDodecahedron: dodecahedron();
    glutSolidIcosahedron, glutWireIcosahedron: icosahedron();
}
