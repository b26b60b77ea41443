//! Labels on a cube, and what lies beyond the edge of a texture.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "decal",
    summary: "A picture on each face, and five answers to what lies outside 0 to 1",
    keys: &[("+ -", "range")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Decal::new(gl, picture)?))),
};

pub const BORDER: [f32; 4] = [0.1, 0.75, 0.7, 1.0];
const WRAPS: [(Wrap, &str); 5] = [
    (Wrap::Repeat, "Repeat"),
    (Wrap::MirroredRepeat, "Mirrored repeat"),
    (Wrap::ClampToEdge, "Clamp to edge"),
    (Wrap::Clamp, "Clamp: half edge, half border"),
    (Wrap::ClampToBorder, "Clamp to border"),
];

pub struct Decal {
    picture: Texture,
    labels: Vec<Texture>,
    /// How many widths of the picture show on each side of it.
    margin: u32,
}

impl Decal {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let labels = ["+X", "-X", "+Y", "-Y", "+Z", "-Z"].map(|text| mipmapped(gl, &label(text), Wrap::ClampToEdge));
        let picture = mipmapped(gl, &pictures::given_or(picture, pictures::poster), Wrap::ClampToEdge)?;
        gl.tex_parameter(TextureTarget::Texture2D, TexParameter::BorderColor(BORDER));
        Ok(Self { picture, labels: labels.into_iter().collect::<Result<_>>()?, margin: 1 })
    }

    fn draw_cube(&self, gl: &mut Context) {
        studio_lights(gl);
        gl.light_model(LightModel::Ambient([0.52, 0.5, 0.5, 1.0]));
        use_texture(gl, self.picture);
        set_wrap(gl, Wrap::ClampToEdge);
        gl.active_texture(1);
        gl.tex_env(TexEnv::Mode(TexEnvMode::Decal));
        for (turn, &label) in Mesh::cube_faces().into_iter().zip(&self.labels) {
            use_texture(gl, label);
            gl.with_matrix(|gl| {
                gl.mult_matrix(Mat4::from_quat(turn));
                gl.translate(Vec3::Z);
                square(gl, 0.0, 1.0);
            });
        }
    }

    pub fn draw_wrapped(&self, gl: &mut Context, wrap: Wrap) {
        use_texture(gl, self.picture);
        set_wrap(gl, wrap);
        square(gl, -(self.margin as f32), 1.0 + self.margin as f32);
    }
}

/// A round sticker with `text` on it, and a frame, on a clear ground.
fn label(text: &str) -> RgbaImage {
    let center = vec2(0.26, 0.24);
    pictures::paint(256, 256, |uv| {
        let frame = smoothstep(0.478, 0.484, (uv - 0.5).abs().max_element());
        let sticker = smoothstep(0.174, 0.166, uv.distance(center));
        rgb(0xfff6e0).lerp(rgb(0x1b2140), pictures::ink(text, center, 0.14, uv)).extend(frame.max(sticker))
    })
}

impl Demo for Decal {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [left, right] = frame.beside(0.6);
        left.show(gl, "A lit picture, with a label as a decal on top", |gl| {
            left.camera([3.3, 2.6, 4.4], [0.0, -0.1, 0.0]).load(gl);
            gl.rotate(frame.time * 20.0, Vec3::Y);
            self.draw_cube(gl);
        });
        let [original, wrapped @ ..] = right.grid::<6>(2);
        original.show(gl, "The texture", |gl| {
            use_texture(gl, self.picture);
            set_wrap(gl, Wrap::ClampToEdge);
            square(gl, 0.0, 1.0);
        });
        for (panel, (wrap, caption)) in wrapped.into_iter().zip(WRAPS) {
            panel.show(gl, caption, |gl| self.draw_wrapped(gl, wrap));
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.margin = stepped(self.margin, key, 6);
    }
}
