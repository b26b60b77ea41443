//! Two textures, mixed by the light in GLSL 1.10.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::noise::random;

pub const ENTRY: Entry = Entry {
    name: "night-and-day",
    summary: "A legacy shader reads the fixed-function light, and fades from one texture to the other",
    keys: &[],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(NightAndDay::new(gl, picture)?))),
};

pub struct NightAndDay {
    globe: Mesh,
    day: Texture,
    night: Texture,
    program: Program,
}

impl NightAndDay {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let day = pictures::given_or(picture, || planet::day(1024));
        let program = gl.build_program(include_str!("glsl/surface.vert"), include_str!("glsl/night_and_day.frag"))?;
        gl.with_program(program, |gl| gl.set_uniform("night", 1))?;
        let night = mipmapped(gl, &planet::night(&day), Wrap::Repeat)?;
        Ok(Self { globe: Mesh::sphere(96), day: mipmapped(gl, &day, Wrap::Repeat)?, night, program })
    }

    pub fn draw_globe(&self, gl: &mut Context, sun: Vec3, degrees: f32) {
        gl.light(0, Light::Position(sun.extend(0.0).into()));
        for (unit, texture) in [self.day, self.night].into_iter().enumerate() {
            gl.active_texture(unit);
            gl.bind_texture(TextureTarget::Texture2D, texture);
        }
        gl.rotate(degrees, Vec3::Y);
        gl.with_program(self.program, |gl| self.globe.draw(gl));
    }
}

fn draw_stars(gl: &mut Context) {
    gl.clear_color(rgb(0x04050c));
    gl.clear(Buffers::COLOR);
    gl.point_size(1.6);
    gl.draw(Primitive::Points, |stars| {
        for star in 0..5000 {
            let [around, height, brightness] = [0.0, 1.0, 2.0].map(|draw| random(vec3(star as f32, draw, 7.0)));
            let towards = direction(vec2(around, (1.0 - 2.0 * height).acos() / PI));
            stars.color(Vec3::splat(0.15 + brightness.powi(3))).vertex(towards * 40.0);
        }
    });
}

impl Demo for NightAndDay {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [left, right] = frame.beside(0.68);
        left.show(gl, "mix(night, day, light)", |gl| {
            left.camera([0.0, 0.6, 3.65], [0.0; 3]).load(gl);
            draw_stars(gl);
            self.draw_globe(gl, vec3(-1.0, 0.35, 0.12), frame.time * 8.0);
        });
        let [day, night, gloss] = right.grid(1);
        day.show_texture(gl, "Unit 0: day", self.day, 2.0);
        night.show_texture(gl, "Unit 1: night", self.night, 2.0);
        gloss.show(gl, "The day's alpha: where the sun glints", |gl| {
            gl.scale([2.0 / gloss.aspect(), 1.0, 1.0]);
            use_texture(gl, self.day);
            gl.tex_env(TexEnv::Mode(TexEnvMode::Combine));
            gl.tex_env(TexEnv::OperandRgb(0, CombineOperand::SrcAlpha));
            gl.color(rgb(0x9fb4d8));
            square(gl, 0.0, 1.0);
        });
        Ok(())
    }
}
