//! The parts of GLU that draw or change state, as methods of the context.

use crate::glu::{MipmapLevels, Mipmaps, Quadric, Sink};
use crate::{Context, Enhancements, GlEnum, ImageTarget, InternalFormat, Pixels, Primitive, Result};
use glam::{DMat4, Vec2, Vec3};
use std::ops::RangeInclusive;

/// Matrices. As in GLU, a view that has no volume changes nothing.
impl Context {
    /// Multiplies by a perspective projection with a vertical field of view in degrees.
    #[doc(alias = "gluPerspective")]
    pub fn perspective(&mut self, fov_y: f32, aspect: f32, near: f32, far: f32) {
        self.multiply_by(crate::glu::perspective(fov_y.into(), aspect.into(), near.into(), far.into()));
    }

    /// Multiplies by the view from `eye` towards `center`, turned so that `up` points upwards.
    #[doc(alias = "gluLookAt")]
    pub fn look_at(&mut self, eye: impl Into<Vec3>, center: impl Into<Vec3>, up: impl Into<Vec3>) {
        let [eye, center, up] = [eye.into(), center.into(), up.into()].map(|vector| vector.as_dvec3());
        self.multiply_by(Some(crate::glu::look_at(eye, center, up)));
    }

    /// [`ortho`](Self::ortho) with depths from -1 to 1.
    #[doc(alias = "gluOrtho2D")]
    pub fn ortho_2d(&mut self, left: f32, right: f32, bottom: f32, top: f32) {
        self.ortho(left, right, bottom, top, -1.0, 1.0);
    }

    /// Multiplies by the matrix that makes a rectangle around `center`, in window coordinates, fill `viewport`, which
    /// is `[x, y, width, height]`. Call it before the projection, to select what is under the cursor.
    #[doc(alias = "gluPickMatrix")]
    pub fn pick_matrix(&mut self, center: impl Into<Vec2>, size: impl Into<Vec2>, viewport: impl Into<[i32; 4]>) {
        self.multiply_by(crate::glu::pick_matrix(center.into().as_dvec2(), size.into().as_dvec2(), viewport));
    }

    fn multiply_by(&mut self, matrix: Option<DMat4>) {
        if let Some(matrix) = matrix {
            self.mult_matrix(matrix.as_mat4());
        }
    }
}

/// Quadrics. Each needs at least two slices around the z axis and one stack or loop, and draws at most 239 slices.
/// A bad size draws nothing and leaves an error for [`take_error`](Self::take_error).
impl Context {
    /// Draws a sphere around the origin, with its poles on the z axis.
    #[doc(alias = "gluSphere")]
    pub fn sphere(&mut self, quadric: Quadric, radius: f32, slices: u32, stacks: u32) {
        self.draw_quadric(|sink| quadric.sphere(sink, radius.into(), slices, stacks));
    }

    /// Draws a cylinder or cone from z = 0, where its radius is `base`, to z = `height`, where it is `top`.
    #[doc(alias = "gluCylinder")]
    pub fn cylinder(&mut self, quadric: Quadric, base: f32, top: f32, height: f32, slices: u32, stacks: u32) {
        self.draw_quadric(|sink| quadric.cylinder(sink, [base.into(), top.into()], height.into(), slices, stacks));
    }

    /// Draws a disk at z = 0, with a hole of radius `inner`.
    #[doc(alias = "gluDisk")]
    pub fn disk(&mut self, quadric: Quadric, inner: f32, outer: f32, slices: u32, loops: u32) {
        self.partial_disk(quadric, inner, outer, slices, loops, 0.0, 360.0);
    }

    /// Draws the part of a [`disk`](Self::disk) that runs `sweep` degrees clockwise from `start`. 0 is the y axis.
    #[doc(alias = "gluPartialDisk")]
    #[allow(clippy::too_many_arguments, reason = "they are GLU's")]
    pub fn partial_disk(
        &mut self,
        quadric: Quadric,
        inner: f32,
        outer: f32,
        slices: u32,
        loops: u32,
        start: f32,
        sweep: f32,
    ) {
        let (radii, angles) = ([inner.into(), outer.into()], [start.into(), sweep.into()]);
        self.draw_quadric(|sink| quadric.partial_disk(sink, radii, slices, loops, angles));
    }

    fn draw_quadric(&mut self, draw: impl FnOnce(&mut Immediate) -> Result) {
        if let Err(error) = draw(&mut Immediate(self)) {
            self.fail(error);
        }
    }
}

struct Immediate<'a>(&'a mut Context);

impl Sink for Immediate<'_> {
    fn begin(&mut self, mode: u32) {
        match Primitive::from_gl(mode) {
            Ok(primitive) => self.0.begin(primitive),
            Err(error) => self.0.fail(error),
        }
    }

    fn normal(&mut self, normal: [f32; 3]) {
        self.0.normal(normal);
    }

    fn tex_coord(&mut self, coord: [f32; 2]) {
        self.0.tex_coord(coord);
    }

    fn vertex(&mut self, position: [f32; 3]) {
        self.0.vertex(position);
    }

    fn end(&mut self) {
        self.0.end();
    }
}

/// Mipmaps.
impl Context {
    /// [`build_mipmaps`](Self::build_mipmaps) for the bound 1D texture, in the image's natural format.
    #[doc(alias = "gluBuild1DMipmaps")]
    pub fn build_1d_mipmaps<'a>(&mut self, pixels: impl Into<Pixels<'a>>) -> Result {
        self.build_natural_mipmaps(ImageTarget::Texture1D, pixels.into())
    }

    /// [`build_mipmaps`](Self::build_mipmaps) for the bound 2D texture, in the image's natural format.
    #[doc(alias = "gluBuild2DMipmaps")]
    pub fn build_2d_mipmaps<'a>(&mut self, pixels: impl Into<Pixels<'a>>) -> Result {
        self.build_natural_mipmaps(ImageTarget::Texture2D, pixels.into())
    }

    /// [`build_mipmaps`](Self::build_mipmaps) for the bound 3D texture, in the image's natural format.
    #[doc(alias = "gluBuild3DMipmaps")]
    pub fn build_3d_mipmaps<'a>(&mut self, pixels: impl Into<Pixels<'a>>) -> Result {
        self.build_natural_mipmaps(ImageTarget::Texture3D, pixels.into())
    }

    /// Gives the bound texture every mipmap level, stored as `format`. Each side of the image is first scaled to the
    /// nearest power of two, and the whole is halved until it fits the driver's limit.
    pub fn build_mipmaps<'a>(
        &mut self,
        target: ImageTarget,
        format: InternalFormat,
        pixels: impl Into<Pixels<'a>>,
    ) -> Result {
        let max_size = self.largest_side(target.texture_target());
        self.build_chain(target, format, MipmapLevels::All { max_size }, pixels.into())
    }

    /// Gives the bound texture the `wanted` levels, made from an image that is level `level` of the chain. Its sides
    /// must be powers of two.
    #[doc(alias = "gluBuild1DMipmapLevels", alias = "gluBuild2DMipmapLevels", alias = "gluBuild3DMipmapLevels")]
    pub fn build_mipmap_levels<'a>(
        &mut self,
        target: ImageTarget,
        format: InternalFormat,
        level: u32,
        wanted: RangeInclusive<u32>,
        pixels: impl Into<Pixels<'a>>,
    ) -> Result {
        self.build_chain(target, format, MipmapLevels::Some { level, wanted }, pixels.into())
    }

    /// Whether GLU is to average the mipmaps of such a texture in linear light.
    #[doc(hidden)]
    pub fn averages_light(&self, format: InternalFormat) -> bool {
        self.backend.enhancements.contains(Enhancements::GAMMA) && format.resolved().holds_pictures()
    }

    fn build_natural_mipmaps(&mut self, target: ImageTarget, pixels: Pixels) -> Result {
        self.build_mipmaps(target, pixels.natural_format(), pixels)
    }

    fn build_chain(
        &mut self,
        target: ImageTarget,
        format: InternalFormat,
        levels: MipmapLevels,
        pixels: Pixels,
    ) -> Result {
        let mipmaps =
            Mipmaps::new(pixels.0, target.dimensions() as u32, levels)?.averaging_light(self.averages_light(format));
        mipmaps.build(|level, image| self.tex_image(target, level, format, image))
    }
}
