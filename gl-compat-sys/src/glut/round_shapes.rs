//! The shapes that turn about the z axis.

use super::surface::{Style, Vertex, grid};
use glam::{Vec2, vec2};
use std::f32::consts::{PI, TAU};

/// `outline` gives a point and its normal, as a radius and a height, for each fraction of the way down the outside.
fn revolve(style: Style, slices: i32, stacks: i32, outline: &dyn Fn(f32) -> [Vec2; 2]) {
    grid(style, stacks, slices, &|stack, slice| {
        let outward = Vec2::from_angle(TAU * (slice % slices) as f32 / slices as f32);
        let [position, normal] = outline(stack as f32 / stacks as f32).map(|flat| (outward * flat.x).extend(flat.y));
        Vertex::new(position, normal)
    });
}

/// Closes an end of a solid shape. `facing` is 1 for upwards and -1 for downwards.
fn cap(style: Style, slices: i32, radius: f32, height: f32, facing: f32) {
    if style == Style::Solid {
        let share = |way: f32| if facing > 0.0 { way } else { 1.0 - way };
        revolve(style, slices, 1, &|way| [vec2(radius * share(way), height), vec2(0.0, facing)]);
    }
}

fn sphere(style: Style, radius: f32, slices: i32, stacks: i32) {
    revolve(style, slices, stacks, &|way| {
        let normal = Vec2::from((PI * way).sin_cos());
        [normal * radius, normal]
    });
}

fn cone(style: Style, base: f32, height: f32, slices: i32, stacks: i32) {
    let normal = vec2(height, base).normalize_or_zero();
    cap(style, slices, base, 0.0, -1.0);
    revolve(style, slices, stacks, &|way| [vec2(base * way, height * (1.0 - way)), normal]);
}

fn cylinder(style: Style, radius: f32, height: f32, slices: i32, stacks: i32) {
    cap(style, slices, radius, 0.0, -1.0);
    cap(style, slices, radius, height, 1.0);
    revolve(style, slices, stacks, &|way| [vec2(radius, height * (1.0 - way)), Vec2::X]);
}

fn torus(style: Style, tube: f32, ring: f32, sides: i32, rings: i32) {
    revolve(style, rings, sides, &|way| {
        let normal = Vec2::from_angle(-TAU * way.fract());
        [vec2(ring, 0.0) + normal * tube, normal]
    });
}

macro_rules! shapes {
    ($($solid:ident, $wire:ident: $draw:ident($($length:ident),*);)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $solid($($length: f64,)* first_count: i32, second_count: i32) {
            $draw(Style::Solid, $($length as f32,)* first_count, second_count);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $wire($($length: f64,)* first_count: i32, second_count: i32) {
            $draw(Style::Wire, $($length as f32,)* first_count, second_count);
        }
    )*};
}

shapes! {
    glutSolidSphere, glutWireSphere: sphere(radius);
    glutSolidCone, glutWireCone: cone(base, height);
    glutSolidCylinder, glutWireCylinder: cylinder(radius, height);
    glutSolidTorus, glutWireTorus: torus(tube, ring);
}
