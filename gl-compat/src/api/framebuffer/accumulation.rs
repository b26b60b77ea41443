//! The accumulation buffer (section 4.2.4): a float texture the size of the window, made when first used.

use crate::backend::{Attached, ImageAt, PIXELS_UNIT, Switches, Texels};
use crate::error::require;
use crate::objects::framebuffer::AccumulationBuffer;
use crate::pipeline::{Placement, Utility, unfiltered_texture};
use crate::pixels::Upload;
use crate::state::Changed;
use crate::state::fragment::Blend;
use crate::{
    AccumOp, BlendFactor, Cap, Context, Error, Extent, ImageTarget, IntoColor, PixelFormat, Rect, Result,
    TextureTarget, consts as gl,
};
use glam::{Vec2, Vec4};

impl Context {
    /// Sets the value that [`clear`](Self::clear) fills the accumulation buffer with, from -1 to 1.
    #[doc(alias = "glClearAccum")]
    pub fn clear_accum(&mut self, color: impl IntoColor) {
        self.set(
            Changed::empty(),
            |state| &mut state.accum_clear,
            color.into_color().max(Vec4::NEG_ONE).min(Vec4::ONE),
        );
    }

    /// Moves colours between the window and its accumulation buffer, inside the scissor box, with the factor `value`.
    #[doc(alias = "glAccum")]
    pub fn accum(&mut self, op: AccumOp, value: f32) {
        use BlendFactor::{One, SrcColor, Zero};
        self.command(move |gl| {
            require(
                gl.bindings.framebuffers.are_both_window(),
                Error::InvalidOperation("only the window has an accumulation buffer"),
            )?;
            gl.draw_target()?;
            if !gl.is_rendering() {
                return Ok(());
            }
            let (region, scaled) = (gl.accumulation_region()?, Utility { scale: value, ..Utility::default() });
            let constant = Utility { bias: Vec4::splat(value), ..Utility::default() };
            match op {
                _ if region.is_empty() => {}
                AccumOp::Add => gl.accumulate(region, constant, [One, One]),
                AccumOp::Mult => gl.accumulate(region, constant, [Zero, SrcColor]),
                AccumOp::Accum | AccumOp::Load => {
                    gl.readable(PixelFormat::Rgba)?;
                    gl.drawing().stage_framebuffer(gl::RGBA16, region)?;
                    gl.accumulate(region, scaled, [One, if op == AccumOp::Load { Zero } else { One }]);
                }
                AccumOp::Return => {
                    let texture = gl.bindings.framebuffers.window.accumulation.as_ref().map(|buffer| &buffer.texture);
                    gl.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, texture);
                    let mut drawing = gl.drawing();
                    drawing.draw_utility(
                        scaled,
                        &drawing.plain_operations(),
                        Placement { texels: region, ..over(region) },
                    );
                    // Drawn now, and unbound, because the next operation may draw to this texture.
                    drawing.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, None);
                }
            }
            Ok(())
        });
    }

    pub(super) fn clear_accumulation(&mut self) -> Result {
        if self.bindings.framebuffers.draw_target.size.is_none() {
            let region = self.accumulation_region()?;
            self.accumulate(
                region,
                Utility { bias: self.state.accum_clear, ..Utility::default() },
                [BlendFactor::One, BlendFactor::Zero],
            );
        }
        Ok(())
    }

    /// Makes sure of a buffer the size of the window, and gives its part inside the scissor box.
    fn accumulation_region(&mut self) -> Result<Rect> {
        let largest = self.backend.capabilities.max_texture_size;
        let size = self.window_size().map(|side| side.clamp(1, largest));
        if self.bindings.framebuffers.window.accumulation.as_ref().is_none_or(|buffer| buffer.size != size) {
            let texture = unfiltered_texture(&mut self.backend)?;
            let at = ImageAt { texture: &texture, target: ImageTarget::Texture2D, level: 0 };
            let undefined = Upload { format: gl::RGBA, ty: gl::FLOAT, bytes: Default::default(), alignment: 1 };
            self.backend.define_image(at, gl::RGBA32F, Extent::flat(size[0], size[1]), Texels::Plain(&undefined))?;
            let framebuffer = self
                .bindings
                .framebuffers
                .window
                .accumulation
                .as_ref()
                .map_or_else(|| self.backend.create_framebuffer(), |old| Ok(old.framebuffer))?;
            self.backend.with_framebuffer(Some(framebuffer), |backend| {
                backend.attach(gl::COLOR_ATTACHMENT0, Attached::Image(at, 0))
            });
            self.bindings.framebuffers.window.accumulation = Some(AccumulationBuffer { texture, framebuffer, size });
            self.accumulate(Rect::sized(size[0], size[1]), Utility::default(), [BlendFactor::One, BlendFactor::Zero]);
        }
        let whole = Rect::sized(size[0], size[1]);
        Ok(if self.state.enables.has(Cap::ScissorTest) { whole.intersection(self.state.scissor) } else { whole })
    }

    /// Blends what `utility` makes of the staged pixels into `region` of the buffer.
    fn accumulate(&mut self, region: Rect, utility: Utility, [source, destination]: [BlendFactor; 2]) {
        let (framebuffer, bound) = (
            self.bindings.framebuffers.window.accumulation.as_ref().map(|buffer| buffer.framebuffer),
            self.bindings.framebuffers.driver_bindings(),
        );
        let mut drawing = self.drawing();
        let mut operations = drawing.plain_operations();
        operations.switches = if destination == BlendFactor::Zero { Switches::empty() } else { Switches::BLEND };
        operations.blend = Blend { factors: [source, destination, source, destination], ..Blend::default() };
        operations.color_mask = [true; 4];
        drawing.backend.set_framebuffers(framebuffer, framebuffer);
        drawing.draw_utility(utility, &operations, over(region));
        drawing.backend.set_framebuffers(bound[0], bound[1]);
    }
}

fn over(region: Rect) -> Placement {
    Placement {
        texels: Rect::sized(region.width, region.height),
        corner: Vec2::new(region.x as f32, region.y as f32),
        zoom: Vec2::ONE,
    }
}
