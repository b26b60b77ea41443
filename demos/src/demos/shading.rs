//! Where the lighting equation is worked out: once a face, once a vertex, or once a pixel.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "shading",
    summary: "The same triangles and the same light, worked out for each face, vertex or pixel",
    keys: &[("+ -", "triangles")],
    start: Start::Plain(|gl| Ok(Box::new(Shading::new(gl)?))),
};

#[derive(Clone, Copy, Debug)]
pub enum Model {
    Flat,
    Gouraud,
    Phong,
    Toon,
}

pub struct Shading {
    phong: Program,
    toon: Program,
    detail: u32,
}

impl Shading {
    pub fn new(gl: &mut Context) -> Result<Self> {
        let vertex = include_str!("glsl/surface.vert");
        let phong = gl.build_program(vertex, include_str!("glsl/phong.frag"))?;
        Ok(Self { phong, toon: gl.build_program(vertex, include_str!("glsl/toon.frag"))?, detail: 5 })
    }

    /// The shaders read the same light and material as the fixed function does.
    pub fn draw_mesh(&self, gl: &mut Context, mesh: &Mesh, model: Model) {
        studio_lights(gl);
        gl.color(rgb(0xff6b57));
        gl.material(Face::Front, Material::Specular([0.8, 0.8, 0.8, 1.0]));
        match model {
            Model::Flat | Model::Gouraud => {
                gl.shade_model(if matches!(model, Model::Flat) { ShadeModel::Flat } else { ShadeModel::Smooth });
                mesh.draw(gl);
            }
            Model::Phong => gl.with_program(self.phong, |gl| mesh.draw(gl)),
            Model::Toon => {
                gl.with_program(self.toon, |gl| mesh.draw(gl));
                draw_outline(gl, mesh);
            }
        }
    }
}

/// The back faces of a slightly fatter copy show only around the edges.
fn draw_outline(gl: &mut Context, mesh: &Mesh) {
    let fatter: Vec<_> =
        mesh.positions.iter().zip(&mesh.normals).map(|(&point, &normal)| point + normal * 0.025).collect();
    gl.disable(Cap::Lighting);
    gl.enable(Cap::CullFace);
    gl.cull_face(Face::Front);
    gl.color(rgb(0x08060c));
    gl.draw_elements(Primitive::Triangles, &Arrays::new(&fatter[..]), &mesh.indices[..]);
}

impl Demo for Shading {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let (knot, ball) = (Mesh::knot(self.detail * 12, self.detail * 2 + 1), Mesh::sphere(self.detail * 2 + 6));
        let models = [
            (Model::Flat, "Flat: one colour a face"),
            (Model::Gouraud, "Gouraud: colours interpolated"),
            (Model::Phong, "Phong: normals interpolated"),
            (Model::Toon, "Toon: the light in steps"),
        ];
        for (panel, (model, caption)) in frame.grid::<4>(2).into_iter().zip(models) {
            panel.show(gl, caption, |gl| {
                for (mesh, center, size) in [(&knot, vec3(-0.75, -0.03, 0.0), 1.0), (&ball, vec3(1.05, 0.0, 0.0), 0.7)]
                {
                    panel.camera([0.0, 0.3, 3.7], [0.0; 3]).load(gl);
                    gl.translate(center);
                    gl.rotate(10.0 + frame.time * 20.0, Vec3::Y);
                    gl.scale([size; 3]);
                    gl.with_attribs(Attribs::ENABLE, |gl| self.draw_mesh(gl, mesh, model));
                }
            });
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.detail = stepped(self.detail, key, 20);
    }
}
