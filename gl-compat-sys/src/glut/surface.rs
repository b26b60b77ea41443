//! Draws a grid of vertices, solid or as its rows and columns.

use crate::gl::entry_points as gl;
use gl_compat::consts;
use glam::Vec3;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Solid,
    Wire,
}

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// In GLUT only the teapot has them. The other shapes leave the current ones alone.
    pub tex_coords: Option<[f32; 2]>,
}

impl Vertex {
    pub fn new(position: Vec3, normal: Vec3) -> Self {
        Self { position, normal, tex_coords: None }
    }
}

pub fn primitive(mode: u32, vertices: impl Iterator<Item = Vertex>) {
    // SAFETY: these take plain values.
    unsafe {
        gl::glBegin(mode);
        for Vertex { position, normal, tex_coords } in vertices {
            if let Some([s, t]) = tex_coords {
                gl::glTexCoord2f(s, t);
            }
            gl::glNormal3f(normal.x, normal.y, normal.z);
            gl::glVertex3f(position.x, position.y, position.z);
        }
        gl::glEnd();
    }
}

/// The corners of the cells are counted from 0. The front is where rising rows turn anticlockwise into rising columns.
pub fn grid(style: Style, rows: i32, columns: i32, vertex: &dyn Fn(i32, i32) -> Vertex) {
    if rows < 1 || columns < 1 {
        return;
    }
    if style == Style::Wire {
        (0..=rows).for_each(|row| primitive(consts::LINE_STRIP, (0..=columns).map(|column| vertex(row, column))));
        (0..=columns).for_each(|column| primitive(consts::LINE_STRIP, (0..=rows).map(|row| vertex(row, column))));
        return;
    }
    for column in 0..columns {
        primitive(consts::TRIANGLE_STRIP, (0..=rows).flat_map(|row| [vertex(row, column + 1), vertex(row, column)]));
    }
}
