//! Painting on a model: an item buffer says which triangles are under the brush, and an atlas where their texels are.

use super::{Demo, Entry, Start, stepped};
use crate::kit::*;
use crate::techniques::atlas::{self, Atlas};
use std::collections::BTreeSet;

pub const ENTRY: Entry = Entry {
    name: "paint",
    summary: "The item buffer finds the triangles under the brush, and the atlas their texels",
    keys: &[("1-5", "colour"), ("+ -", "brush"), ("C", "clear")],
    start: Start::Plain(|gl| {
        let mut paint = Paint::new(gl)?;
        paint.decorate(gl)?;
        Ok(Box::new(paint))
    }),
};

const COLORS: [u32; 5] = [0xf0484f, 0xffb02e, 0x14b8a6, 0x2f6fe0, 0x8a4fe0];
const ITEMS_SIDE: u32 = 512;

/// The centre of one touch of the brush in normalised device coordinates, its radius on the model, and its colour.
#[derive(Clone, Copy)]
pub struct Dab {
    pub screen: Vec2,
    pub radius: f32,
    pub color: Vec3,
}

pub struct Paint {
    pub atlas: Atlas,
    texture: Texture,
    items: RenderTexture,
    /// Where the model was last drawn.
    easel: Rect,
    waiting: Vec<Dab>,
    color: u32,
    brush: u32,
}

impl Paint {
    pub fn new(gl: &mut Context) -> Result<Self> {
        let (texture, items) =
            (new_texture(gl, TextureTarget::Texture2D)?, RenderTexture::new(gl, ITEMS_SIDE, ITEMS_SIDE)?);
        let easel = Rect::sized(1, 1);
        Ok(Self { atlas: Atlas::default(), texture, items, easel, waiting: Vec::new(), color: COLORS[0], brush: 4 })
    }

    /// Redraws the item buffer as `camera` sees the model, and paints `dabs` through it.
    pub fn apply(&mut self, gl: &mut Context, camera: &Camera, dabs: &[Dab]) -> Result {
        let items: Vec<[u8; 3]> = self.items.render(gl, Vec4::ZERO, |gl| {
            let mesh = &self.atlas.mesh;
            camera.load(gl);
            gl.disable(Cap::Dither);
            gl.draw(Primitive::Triangles, |triangles| {
                for (corner, &index) in mesh.indices.iter().enumerate() {
                    triangles.color(atlas::item_color(corner / 3)).vertex(mesh.positions[index as usize]);
                }
            });
            // Reading waits for the GPU.
            if dabs.is_empty() {
                Ok(Vec::new())
            } else {
                gl.read_pixels(0, 0, ITEMS_SIDE, ITEMS_SIDE, PixelFormat::Rgb)
            }
        })?;
        let pixel =
            |screen: Vec2| ((screen * 0.5 + 0.5) * ITEMS_SIDE as f32).as_uvec2().min(UVec2::splat(ITEMS_SIDE - 1));
        let item_at = |pixel: UVec2| atlas::item_of(items[(pixel.y * ITEMS_SIDE + pixel.x) as usize]);
        for dab in dabs.iter().filter(|dab| dab.screen.abs().max_element() < 1.0) {
            let Some(touched) = item_at(pixel(dab.screen)) else { continue };
            let center = self.atlas.point_under(touched, camera, dab.screen);
            let zoom = vec2(camera.projection.x_axis.x, camera.projection.y_axis.y) / center.distance(camera.eye());
            let [low, high] = [-1.2, 1.2].map(|reach| pixel(dab.screen + zoom * dab.radius * reach));
            let under_brush = (low.y..=high.y).flat_map(|y| (low.x..=high.x).map(move |x| uvec2(x, y)));
            for triangle in under_brush.filter_map(item_at).collect::<BTreeSet<_>>() {
                self.atlas.dab(triangle, center, dab.radius, dab.color);
            }
        }
        Ok(())
    }

    /// Paints bands from six sides, with the same brush that the mouse has.
    fn decorate(&mut self, gl: &mut Context) -> Result {
        for side in 0..6 {
            let turn = Quat::from_rotation_y(side as f32 * TAU / 6.0);
            let camera = Camera::perspective(turn * Vec3::Z * 5.0, Vec3::ZERO, 30.0, 1.0);
            let mut dabs = Vec::new();
            let mut band = |count: u32, radius: f32, color: usize, latitude: &dyn Fn(f32) -> f32| {
                dabs.extend((0..count).map(|step| step as f32 / count as f32).map(|t| {
                    let point = turn * atlas::egg(direction(vec2(0.5 + (t - 0.5) / 6.0, latitude(t))));
                    Dab { screen: camera.matrix().project_point3(point).xy(), radius, color: rgb(COLORS[color]) }
                }));
            };
            band(24, 0.05, 4, &|_| 0.79);
            band(2, 0.085, 1, &|_| 0.7);
            band(48, 0.055, 2, &|t| 0.6 + 0.018 * (t * TAU * 2.0).sin());
            band(64, 0.06, 0, &|t| 0.44 + 0.16 * ((t * 2.0).fract() - 0.5).abs());
            band(48, 0.05, 3, &|t| 0.36 + 0.018 * (t * TAU * 2.0).sin());
            band(2, 0.08, 1, &|_| 0.27);
            self.apply(gl, &camera, &dabs)?;
        }
        Ok(())
    }
}

impl Demo for Paint {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [left, right] = frame.beside(0.56);
        let (camera, dabs) = (left.camera([1.7, 1.0, 3.7], [0.0; 3]), std::mem::take(&mut self.waiting));
        self.easel = left.area;
        self.apply(gl, &camera, &dabs)?;
        gl.bind_texture(TextureTarget::Texture2D, self.texture);
        gl.tex_image_2d(0, InternalFormat::Rgba8, &self.atlas.picture)?;
        left.show(gl, "The model: drag on it to paint", |gl| {
            camera.load(gl);
            studio_lights(gl);
            use_texture(gl, self.texture);
            self.atlas.mesh.draw(gl);
        });
        let [items, charts] = right.above(0.48);
        items.show(gl, "Item buffer: each triangle's number as a colour", |gl| {
            items.fit_square(gl);
            gl.scale([left.aspect(), 1.0, 1.0]);
            blend_by_alpha(gl);
            use_texture(gl, self.items.color);
            square(gl, 0.0, 1.0);
        });
        charts.show_texture(gl, "Atlas: six charts, kept apart", self.texture, 1.5);
        Ok(())
    }

    fn key(&mut self, key: char) {
        match key {
            '1'..='5' => self.color = COLORS[key as usize - '1' as usize],
            'c' => self.atlas = Atlas::default(),
            _ => self.brush = stepped(self.brush, key, 20),
        }
    }

    fn mouse_hints(&self) -> &'static [(&'static str, &'static str)] {
        &[("left drag", "paint"), ("right drag", "orbit"), ("wheel", "zoom")]
    }

    fn drag(&mut self, from: Vec2, to: Vec2) -> bool {
        let Rect { x, y, width, height } = self.easel;
        let to_screen = |point: Vec2| (point - vec2(x as f32, y as f32)) / uvec2(width, height).as_vec2() * 2.0 - 1.0;
        let steps = (from.distance(to) / 2.0).ceil().max(1.0);
        self.waiting.extend((1..=steps as u32).map(|step| Dab {
            screen: to_screen(from.lerp(to, step as f32 / steps)),
            radius: self.brush as f32 * 0.015,
            color: rgb(self.color),
        }));
        to_screen(to).abs().max_element() < 1.0
    }
}
