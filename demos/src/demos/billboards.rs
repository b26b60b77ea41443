//! Flat pictures that stand in for objects.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::billboard::Alignment;
use crate::techniques::noise::random;

pub const ENTRY: Entry = Entry {
    name: "billboards",
    summary: "Above, each tree is one square, seen with a tilted head. Below, one snapshot stands in for three knots",
    keys: &[("A", "alpha test")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Billboards::new(gl, picture)?))),
};

/// They cut through each other and through the ground.
const KNOTS: [Vec3; 3] = [vec3(-0.9, 0.45, -0.3), vec3(0.0, 0.2, 0.25), vec3(0.95, 0.55, -0.2)];
const TINTS: [u32; 3] = [0xffc857, 0xff6b57, 0xa794f5];

#[derive(Clone, Copy)]
pub enum Knots {
    Geometry,
    FlatImpostors,
    DepthImpostors,
}

pub struct Billboards {
    tree: Texture,
    ground: Mesh,
    knot: Mesh,
    snapshot: RenderTexture,
    with_depth: Program,
    tests_alpha: bool,
}

impl Billboards {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let with_depth = gl.build_program(include_str!("glsl/surface.vert"), include_str!("glsl/impostor.frag"))?;
        gl.with_program(with_depth, |gl| gl.set_uniform("depths", 1))?;
        Ok(Self {
            tree: mipmapped(gl, &pictures::given_or(picture, pictures::tree), Wrap::ClampToEdge)?,
            ground: Mesh::surface(64, 1, |uv| direction(uv.with_y(0.5)) * 2.3 * (1.0 - uv.y)),
            knot: Mesh::knot(150, 20),
            snapshot: RenderTexture::new(gl, 256, 256)?,
            with_depth,
            tests_alpha: true,
        })
    }

    fn start_scene(&self, gl: &mut Context, camera: &Camera) {
        camera.load(gl);
        gl.color(rgb(0xcfdcec));
        self.ground.draw(gl);
        gl.color(Vec3::ONE);
        gl.set_enabled(Cap::AlphaTest, self.tests_alpha);
        gl.alpha_func(CompareFunc::Greater, 0.5);
    }

    fn draw_forest(&self, gl: &mut Context, camera: &Camera, alignment: Alignment) {
        self.start_scene(gl, camera);
        use_texture(gl, self.tree);
        for index in (0..14).map(|index| index as f32) {
            // The golden angle spreads them evenly.
            let foot = Quat::from_rotation_y(index * 2.4) * Vec3::X * 0.54 * (index + 0.3).sqrt();
            gl.with_matrix(|gl| {
                gl.mult_matrix(alignment.matrix(camera, foot));
                gl.scale([0.45 + 0.25 * random(Vec3::splat(index)); 3]);
                gl.translate(Vec3::Y);
                square(gl, 0.0, 1.0);
            });
        }
    }

    pub fn draw_knots(&self, gl: &mut Context, camera: &Camera, knots: Knots) {
        self.snapshot.render(gl, vec4(0.5, 0.5, 0.5, 0.0), |gl| {
            Camera::orthographic(camera.view.row(2).xyz() * 3.0, Vec3::ZERO, 1.0).load(gl);
            studio_lights(gl);
            self.knot.draw(gl);
        });
        self.start_scene(gl, camera);
        for (unit, texture) in [(1, self.snapshot.depth), (0, self.snapshot.color)] {
            gl.active_texture(unit);
            gl.bind_texture(TextureTarget::Texture2D, texture);
            set_filters(gl, Filter::Nearest, Filter::Nearest);
        }
        match knots {
            Knots::Geometry => studio_lights(gl),
            Knots::FlatImpostors => gl.enable(Cap::Texture2D),
            Knots::DepthImpostors => gl.use_program(self.with_depth),
        }
        for (center, tint) in KNOTS.into_iter().zip(TINTS) {
            gl.color(rgb(tint));
            match knots {
                Knots::Geometry => self.knot.place(gl, center, Vec3::ONE),
                _ => gl.with_matrix(|gl| {
                    gl.mult_matrix(Alignment::Screen.matrix(camera, center));
                    square(gl, 0.0, 1.0);
                }),
            }
        }
        gl.use_program(Program::NONE);
    }
}

impl Demo for Billboards {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [forests @ .., real, flat, deep] = frame.grid::<6>(3);
        let alignments = [
            (Alignment::Screen, "Screen-aligned: upright on the screen"),
            (Alignment::World, "World-aligned: facing the eye"),
            (Alignment::Axis, "Axis-aligned: upright on the ground"),
        ];
        for (panel, (alignment, caption)) in forests.into_iter().zip(alignments) {
            let mut camera = panel.camera([0.0, 6.2, 4.6], [0.0, 0.1, 0.0]);
            camera.view = Mat4::from_rotation_z(0.35 * (frame.time * 0.8).cos()) * camera.view;
            panel.show(gl, caption, |gl| self.draw_forest(gl, &camera, alignment));
        }
        for (panel, knots, caption) in [
            (real, Knots::Geometry, "Geometry: 18,000 triangles"),
            (flat, Knots::FlatImpostors, "Flat impostors: 6, wrongly cut"),
            (deep, Knots::DepthImpostors, "Impostors with depth: 6"),
        ] {
            panel.show(gl, caption, |gl| self.draw_knots(gl, &panel.camera([0.5, 2.3, 5.0], [0.0, 0.45, 0.0]), knots));
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.tests_alpha ^= key == 'a';
    }
}
