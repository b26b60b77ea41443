//! A slide thrown onto a scene, by eye-linear texgen and the texture matrix.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "projector",
    summary: "Texgen gives each point its place in the world; the texture matrix is the projector's lens",
    keys: &[("+ -", "lens")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Projector::new(gl, picture)?))),
};

pub struct Projector {
    slide: Texture,
    room: List,
    /// In steps of four degrees.
    lens: u32,
}

impl Projector {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let slide = mipmapped(gl, &pictures::given_or(picture, pictures::poster), Wrap::ClampToBorder)?;
        let room = gl.compile_list(|gl| {
            for (x, z) in (-10..10).flat_map(|x| (-1..8).map(move |z| (x, z))) {
                gl.color(rgb(if (x + z) % 2 == 0 { 0xb4b4c4 } else { 0xffffff }));
                Mesh::surface(2, 2, |uv| vec3(x as f32 + uv.x, 0.0, z as f32 - uv.y)).draw(gl);
            }
            gl.color(rgb(0xf5f2ec));
            // A curtain, whose folds show that the slide needs no flat screen.
            Mesh::surface(280, 8, |uv| vec3(uv.x * 20.0 - 10.0, uv.y * 7.0, 0.045 * (uv.x * 170.0).sin() - 1.9))
                .draw(gl);
            Mesh::sphere(64).place(gl, [0.45, 0.95, -0.75], [0.95; 3]);
            Mesh::vase().place(gl, [-1.9, 1.1, -0.9], [0.9, 1.1, 0.9]);
        })?;
        Ok(Self { slide, room, lens: 11 })
    }

    /// Adds the projector's light to `scene`. The modelview matrix must hold the viewer's camera alone.
    pub fn project(&self, gl: &mut Context, projector: &Camera, scene: List) {
        gl.with_attribs(Attribs::all(), |gl| {
            add_to_frame(gl);
            gl.light(0, Light::Position(projector.eye().extend(1.0).into()));
            gl.light(0, Light::Diffuse([1.2, 1.2, 1.2, 1.0]));
            gl.disable(Cap::Light1);
            use_texture(gl, self.slide);
            // Eye planes are kept multiplied by the inverse of the modelview matrix, so these give world coordinates.
            generate_coords(gl, planes(Mat4::IDENTITY).map(TexGen::EyeLinear));
            load_texture_matrix(gl, projector.texture_matrix());
            // Where q is negative, a second slide would appear, upside down, behind the projector.
            gl.clip_plane(0, projector.matrix().row(3));
            gl.enable(Cap::ClipPlane0);
            gl.call_list(scene);
            load_texture_matrix(gl, Mat4::IDENTITY);
        });
    }
}

fn draw_lantern(gl: &mut Context, projector: &Camera, degrees: f32) {
    let body = projector.view.inverse().transform_point3(Vec3::Z * 0.42);
    gl.color(rgb(0x6b7699));
    Mesh::cube().place(gl, body.with_y(body.y / 2.0), [0.035, body.y / 2.0, 0.035]);
    Mesh::sphere(32).place(gl, body.with_y(0.0), [0.35, 0.1, 0.35]);
    gl.mult_matrix(projector.view.inverse());
    gl.color(rgb(0xffc857));
    Mesh::cube().place(gl, [0.0, 0.0, 0.42], [0.24, 0.15, 0.26]);
    gl.color(rgb(0x39425e));
    gl.cylinder(glu::Quadric::default(), 0.12, 0.09, 0.2, 24, 1);
    gl.disable(Cap::Lighting);
    add_to_frame(gl);
    gl.depth_mask(false);
    let half = (degrees / 2.0).to_radians().tan();
    gl.draw(Primitive::TriangleFan, |beam| {
        beam.color([0.17, 0.14, 0.1]).vertex(Vec3::ZERO).color(Vec3::ZERO);
        for [x, y] in [[-half, -half], [half, -half], [half, half], [-half, half], [-half, -half]] {
            beam.vertex(vec3(x, y, -1.0) * 5.0);
        }
    });
}

impl Demo for Projector {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let (degrees, target) = (self.lens as f32 * 4.0, vec3((frame.time * 0.5).sin() - 0.6, 1.65, -1.9));
        let projector = Camera::perspective(vec3(1.8, 1.8, 3.2), target, degrees, 1.0);
        frame.show(gl, "No surface here has texture coordinates of its own", |gl| {
            frame.camera([-2.0, 3.7, 10.2], [0.2, 1.5, 0.3]).load(gl);
            studio_lights(gl);
            gl.with_attribs(Attribs::LIGHTING, |gl| {
                gl.material(Face::Front, Material::Specular([0.0; 4]));
                gl.light(0, Light::Diffuse([0.14, 0.16, 0.27, 1.0]));
                gl.light(1, Light::Diffuse([0.06, 0.05, 0.1, 1.0]));
                gl.light_model(LightModel::Ambient([0.03, 0.04, 0.07, 1.0]));
                gl.call_list(self.room);
                self.project(gl, &projector, self.room);
            });
            draw_lantern(gl, &projector, degrees);
        });
        frame.inset(110, 110).show_texture(gl, "The slide", self.slide, 1.0);
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.lens = stepped(self.lens, key, 20);
    }
}
