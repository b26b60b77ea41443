//! One height map used three ways.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::relief;

pub const ENTRY: Entry = Entry {
    name: "bump",
    summary: "Bump and normal maps change only the light. Displacement also changes the outline",
    keys: &[],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Bump::new(gl, picture)?))),
};

const AMBIENT: [f32; 4] = [0.14, 0.16, 0.26, 1.0];

pub struct Bump {
    ball: Mesh,
    displaced: List,
    coarse: Mesh,
    heights: Texture,
    normals: Texture,
    colors: Texture,
    program: Program,
}

impl Bump {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let heights = pictures::given_or(picture, relief::cobbles);
        let color = |uv| ramp(&[0x7a3a2a, 0xd9773f, 0xffc98a], relief::height(&heights, uv));
        Ok(Self {
            ball: Mesh::sphere(64),
            displaced: gl.compile_list(|gl| relief::displaced_sphere(&heights, 320).draw(gl))?,
            coarse: relief::displaced_sphere(&heights, 128),
            normals: mipmapped(gl, &relief::normal_map(&heights), Wrap::Repeat)?,
            colors: mipmapped(gl, &pictures::paint(512, 256, color), Wrap::Repeat)?,
            heights: mipmapped(gl, &heights, Wrap::Repeat)?,
            program: gl.build_program(include_str!("glsl/surface.vert"), include_str!("glsl/bump.frag"))?,
        })
    }

    /// A shader takes the slope of the height map at each pixel.
    pub fn draw_bump_mapped(&self, gl: &mut Context, light: Vec3) -> Result {
        use_texture(gl, self.colors);
        gl.active_texture(1);
        use_texture(gl, self.heights);
        gl.with_program(self.program, |gl| {
            gl.set_uniform("heights", 1)?;
            gl.set_uniform("depth", relief::DEPTH)?;
            gl.set_uniform("reach", relief::STEP)?;
            gl.set_uniform("light", light)?;
            gl.set_uniform("ambient", AMBIENT)?;
            self.ball.draw(gl);
            Ok(())
        })
    }

    /// No shader: the vertex colour carries the light in the tangent frame, and a combiner takes the dot product.
    pub fn draw_normal_mapped(&self, gl: &mut Context, light: Vec3) {
        use_texture(gl, self.normals);
        gl.tex_env(TexEnv::Mode(TexEnvMode::Combine));
        gl.tex_env(TexEnv::CombineRgb(Combine::Dot3Rgb));
        gl.active_texture(1);
        // A unit works only while it has a texture, even one that it does not read.
        use_texture(gl, self.colors);
        gl.tex_env(TexEnv::Mode(TexEnvMode::Combine));
        gl.tex_env(TexEnv::CombineRgb(Combine::Add));
        gl.tex_env(TexEnv::SourceRgb(0, CombineSource::Constant));
        gl.tex_env(TexEnv::Color(AMBIENT));
        gl.active_texture(2);
        use_texture(gl, self.colors);
        let Mesh { uvs, indices, .. } = &self.ball;
        let lights: Vec<_> =
            uvs.iter().map(|&uv| relief::encode(relief::tangent_frame(uv).transpose() * light)).collect();
        let arrays = self.ball.arrays().colors(&lights[..]).tex_coords(2, &uvs[..]);
        gl.draw_elements(Primitive::Triangles, &arrays, &indices[..]);
    }

    pub fn draw_displaced(&self, gl: &mut Context, light: Vec3) {
        use_texture(gl, self.colors);
        gl.light(0, Light::Position(light.extend(0.0).into()));
        gl.light_model(LightModel::Ambient(AMBIENT));
        for cap in [Cap::Lighting, Cap::Light0, Cap::ColorMaterial] {
            gl.enable(cap);
        }
        gl.call_list(self.displaced);
    }

    fn draw_wireframe(&self, gl: &mut Context) {
        gl.enable(Cap::PolygonOffsetFill);
        gl.polygon_offset(1.0, 1.0);
        for (mode, color) in [(PolygonMode::Fill, 0x171c2b), (PolygonMode::Line, 0x6fd3e8)] {
            gl.polygon_mode(Face::FrontAndBack, mode);
            gl.color(rgb(color));
            self.coarse.draw(gl);
        }
    }
}

impl Demo for Bump {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let light = vec3(-0.8 * (frame.time * 0.7).cos(), 0.55, 0.65).normalize();
        let [upper, lower] = frame.above(0.68);
        let ([bumped, normal_mapped, displaced], [heights, normals, wires]) = (upper.grid(3), lower.grid(3));
        let camera = bumped.camera([0.0, 0.0, 3.65], [0.0; 3]);
        bumped.show(gl, "Bump mapping, in GLSL", |gl| {
            camera.load(gl);
            self.draw_bump_mapped(gl, light)
        })?;
        normal_mapped.show(gl, "Normal mapping, with the DOT3 combiner", |gl| {
            camera.load(gl);
            self.draw_normal_mapped(gl, light);
        });
        displaced.show(gl, "Displacement mapping", |gl| {
            camera.load(gl);
            self.draw_displaced(gl, light);
        });
        heights.show_texture(gl, "It reads heights", self.heights, 2.0);
        normals.show_texture(gl, "It reads normals", self.normals, 2.0);
        wires.show(gl, "It moves vertices", |gl| {
            wires.camera([0.0, 0.85, 1.35], [0.0, 0.83, 0.0]).load(gl);
            self.draw_wireframe(gl);
        });
        Ok(())
    }
}
