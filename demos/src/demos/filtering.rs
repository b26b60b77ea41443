//! One floor under twelve filters: the first row by OpenGL, the rest computed pixel by pixel.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::filters::{Floor, Method, Prefiltered, SIDE};

pub const ENTRY: Entry = Entry {
    name: "filtering",
    summary: "A far pixel covers many texels. Each filter trades aliasing against blur and cost",
    keys: &[("T", "tint the levels")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Filtering::new(gl, picture)?))),
};

const COMPUTED: [(Method, &str); 8] = [
    (Method::MipByLength, "MIP level from the longer side"),
    (Method::MipByArea, "MIP level from the area"),
    (Method::MipInLinearLight, "MIP map, gamma-correct"),
    (Method::Anisotropic, "Anisotropic, up to 16 probes"),
    (Method::RipMap, "Ripmap"),
    (Method::SummedArea, "Summed-area table"),
    (Method::Ewa, "Elliptical weighted average"),
    (Method::Supersampled(8), "Reference: 64 samples a pixel"),
];

pub struct Filtering {
    prefiltered: Prefiltered,
    pub plain: Texture,
    pub tinted: Texture,
    tints_levels: bool,
    /// The computed panels, and the view that they hold.
    results: Vec<Texture>,
    computed_for: Option<(Camera, UVec2)>,
}

pub fn tint(color: Vec3, level: f32) -> Vec3 {
    let hues = [0xffffff, 0xff4d5e, 0xffa52e, 0xf2e53d, 0x3ddc84, 0x2fb5ff, 0x8a63ff, 0xff5ed2];
    color.lerp(ramp(&hues, level / 7.0), 0.6 * level.clamp(0.0, 1.0))
}

impl Filtering {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let prefiltered = Prefiltered::new(&pictures::given_or(picture, || pictures::checkerboard(SIDE, 4.0)));
        let mut upload = |strength: f32| -> Result<Texture> {
            let texture = new_texture(gl, TextureTarget::Texture2D)?;
            set_wrap(gl, Wrap::Repeat);
            for (level, texels) in (0..).zip(&prefiltered.mip_map.levels) {
                let side = SIDE >> level;
                let color = |uv: Vec2| tint(texels.bilinear(uv * side as f32), level as f32 * strength);
                gl.tex_image_2d(level, InternalFormat::Rgba8, &pictures::paint(side, side, color))?;
            }
            Ok(texture)
        };
        let (plain, tinted) = (upload(0.0)?, upload(1.0)?);
        let results = COMPUTED.iter().map(|_| new_texture(gl, TextureTarget::Texture2D)).collect::<Result<_>>()?;
        Ok(Self { prefiltered, plain, tinted, tints_levels: false, results, computed_for: None })
    }

    /// The floor as `method` filters it, transparent above the horizon.
    pub fn compute(&self, method: Method, camera: &Camera, size: UVec2) -> RgbaImage {
        let floor = Floor::new(camera, size);
        pictures::paint(size.x, size.y, |screen| {
            let Some(footprint) = floor.footprint(screen) else { return Vec4::ZERO };
            let level = match method {
                Method::MipByLength | Method::MipInLinearLight if self.tints_levels => footprint.level_by_length(),
                Method::MipByArea if self.tints_levels => footprint.level_by_area(),
                _ => 0.0,
            };
            tint(self.prefiltered.sample(method, footprint), level).extend(1.0)
        })
    }
}

/// The same floor as OpenGL filters it.
pub fn draw_floor(gl: &mut Context, camera: &Camera, texture: Texture, filter: Filter, anisotropy: f32) {
    camera.load(gl);
    use_texture(gl, texture);
    set_filters(gl, filter, if filter == Filter::Nearest { filter } else { Filter::Linear });
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MaxAnisotropy(anisotropy));
    gl.rotate(90.0, Vec3::X);
    gl.scale([Floor::REACH; 3]);
    let repeats = Floor::REACH * Floor::TEXELS_PER_UNIT / SIDE as f32;
    square(gl, -repeats, repeats);
}

impl Demo for Filtering {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let panels = frame.grid::<12>(4);
        let (camera, size) = (panels[0].camera([0.9, 1.25, 4.6], [0.0; 3]), panels[0].size());
        let built_in = [
            ("OpenGL: nearest", self.plain, Filter::Nearest, 1.0),
            ("OpenGL: bilinear", self.plain, Filter::Linear, 1.0),
            ("OpenGL: MIP map, levels tinted", self.tinted, Filter::LinearMipmapLinear, 1.0),
            ("OpenGL: anisotropic", self.plain, Filter::LinearMipmapLinear, 16.0),
        ];
        for (panel, (caption, texture, filter, anisotropy)) in panels.into_iter().zip(built_in) {
            panel.show(gl, caption, |gl| draw_floor(gl, &camera, texture, filter, anisotropy));
        }
        let is_stale = self.computed_for.replace((camera, size)) != Some((camera, size));
        for ((panel, (method, caption)), &result) in panels[4..].iter().zip(COMPUTED).zip(&self.results) {
            panel.show(gl, caption, |gl| -> Result {
                use_texture(gl, result);
                if is_stale {
                    gl.tex_image_2d(0, InternalFormat::Rgba8, &self.compute(method, &camera, size))?;
                }
                blend_by_alpha(gl);
                square(gl, 0.0, 1.0);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        if key == 't' {
            self.tints_levels = !self.tints_levels;
            self.computed_for = None;
        }
    }
}
