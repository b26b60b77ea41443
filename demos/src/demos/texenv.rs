//! How a texel meets the colour of the surface, and textures that hold something other than colour.

use super::{Demo, Entry, Start};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "texenv",
    summary: "Above, opaque spots on clear grey meet a lit orange ball. Below, textures that are not pictures",
    keys: &[],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(TextureEnvironments::new(gl, picture)?))),
};

pub const BLEND_COLOR: [f32; 4] = [0.1, 0.9, 1.0, 1.0];
const MODES: [(TexEnvMode, &str); 6] = [
    (TexEnvMode::Replace, "Replace"),
    (TexEnvMode::Modulate, "Modulate"),
    (TexEnvMode::Decal, "Decal"),
    (TexEnvMode::Blend, "Blend with cyan"),
    (TexEnvMode::Add, "Add"),
    (TexEnvMode::Combine, "Combine: subtract"),
];

pub struct TextureEnvironments {
    ball: Mesh,
    pattern: Texture,
    bricks: Texture,
    light_map: Texture,
    lattice: Texture,
    planet: Texture,
    indices: Texture,
}

impl TextureEnvironments {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let from_middle = |uv: Vec2, cells: Vec2| ((uv * cells).fract() - 0.5).length();
        let spots = |uv: Vec2| {
            let color = ramp(&[0x2fd08a, 0x2fd08a, 0x2f7bff, 0xffffff, 0xff4fc3], uv.y * 1.5 - 0.375);
            let spot = smoothstep(0.38, 0.35, from_middle(uv, vec2(12.0, 6.0)));
            vec4(0.36, 0.38, 0.45, 0.0).lerp(color.extend(1.0), spot)
        };
        let lamps = |uv: Vec2| {
            let pool = |center| (-14.0 * uv.distance_squared(center)).exp();
            rgb(0xffd28a) * pool(vec2(0.3, 0.7)) * 0.85 + rgb(0x3f8cff) * pool(vec2(0.8, 0.25)) * 0.8 + 0.05
        };
        let holes = |uv| Vec3::ONE.extend(smoothstep(0.36, 0.44, from_middle(uv, vec2(14.0, 7.0))));
        let mut texture = |picture: RgbaImage| mipmapped(gl, &picture, Wrap::ClampToEdge);
        Ok(Self {
            ball: Mesh::sphere(80),
            pattern: texture(pictures::given_or(picture, || pictures::paint(512, 256, spots)))?,
            bricks: texture(pictures::bricks(256, 12.0))?,
            light_map: texture(pictures::paint(16, 16, lamps))?,
            lattice: texture(pictures::paint(512, 256, holes))?,
            planet: texture(planet::day(512))?,
            indices: index_texture(gl)?,
        })
    }

    pub fn use_mode(&self, gl: &mut Context, mode: TexEnvMode) {
        use_texture(gl, self.pattern);
        gl.tex_env(TexEnv::Mode(mode));
        gl.tex_env(TexEnv::Color(BLEND_COLOR));
        gl.tex_env(TexEnv::CombineRgb(Combine::Subtract));
        gl.tex_env(TexEnv::SourceRgb(0, CombineSource::PrimaryColor));
        gl.tex_env(TexEnv::SourceRgb(1, CombineSource::Texture));
    }

    /// A coarse map of the light, doubled so that it can brighten as well as darken.
    pub fn draw_light_mapped(&self, gl: &mut Context) {
        use_texture(gl, self.bricks);
        gl.active_texture(1);
        use_texture(gl, self.light_map);
        gl.tex_env(TexEnv::Mode(TexEnvMode::Combine));
        gl.tex_env(TexEnv::RgbScale(2.0));
        square(gl, 0.0, 1.0);
    }

    pub fn draw_opacity_mapped(&self, gl: &mut Context) {
        studio_lights(gl);
        gl.light_model(LightModel::TwoSide(true));
        use_texture(gl, self.lattice);
        gl.enable(Cap::AlphaTest);
        gl.alpha_func(CompareFunc::Greater, 0.5);
        gl.color(rgb(0xffc857));
        self.ball.draw(gl);
    }

    /// The matt colour first; then the highlight alone, times the gloss in the texture's alpha.
    pub fn draw_specular_mapped(&self, gl: &mut Context) {
        studio_lights(gl);
        use_texture(gl, self.planet);
        gl.material(Face::Front, Material::Specular([0.0; 4]));
        self.ball.draw(gl);
        add_to_frame(gl);
        gl.blend_func(BlendFactor::SrcAlpha, BlendFactor::One);
        gl.material(Face::Front, Material::Specular([0.9, 0.85, 0.7, 1.0]));
        gl.material(Face::Front, Material::Shininess(14.0));
        gl.color(Vec3::ZERO);
        self.ball.draw(gl);
    }

    /// The texels never change; the palette turns by `shift` entries.
    pub fn draw_indexed(&self, gl: &mut Context, shift: u8) -> Result {
        let hues = [0x1b1464, 0xc2338a, 0xff9a3d, 0xfff3b0, 0x2cc9b5, 0x1b1464];
        let color = |index: u8| ramp(&hues, f32::from(index.wrapping_add(shift) / 16) / 16.0).to_array();
        let palette: Vec<_> = (0..=255).map(color).collect();
        use_texture(gl, self.indices);
        let palette = Pixels::new(256, 1, PixelFormat::Rgb, &palette)?;
        gl.color_table(Some(TextureTarget::Texture2D), InternalFormat::Rgb8, palette)?;
        square(gl, 0.0, 1.0);
        Ok(())
    }
}

fn index_texture(gl: &mut Context) -> Result<Texture> {
    let index = |texel: u32| {
        let point = uvec2(texel % 256, texel / 256).as_vec2() / 40.0;
        let waves = point.x.sin() + (point.y * 1.3).cos() + (point.distance(vec2(4.0, 2.0)) * 1.6).sin();
        (waves * 70.0) as i32 as u8
    };
    let indices: Vec<u8> = (0..256 * 256).map(index).collect();
    let texture = new_texture(gl, TextureTarget::Texture2D)?;
    gl.tex_image_2d(0, InternalFormat::ColorIndex8, Pixels::new(256, 256, PixelFormat::ColorIndex, &indices)?)?;
    Ok(texture)
}

impl Demo for TextureEnvironments {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let look_at_ball = |gl: &mut Context, panel: Panel| {
            panel.camera([0.0, 1.1, 3.6], [0.0; 3]).load(gl);
            gl.rotate(frame.time * 15.0, Vec3::Y);
        };
        let [upper, lower] = frame.above(0.44);
        for (panel, (mode, caption)) in upper.grid::<6>(6).into_iter().zip(MODES) {
            panel.show(gl, caption, |gl| {
                look_at_ball(gl, panel);
                studio_lights(gl);
                gl.color(rgb(0xff8a3d));
                self.use_mode(gl, mode);
                self.ball.draw(gl);
            });
        }
        let [light, opacity, specular, indexed] = lower.grid(4);
        light.show(gl, "Light map, 16 x 16 texels", |gl| self.draw_light_mapped(gl));
        opacity.show(gl, "Opacity map", |gl| {
            look_at_ball(gl, opacity);
            self.draw_opacity_mapped(gl);
        });
        specular.show(gl, "Specular map: only water shines", |gl| {
            look_at_ball(gl, specular);
            self.draw_specular_mapped(gl);
        });
        indexed.show(gl, "Colour index, palette turning", |gl| self.draw_indexed(gl, (frame.time * 60.0) as u32 as u8))
    }
}
