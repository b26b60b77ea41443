//! Textures that fill space, made from noise.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;
use crate::techniques::noise::{bias, gain, noise, turbulence};
use crate::techniques::solids;

pub const ENTRY: Entry = Entry {
    name: "solid",
    summary: "Noise, the functions that shape it, and materials that go all the way through",
    keys: &[("+ -", "bias and gain")],
    start: Start::Plain(|gl| Ok(Box::new(Solid::new(gl)?))),
};

const VOLUME_SIDE: u32 = 80;
const SLICES: u32 = 120;

struct Solid {
    marble: Texture,
    wood: Texture,
    hypertexture: Texture,
    /// For the pictures that are computed each frame.
    scratch: Texture,
    /// In tenths.
    amount: u32,
}

/// A 3D texture of `color` over the cube from -1 to 1.
pub fn volume<C: IntoColor>(gl: &mut Context, side: u32, color: impl Fn(Vec3) -> C) -> Result<Texture> {
    let point = |index: u32| vec3((index % side) as f32, (index / side % side) as f32, (index / side / side) as f32);
    let texel = |index| pictures::pixel(color((point(index) + 0.5) / side as f32 * 2.0 - 1.0)).0;
    let texels: Vec<_> = (0..side.pow(3)).map(texel).collect();
    let texture = new_texture(gl, TextureTarget::Texture3D)?;
    let pixels = Pixels::volume(Extent::new(side, side, side), PixelFormat::Rgba, &texels)?;
    gl.tex_image(ImageTarget::Texture3D, 0, InternalFormat::Rgba8, pixels)?;
    Ok(texture)
}

/// Fixes a [`volume`] in the present object space. Whatever is drawn next is carved from it.
pub fn carve_from(gl: &mut Context, volume: Texture) {
    gl.bind_texture(TextureTarget::Texture3D, volume);
    gl.enable(Cap::Texture3D);
    let to_texture = Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5));
    generate_coords(gl, planes(to_texture).map(TexGen::EyeLinear));
}

/// Volume rendering: slices that face the eye, blended from back to front.
pub fn draw_slices(gl: &mut Context, camera: &Camera, volume: Texture) {
    carve_from(gl, volume);
    blend_by_alpha(gl);
    gl.color([1.0, 1.0, 1.0, 0.6]);
    gl.mult_matrix(Mat4::from_mat3(Mat3::from_mat4(camera.view).transpose()));
    gl.translate(Vec3::NEG_Z);
    for _ in 0..SLICES {
        gl.translate(Vec3::Z * 2.0 / SLICES as f32);
        square(gl, 0.0, 1.0);
    }
}

fn plot(gl: &mut Context, curve: impl Fn(f32) -> f32) {
    gl.disable(Cap::Texture2D);
    gl.color(rgb(0xffc857));
    gl.line_width(2.5);
    gl.draw(Primitive::LineStrip, |line| {
        for t in (0..=48).map(|step| step as f32 / 48.0) {
            line.vertex(vec2(t, curve(t)) * 1.4 - 0.7);
        }
    });
}

impl Solid {
    fn new(gl: &mut Context) -> Result<Self> {
        Ok(Self {
            marble: volume(gl, 128, solids::marble)?,
            wood: volume(gl, VOLUME_SIDE, solids::wood)?,
            hypertexture: volume(gl, VOLUME_SIDE, solids::hypertexture)?,
            scratch: new_texture(gl, TextureTarget::Texture2D)?,
            amount: 8,
        })
    }

    /// Fills the panel with the plane z = 0 of `color`.
    fn draw_section(&self, gl: &mut Context, panel: Panel, color: impl Fn(Vec3) -> Vec3) -> Result {
        let size = panel.size().min(UVec2::splat(256));
        let picture =
            pictures::paint(size.x, size.y, |uv| color(((uv * 2.0 - 1.0) * vec2(panel.aspect(), 1.0)).extend(0.0)));
        gl.disable(Cap::DepthTest);
        use_texture(gl, self.scratch);
        gl.tex_image_2d(0, InternalFormat::Rgba8, &picture)?;
        square(gl, 0.0, 1.0);
        Ok(())
    }
}

impl Demo for Solid {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let (time, amount) = (frame.time, self.amount as f32 / 10.0);
        let [upper, lower] = frame.above(0.36);
        let [plain, turbulent, biased, gained, clouds, fire] = upper.grid(6);
        let shade = |value| ramp(&[0x0b1026, 0x2a6f97, 0xe8fbff], value);
        let moved = |point: Vec3| point * 2.6 + vec3(0.0, 0.0, 0.4 + time * 0.3);
        let level = |point| 0.5 + 0.7 * noise(moved(point));
        plain.show(gl, "Perlin noise", |gl| self.draw_section(gl, plain, |point| shade(level(point))))?;
        let creased = |point| shade(1.2 * turbulence(moved(point), 4));
        turbulent.show(gl, "Turbulence", |gl| self.draw_section(gl, turbulent, creased))?;
        for (panel, name, curve) in [(biased, "Bias", bias as fn(f32, f32) -> f32), (gained, "Gain", gain)] {
            panel.show(gl, &format!("{name} {amount}"), |gl| {
                self.draw_section(gl, panel, |point| shade(curve(amount, level(point))))
                    .map(|()| plot(gl, |t| curve(amount, t)))
            })?;
        }
        clouds.show(gl, "Clouds", |gl| self.draw_section(gl, clouds, |point| solids::clouds(point, time)))?;
        fire.show(gl, "Fire", |gl| self.draw_section(gl, fire, |point| solids::fire(point, time)))?;

        let [marble, wood, fuzzy] = lower.grid(3);
        let mut camera = marble.camera([1.9, 1.4, 2.9], [0.0; 3]);
        camera.view *= Mat4::from_rotation_y(time * 0.3);
        for (panel, caption, volume, mesh, size) in
            [(marble, "Marble", self.marble, Mesh::vase(), 1.0), (wood, "Wood", self.wood, Mesh::cube(), 0.62)]
        {
            panel.show(gl, caption, |gl| {
                camera.load(gl);
                gl.scale([size; 3]);
                studio_lights(gl);
                carve_from(gl, volume);
                mesh.draw(gl);
            });
        }
        fuzzy.show(gl, "Hypertexture: noise shapes the density", |gl| {
            camera.load(gl);
            gl.scale([1.15; 3]);
            draw_slices(gl, &camera, self.hypertexture);
        });
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.amount = stepped(self.amount, key, 9);
    }
}
