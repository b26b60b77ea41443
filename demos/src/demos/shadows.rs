//! Shadow maps with no shader: a depth texture, texgen, and a comparison.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "shadows",
    summary: "A point is lit when it is no farther from the light than what the light sees there",
    keys: &[("+ -", "bias")],
    start: Start::Plain(|gl| Ok(Box::new(Shadows::new(gl)?))),
};

#[derive(Clone, Copy)]
pub struct Settings {
    pub light: Vec3,
    /// Otherwise the light is directional, and `light` only says from where.
    pub is_spot: bool,
    /// The side of the map, in texels, up to [`MAP_SIDE`].
    pub resolution: u32,
    /// In texels of slope.
    pub bias: f32,
    pub comparisons: Comparisons,
}

/// How many a pixel makes. Percentage-closer filtering averages their results, never the depths.
#[derive(Clone, Copy, PartialEq)]
pub enum Comparisons {
    One,
    /// What a linear filter does on a depth texture.
    Four,
    /// Nine passes of four.
    ThirtySix,
}

pub const MAP_SIDE: u32 = 1024;

pub struct Shadows {
    scene: List,
    map: RenderTexture,
    cone: Texture,
    bias: u32,
}

impl Shadows {
    pub fn new(gl: &mut Context) -> Result<Self> {
        let cone = pictures::paint(128, 128, |uv| Vec3::splat(smoothstep(0.49, 0.38, uv.distance(Vec2::splat(0.5)))));
        let cone = mipmapped(gl, &cone, Wrap::ClampToEdge)?;
        Ok(Self { scene: still_life(gl)?, map: RenderTexture::new(gl, MAP_SIDE, MAP_SIDE)?, cone, bias: 3 })
    }

    /// Draws the depths that the light sees into the lower left corner of the map.
    fn draw_map(&self, gl: &mut Context, settings: Settings) -> Camera {
        let light = match settings.is_spot {
            true => Camera::perspective(settings.light, Vec3::ZERO, 58.0, 1.0),
            false => Camera::orthographic(settings.light, Vec3::ZERO, 4.2),
        };
        self.map.render(gl, Vec4::ZERO, |gl| {
            gl.viewport(0, 0, settings.resolution, settings.resolution);
            gl.color_mask(false, false, false, false);
            gl.enable(Cap::PolygonOffsetFill);
            gl.polygon_offset(settings.bias, settings.bias * 4.0);
            light.load(gl);
            gl.call_list(self.scene);
        });
        light
    }

    /// Draws the scene in ambient light, then adds the lamp wherever the map lets it through.
    pub fn draw_scene(&self, gl: &mut Context, camera: &Camera, settings: Settings) {
        let light = self.draw_map(gl, settings);
        camera.load(gl);
        studio_lights(gl);
        gl.material(Face::Front, Material::Specular([0.0; 4]));
        gl.disable(Cap::Light0);
        gl.call_list(self.scene);

        let taps: &[f32] = if settings.comparisons == Comparisons::ThirtySix { &[-1.0, 0.0, 1.0] } else { &[0.0] };
        let share = vec3(1.0, 0.9, 0.7) / (taps.len() * taps.len()) as f32;
        add_to_frame(gl);
        gl.disable(Cap::Light1);
        gl.enable(Cap::Light0);
        gl.light(0, Light::Position(settings.light.extend(settings.is_spot.into()).into()));
        gl.light(0, Light::Diffuse(share.extend(1.0).into()));
        if settings.is_spot {
            gl.active_texture(1);
            use_texture(gl, self.cone);
            generate_coords(gl, planes(light.texture_matrix()).map(TexGen::EyeLinear));
            gl.active_texture(0);
        }
        use_texture(gl, self.map.depth);
        let filter = if settings.comparisons == Comparisons::One { Filter::Nearest } else { Filter::Linear };
        set_filters(gl, filter, filter);
        gl.tex_parameter(TextureTarget::Texture2D, TexParameter::CompareMode(CompareMode::RToTexture));
        let corner = Mat4::from_scale(Vec2::splat(settings.resolution as f32 / MAP_SIDE as f32).extend(1.0));
        for tap in taps.iter().flat_map(|&y| taps.iter().map(move |&x| vec3(x, y, 0.0))) {
            let to_map = Mat4::from_translation(tap / MAP_SIDE as f32) * corner * light.texture_matrix();
            generate_coords(gl, planes(to_map).map(TexGen::EyeLinear));
            gl.call_list(self.scene);
        }
    }
}

impl Demo for Shadows {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let light = Quat::from_rotation_y(frame.time * 0.3) * vec3(-4.2, 5.0, 3.0);
        let good = Settings {
            light,
            is_spot: false,
            resolution: MAP_SIDE,
            bias: self.bias as f32,
            comparisons: Comparisons::Four,
        };
        let plain = Settings { comparisons: Comparisons::One, ..good };
        let [upper, lower] = frame.above(0.6);
        let ([spot, sun], [acne, floating, blocky, soft]) = (upper.grid(2), lower.grid(4));
        let (far, near) = (vec3(1.6, 5.0, 8.0), vec3(2.9, 5.2, 5.3));
        let cases = [
            (spot, far, "Spot light: a perspective map", Settings { is_spot: true, ..good }),
            (acne, near, "No bias: acne", Settings { bias: 0.0, resolution: 256, ..plain }),
            (floating, near, "Too much bias: light leaks", Settings { bias: 170.0, ..good }),
            (blocky, near, "96 x 96 map, one comparison", Settings { resolution: 96, bias: 1.2, ..plain }),
            (
                soft,
                near,
                "The same, percentage-closer",
                Settings { resolution: 96, comparisons: Comparisons::ThirtySix, ..good },
            ),
            (sun, far, "Directional light: an orthographic map", good),
        ];
        for (panel, eye, caption, settings) in cases {
            panel.show(gl, caption, |gl| self.draw_scene(gl, &panel.camera(eye, [0.2, 0.2, 0.3]), settings));
        }
        gl.bind_texture(TextureTarget::Texture2D, self.map.depth);
        gl.tex_parameter(TextureTarget::Texture2D, TexParameter::CompareMode(CompareMode::None));
        sun.inset(92, 92).show_texture(gl, "Its map", self.map.depth, 1.0);
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.bias = stepped(self.bias, key, 80);
    }
}
