//! A screen that shows the scene in which it stands.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;

pub const ENTRY: Entry = Entry {
    name: "render-to-texture",
    summary: "Each pass draws the scene into a texture, which the next pass hangs on the screen",
    keys: &[("+ -", "passes")],
    start: Start::Plain(|gl| Ok(Box::new(RenderToTexture::new(gl)?))),
};

pub const SCREEN_CENTER: Vec3 = vec3(0.0, 1.75, 0.0);
pub const SCREEN_HALF: Vec2 = vec2(2.4, 1.35);

pub struct RenderToTexture {
    /// A texture cannot be read while it is drawn to, so two take turns.
    targets: [RenderTexture; 2],
    furniture: List,
    knot: Mesh,
    pub passes: u32,
}

impl RenderToTexture {
    pub fn new(gl: &mut Context) -> Result<Self> {
        let (cube, ball) = (Mesh::cube(), Mesh::sphere(48));
        let furniture = gl.compile_list(|gl| {
            for (x, z) in (-8..8).flat_map(|x| (-4..6).map(move |z| (x, z))) {
                gl.color(rgb(if (x + z) % 2 == 0 { 0x35508c } else { 0x4a6db3 }));
                Mesh::surface(1, 1, |uv| vec3(x as f32 + uv.x, 0.0, z as f32 - uv.y)).draw(gl);
            }
            gl.color(rgb(0xfff1dc));
            cube.place(gl, SCREEN_CENTER - Vec3::Z * 0.09, (SCREEN_HALF + 0.09).extend(0.08));
            cube.place(gl, [0.0, 0.2, -0.1], [0.15, 0.2, 0.05]);
            cube.place(gl, [0.0, 0.03, 0.0], [0.8, 0.03, 0.35]);
            gl.color(rgb(0xffc857));
            ball.place(gl, [2.5, 0.42, 1.1], [0.42; 3]);
            gl.color(rgb(0x4fd6c0));
            Mesh::vase().place(gl, [3.3, 0.8, 0.0], [0.6, 0.8, 0.6]);
        })?;
        let targets = [RenderTexture::new(gl, 1024, 576)?, RenderTexture::new(gl, 1024, 576)?];
        Ok(Self { targets, furniture, knot: Mesh::knot(150, 20), passes: 8 })
    }

    /// Fills the textures, innermost picture first.
    pub fn film(&mut self, gl: &mut Context, camera: &Camera, time: f32) -> Result {
        self.targets[0].render(gl, Vec4::W, |_| ());
        for _ in 0..self.passes {
            self.prepare_screen(gl)?;
            self.targets[1].render(gl, Vec4::W, |gl| self.draw_scene(gl, camera, time));
            self.targets.swap(0, 1);
        }
        self.prepare_screen(gl)
    }

    fn prepare_screen(&self, gl: &mut Context) -> Result {
        gl.bind_texture(TextureTarget::Texture2D, self.targets[0].color);
        set_filters(gl, Filter::LinearMipmapLinear, Filter::Linear);
        gl.generate_mipmap(TextureTarget::Texture2D)
    }

    pub fn draw_scene(&self, gl: &mut Context, camera: &Camera, time: f32) {
        let dusk = rgb(0x241f47);
        gl.clear_color(dusk);
        gl.clear(Buffers::COLOR);
        camera.load(gl);
        studio_lights(gl);
        for setting in
            [Fog::Mode(FogMode::Linear), Fog::Start(8.0), Fog::End(12.0), Fog::Color(dusk.extend(1.0).into())]
        {
            gl.fog(setting);
        }
        gl.enable(Cap::Fog);
        gl.call_list(self.furniture);
        gl.disable(Cap::Fog);
        gl.with_matrix(|gl| {
            gl.translate([-2.55, 0.75, 1.2]);
            gl.rotate(25.0 + time * 40.0, Vec3::Y);
            gl.color(rgb(0xff6b57));
            self.knot.place(gl, Vec3::ZERO, [0.8; 3]);
        });
        use_texture(gl, self.targets[0].color);
        gl.disable(Cap::Lighting);
        gl.color(Vec3::ONE);
        gl.translate(SCREEN_CENTER);
        gl.scale(SCREEN_HALF.extend(1.0));
        square(gl, 0.0, 1.0);
    }
}

impl Demo for RenderToTexture {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let camera = frame.camera([1.1, 2.3, 7.7], [0.1, 1.35, 0.0]);
        self.film(gl, &camera, frame.time)?;
        let caption = format!("{} passes through a framebuffer object", self.passes);
        frame.show(gl, &caption, |gl| self.draw_scene(gl, &camera, frame.time));
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.passes = stepped(self.passes, key, 16);
    }
}
