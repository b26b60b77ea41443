//! Interpolating texture coordinates on the screen, and in space.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "perspective",
    summary: "Equal steps on the screen are not equal steps on the surface; smaller triangles hide the error",
    keys: &[("+ -", "subdivide"), ("W", "wireframe")],
    start: Start::WithPicture(|gl, picture| {
        let texture = mipmapped(gl, &pictures::given_or(picture, pictures::chart), Wrap::ClampToEdge)?;
        Ok(Box::new(Perspective { texture, divisions: 8, wireframe: true }))
    }),
};

#[derive(Clone, Copy, PartialEq)]
pub enum Interpolation {
    Affine,
    Correct,
}

struct Perspective {
    texture: Texture,
    divisions: u32,
    wireframe: bool,
}

/// Draws a floor from -1 to 1, of `divisions` squares each way.
pub fn draw_floor(gl: &mut Context, camera: &Camera, divisions: u32, interpolation: Interpolation) {
    let floor = Mesh::surface(divisions, divisions, |uv| vec3(uv.x * 2.0 - 1.0, 0.0, 1.0 - uv.y * 2.0));
    camera.load(gl);
    gl.draw(Primitive::Triangles, |triangles| {
        for &index in &floor.indices {
            let (position, uv) = (floor.positions[index as usize], floor.uvs[index as usize]);
            // OpenGL interpolates (s/w, t/w, q/w) and then divides by the last. Scaling all three by w undoes that.
            let w = (camera.matrix() * position.extend(1.0)).w;
            let q = if interpolation == Interpolation::Affine { w } else { 1.0 };
            triangles.tex_coord(uv.extend(0.0).extend(1.0) * q).vertex(position);
        }
    });
}

impl Demo for Perspective {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        use Interpolation::*;
        let cases = [(Affine, 1), (Correct, 1), (Affine, 2), (Affine, self.divisions)];
        for (panel, (interpolation, divisions)) in frame.grid::<4>(2).into_iter().zip(cases) {
            let name = if interpolation == Affine { "Affine" } else { "Perspective-correct" };
            panel.show(gl, &format!("{name}, {} triangles", 2 * divisions * divisions), |gl| {
                let target = vec3(0.0, 0.0, 0.3);
                let eye = target + frame.orbit.apply(vec3(0.5 * (frame.time * 0.6).sin(), 1.45, 1.45));
                let camera = Camera::perspective(eye, target, 49.0, panel.aspect());
                gl.disable(Cap::DepthTest);
                use_texture(gl, self.texture);
                draw_floor(gl, &camera, divisions, interpolation);
                if self.wireframe {
                    gl.disable(Cap::Texture2D);
                    gl.polygon_mode(Face::FrontAndBack, PolygonMode::Line);
                    gl.color(rgb(0x171c2b));
                    draw_floor(gl, &camera, divisions, interpolation);
                }
            });
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.divisions = stepped(self.divisions, key, 32);
        self.wireframe ^= key == 'w';
    }
}
