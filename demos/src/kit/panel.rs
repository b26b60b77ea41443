//! Labelled parts of the window.

use super::*;

const GAP: u32 = 6;

/// A rectangle of the window at one moment.
#[derive(Clone, Copy)]
pub struct Panel {
    pub area: Rect,
    /// Seconds of animation so far.
    pub time: f32,
    pub orbit: Orbit,
    pub font: Font,
}

impl Panel {
    /// Equal parts in reading order.
    pub fn grid<const N: usize>(self, columns: u32) -> [Self; N] {
        let rows = (N as u32).div_ceil(columns);
        let step = (self.size() + GAP) / uvec2(columns, rows);
        std::array::from_fn(|index| {
            let cell = uvec2(index as u32 % columns, rows - 1 - index as u32 / columns);
            self.part(cell * step, step.saturating_sub(UVec2::splat(GAP)))
        })
    }

    /// A left part with `share` of the width, and the rest.
    pub fn beside(self, share: f32) -> [Self; 2] {
        let left = self.size().with_x((self.area.width as f32 * share) as u32);
        let skip = uvec2(left.x + GAP, 0);
        [self.part(UVec2::ZERO, left), self.part(skip, self.size().saturating_sub(skip))]
    }

    /// An upper part with `share` of the height, and the rest.
    pub fn above(self, share: f32) -> [Self; 2] {
        let lower = self.size().with_y((self.area.height as f32 * (1.0 - share)) as u32);
        let skip = uvec2(0, lower.y + GAP);
        [self.part(skip, self.size().saturating_sub(skip)), self.part(UVec2::ZERO, lower)]
    }

    /// A small part in the upper right corner.
    pub fn inset(self, width: u32, height: u32) -> Self {
        let size = uvec2(width, height).min(self.size());
        self.part(self.size().saturating_sub(size + GAP), size)
    }

    fn part(self, offset: UVec2, size: UVec2) -> Self {
        Self { area: Rect::new(self.area.x + offset.x as i32, self.area.y + offset.y as i32, size.x, size.y), ..self }
    }

    /// At least one pixel each way, however small the window.
    pub fn size(self) -> UVec2 {
        uvec2(self.area.width, self.area.height).max(UVec2::ONE)
    }

    pub fn aspect(self) -> f32 {
        self.size().x as f32 / self.size().y as f32
    }

    /// A camera that the mouse orbits about `target`. It sees 35 degrees across the panel's shorter side.
    pub fn camera(self, eye: impl Into<Vec3>, target: impl Into<Vec3>) -> Camera {
        let (eye, target) = (eye.into(), target.into());
        let degrees = 2.0 * (17.5f32.to_radians().tan() / self.aspect().min(1.0)).atan().to_degrees();
        Camera::perspective(target + self.orbit.apply(eye - target), target, degrees, self.aspect())
    }

    /// Lets `draw` fill the panel, with the depth test on, and then undoes its changes of state.
    pub fn show<T>(self, gl: &mut Context, caption: &str, draw: impl FnOnce(&mut Context) -> T) -> T {
        let Rect { x, y, width, height } = self.area;
        gl.with_attribs(Attribs::VIEWPORT | Attribs::SCISSOR, |gl| {
            gl.viewport(x, y, width, height);
            gl.scissor(x, y, width, height);
            gl.enable(Cap::ScissorTest);
            gl.clear(Buffers::DEPTH);
            let result = gl.with_attribs(Attribs::all(), |gl| {
                backdrop(gl);
                gl.enable(Cap::DepthTest);
                draw(gl)
            });
            Camera { view: Mat4::IDENTITY, projection: Mat4::IDENTITY }.load(gl);
            load_texture_matrix(gl, Mat4::IDENTITY);
            self.label(gl, caption);
            result
        })
    }

    /// Shows as much of `texture` as fits, given that it is `aspect` times as wide as high.
    pub fn show_texture(self, gl: &mut Context, caption: &str, texture: Texture, aspect: f32) {
        self.show(gl, caption, |gl| {
            let stretch = aspect / self.aspect();
            gl.scale(vec3(stretch, 1.0, 1.0) / stretch.min(1.0));
            use_texture(gl, texture);
            square(gl, 0.0, 1.0);
        });
    }

    /// Loads a projection in which the square from -1 to 1 just fits.
    pub fn fit_square(self, gl: &mut Context) {
        let half = vec2(self.aspect(), 1.0) / self.aspect().min(1.0);
        Camera { view: Mat4::IDENTITY, projection: Mat4::from_scale(half.recip().extend(1.0)) }.load(gl);
        gl.disable(Cap::DepthTest);
    }

    fn label(self, gl: &mut Context, caption: &str) {
        if caption.is_empty() {
            return;
        }
        gl.with_attribs(Attribs::CURRENT | Attribs::COLOR_BUFFER, |gl| {
            blend_by_alpha(gl);
            gl.color(rgb(0x0d1017).extend(0.8));
            gl.rect(-Vec2::ONE, vec2(self.font.width(caption) + 14.0, 21.0) / self.size().as_vec2() * 2.0 - 1.0);
        });
        self.font.print(gl, vec2(self.area.x as f32 + 7.0, self.area.y as f32 + 6.0), Vec3::ONE, caption);
    }
}

fn backdrop(gl: &mut Context) {
    gl.draw(Primitive::Quads, |quad| {
        quad.color(rgb(0x171c2b)).vertex([-1.0, -1.0]).vertex([1.0, -1.0]);
        quad.color(rgb(0x2c3654)).vertex([1.0, 1.0]).vertex([-1.0, 1.0]);
    });
    gl.color(Vec3::ONE);
}
