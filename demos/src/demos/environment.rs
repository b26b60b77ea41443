//! Mirrors that look their surroundings up in a texture.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::reflection_maps::{self as maps, paraboloid_matrix};

pub const ENTRY: Entry = Entry {
    name: "environment",
    summary: "The reflected ray picks the texel. Five ways to keep all directions in a texture",
    keys: &[("O", "object")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Environment::new(gl, picture)?))),
};

const LIVE_SIDE: u32 = 384;

#[derive(Clone, Copy, Debug)]
pub enum Map {
    LiveCube,
    Sphere,
    Latitude,
    DualParaboloid,
    Chrome,
}

pub struct Environment {
    panorama: RgbaImage,
    objects: [Mesh; 3],
    moon: Mesh,
    sky: Texture,
    live: Texture,
    face: RenderTexture,
    sphere: Texture,
    sphere_view: Mat4,
    latitude: Texture,
    latitude_program: Program,
    paraboloids: [Texture; 2],
    chrome: Texture,
}

impl Environment {
    pub fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let panorama = pictures::given_or(picture, maps::panorama);
        // Mipmaps would show a seam wherever the coordinates jump.
        let mut flat = |picture: &RgbaImage| -> Result<Texture> {
            let texture = new_texture(gl, TextureTarget::Texture2D)?;
            gl.tex_image_2d(0, InternalFormat::Rgba8, picture).map(|()| texture)
        };
        Ok(Self {
            paraboloids: [flat(&maps::paraboloid_map(&panorama, -1.0))?, flat(&maps::paraboloid_map(&panorama, 1.0))?],
            chrome: flat(&maps::chrome_map())?,
            latitude: flat(&panorama)?,
            latitude_program: gl
                .build_program(include_str!("glsl/surface.vert"), include_str!("glsl/latitude.frag"))?,
            sphere: new_texture(gl, TextureTarget::Texture2D)?,
            sphere_view: Mat4::ZERO,
            sky: cube_map(gl, 2 * LIVE_SIDE, |towards| maps::look(&panorama, towards))?,
            live: cube_map(gl, LIVE_SIDE, |_| Vec3::ZERO)?,
            face: RenderTexture::new(gl, LIVE_SIDE, LIVE_SIDE)?,
            objects: [Mesh::sphere(96), Mesh::torus(0.38), Mesh::knot(240, 32)],
            moon: Mesh::sphere(32),
            panorama,
        })
    }

    /// Redraws the maps that go stale: the sphere map with the view, and the live cube with time.
    pub fn update(&mut self, gl: &mut Context, view: Mat4, time: f32) -> Result {
        if std::mem::replace(&mut self.sphere_view, view) != view {
            gl.bind_texture(TextureTarget::Texture2D, self.sphere);
            gl.tex_image_2d(0, InternalFormat::Rgba8, &maps::sphere_map(&self.panorama, view))?;
        }
        for (face, (forward, up)) in ImageTarget::CUBE_FACES.into_iter().zip(CUBE_VIEWS) {
            self.face.render(gl, Vec4::W, |gl| {
                gl.matrix_mode(MatrixMode::Projection);
                gl.load_identity();
                gl.perspective(90.0, 1.0, 0.1, 100.0);
                gl.matrix_mode(MatrixMode::Modelview);
                gl.load_identity();
                gl.look_at(Vec3::ZERO, forward, up);
                self.draw_sky(gl);
                self.draw_moons(gl, time);
                gl.bind_texture(TextureTarget::CubeMap, self.live);
                gl.copy_tex_sub_image(face, 0, [0; 3], Rect::sized(LIVE_SIDE, LIVE_SIDE));
            });
        }
        Ok(())
    }

    fn draw_sky(&self, gl: &mut Context) {
        gl.with_attribs(Attribs::ENABLE | Attribs::TEXTURE, |gl| {
            gl.bind_texture(TextureTarget::CubeMap, self.sky);
            gl.enable(Cap::TextureCubeMap);
            generate_coords(gl, planes(Mat4::IDENTITY).map(TexGen::ObjectLinear));
            self.moon.place(gl, Vec3::ZERO, [40.0; 3]);
        });
    }

    fn draw_moons(&self, gl: &mut Context, time: f32) {
        gl.with_attribs(Attribs::ENABLE | Attribs::LIGHTING | Attribs::CURRENT, |gl| {
            studio_lights(gl);
            // Fixed in the world, so that all six faces agree.
            gl.light(0, Light::Position([-0.6, 0.6, 0.7, 0.0]));
            gl.light_model(LightModel::Ambient([0.5, 0.45, 0.5, 1.0]));
            gl.disable(Cap::Light1);
            for (index, color) in (0u8..).zip([0xff4d5e, 0xffc857, 0x3ddc84, 0x2fb5ff, 0xb07bff]) {
                let angle = time * 0.6 + f32::from(index) * TAU / 5.0 + 0.62;
                gl.color(rgb(color));
                self.moon.place(gl, vec3(angle.sin(), 0.45 * (angle - 0.9).sin(), angle.cos()) * 1.4, [0.2; 3]);
            }
        });
    }

    pub fn draw_mirror(&self, gl: &mut Context, camera: &Camera, map: Map) {
        // Texgen reflects in eye space, and these maps are of the world.
        let to_world = Mat4::from_mat3(Mat3::from_mat4(camera.view).transpose());
        match map {
            Map::Sphere | Map::Chrome => {
                use_texture(gl, if matches!(map, Map::Sphere) { self.sphere } else { self.chrome });
                generate_coords(gl, [TexGen::SphereMap; 2]);
            }
            Map::LiveCube => {
                gl.bind_texture(TextureTarget::CubeMap, self.live);
                gl.enable(Cap::TextureCubeMap);
                generate_coords(gl, [TexGen::ReflectionMap; 3]);
                load_texture_matrix(gl, to_world);
            }
            Map::Latitude => {
                use_texture(gl, self.latitude);
                load_texture_matrix(gl, to_world);
                gl.use_program(self.latitude_program);
            }
            Map::DualParaboloid => {
                for (unit, side, mode) in [(0, -1.0, TexEnvMode::Replace), (1, 1.0, TexEnvMode::Decal)] {
                    gl.active_texture(unit);
                    use_texture(gl, self.paraboloids[unit]);
                    gl.tex_env(TexEnv::Mode(mode));
                    generate_coords(gl, [TexGen::ReflectionMap; 3]);
                    load_texture_matrix(gl, paraboloid_matrix(side) * to_world);
                }
            }
        }
        self.objects[0].draw(gl);
        gl.use_program(Program::NONE);
        for unit in [1, 0] {
            gl.active_texture(unit);
            load_texture_matrix(gl, Mat4::IDENTITY);
        }
    }
}

impl Demo for Environment {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [left, right] = frame.beside(0.48);
        let eye = vec3(0.0, 0.7, 4.9);
        let camera = left.camera(eye, Vec3::ZERO);
        self.update(gl, camera.view, frame.time)?;
        left.show(gl, "Cube map, drawn anew each frame: it reflects the moons", |gl| {
            camera.load(gl);
            self.draw_sky(gl);
            self.draw_moons(gl, frame.time);
            self.draw_mirror(gl, &camera, Map::LiveCube);
        });
        let fixed = [
            (Map::Sphere, "Sphere map", self.sphere, 1),
            (Map::Latitude, "Latitude map", self.latitude, 2),
            (Map::DualParaboloid, "Dual-paraboloid map", self.paraboloids[1], 1),
            (Map::Chrome, "Chrome map", self.chrome, 1),
        ];
        for (panel, (map, caption, texture, aspect)) in right.grid::<4>(2).into_iter().zip(fixed) {
            panel.show(gl, caption, |gl| {
                let camera = panel.camera(eye * 0.8, Vec3::ZERO);
                camera.load(gl);
                self.draw_mirror(gl, &camera, map);
            });
            panel.inset(34 * aspect, 34).show_texture(gl, "", texture, aspect as f32);
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.objects.rotate_left(usize::from(key == 'o'));
    }
}
