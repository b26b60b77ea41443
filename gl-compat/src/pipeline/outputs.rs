//! The last per-fragment operations, shared out between the shader and the driver by what the driver has.

use super::Drawing;
use crate::backend::{Features, Operations, Switches};
use crate::error::require;
use crate::objects::framebuffer::Target;
use crate::shaders::wrapper::{Destination, Logic, Outputs, Scale};
use crate::state::fragment::Blend;
use crate::{BaseFormat, BlendEquation, BlendFactor, Cap, ClampedColor, Error, LogicOp, Result};
use glam::{Vec3, Vec4};

/// With these, the driver does everything.
const FEATURES: Features = Features::LOGIC_OP
    .union(Features::MULTISAMPLE_CONTROL)
    .union(Features::SAMPLE_COUNTS)
    .union(Features::SRGB_CONTROL)
    .union(Features::MIXED_BLEND_CONSTANTS)
    .union(Features::FLOAT_BLENDING);

impl Drawing<'_> {
    /// What the fragment shader is to write. Also gets the back end ready for that.
    #[inline(always)]
    pub(super) fn prepare_outputs(&mut self) -> Result<Outputs> {
        let (state, Target { surface, images, .. }) = (self.state, self.target);
        if images.present > 1
            && state.enables.blended() != 0
            && state.color.blend.factors.into_iter().any(BlendFactor::is_second_source)
        {
            // The driver takes the buffers that one name of the window's stands for as one.
            require(
                self.target.size.is_none(),
                Error::InvalidOperation("blending with a second colour allows one draw buffer"),
            )?;
        }
        let is_unclamped = !state.clamps(ClampedColor::Fragment);
        let clamps_at_end = !is_unclamped && (surface.float_color || surface.signed_color);
        let plain = Outputs { draw_buffers: images.draw_buffers, is_unclamped, clamps_at_end, ..Outputs::default() };
        if self.backend.capabilities.has(FEATURES) { Ok(plain) } else { self.stand_in_for_driver(plain) }
    }

    #[inline(never)]
    fn stand_in_for_driver(&mut self, plain: Outputs) -> Result<Outputs> {
        let (images, logic, features) = (&self.target.images, self.shader_logic(), self.backend.capabilities.features);
        let is_copied = logic.is_some_and(|logic| logic.destination == Destination::Copied);
        if is_copied {
            self.backend.note_approximation(
                "this driver has no logic operations, so the layer copies the framebuffer before each primitive. That is \
                 slow, and where a primitive overlaps itself the operation is applied once.",
            );
        }
        self.backend.set_destination_copy(is_copied.then_some(images))?;
        let has = |cap: Cap| self.state.enables.has(cap);
        Ok(Outputs {
            encoded: if features.contains(Features::SRGB_CONTROL) || has(Cap::FramebufferSrgb) {
                0
            } else {
                images.srgb
            },
            alpha_to_one: !features.contains(Features::MULTISAMPLE_CONTROL)
                && self.is_multisampled()
                && has(Cap::SampleAlphaToOne)
                && !has(Cap::SampleAlphaToCoverage),
            logic,
            scale: self
                .source_scale()
                .map(|_| if self.target.surface.float_color { Scale::Color } else { Scale::ClampedColor }),
            counter: self.backend.prepare_counter(images, self.state.viewport.rect)?,
            ..plain
        })
    }

    /// Whether the colour's blend factors are a pair that the driver refuses.
    fn mixes_constants(&self) -> bool {
        use BlendFactor::{ConstantAlpha, ConstantColor, OneMinusConstantAlpha, OneMinusConstantColor};
        let factors = &self.state.color.blend.factors[..2];
        !self.backend.capabilities.has(Features::MIXED_BLEND_CONSTANTS)
            && factors.iter().any(|factor| matches!(factor, ConstantColor | OneMinusConstantColor))
            && factors.iter().any(|factor| matches!(factor, ConstantAlpha | OneMinusConstantAlpha))
    }

    /// The source's blend factor, if the shader is to apply it.
    #[inline]
    pub(super) fn source_scale(&self) -> Option<Vec4> {
        let (Blend { factors, equations, color }, has) = (&self.state.color.blend, |cap| self.state.enables.has(cap));
        let applies = self.mixes_constants()
            && has(Cap::Blend)
            && !has(Cap::ColorLogicOp)
            && !matches!(equations[0], BlendEquation::Min | BlendEquation::Max);
        applies.then(|| {
            let color = Vec4::from_array(*color);
            let color = if self.target.surface.float_color { color } else { color.clamp(Vec4::ZERO, Vec4::ONE) };
            let scale = match factors[0] {
                BlendFactor::ConstantColor => color.truncate(),
                BlendFactor::OneMinusConstantColor => 1.0 - color.truncate(),
                BlendFactor::ConstantAlpha => Vec3::splat(color.w),
                _ => Vec3::splat(1.0 - color.w),
            };
            scale.extend(1.0)
        })
    }

    /// A logic operation has no effect on floats.
    fn shader_logic(&self) -> Option<Logic> {
        use LogicOp::*;
        let (op, drawn, has) =
            (self.state.color.logic_op, self.target.images.drawn, |feature| self.backend.capabilities.has(feature));
        let applies = self.state.enables.has(Cap::ColorLogicOp)
            && drawn.storage != crate::consts::NONE
            && self.target.images.integers == 0
            && !self.target.surface.float_color;
        let destination = match op {
            _ if !applies || op == Copy || has(Features::LOGIC_OP) => return None,
            Clear | Set | CopyInverted | Noop | Invert => Destination::Unread,
            _ if has(Features::FRAMEBUFFER_FETCH) => Destination::Fetched,
            _ => Destination::Copied,
        };
        Some(Logic { op, bits: drawn.bits(), destination })
    }

    /// Makes the `operations` of the program's state into those that give its result with these `outputs`.
    #[inline(always)]
    pub(super) fn adapt_operations(&mut self, outputs: &Outputs, operations: &mut Operations) {
        if operations.switches.contains(Switches::BLEND) {
            let factors = &mut operations.blend.factors;
            if self.target.draw_base == BaseFormat::Intensity {
                *factors = factors.map(alpha_from_red);
            } else if self.target.images.drawn.has_spare_alpha() && self.target.images.draw_buffers == 1 {
                *factors = factors.map(alpha_as_one);
            }
        }
        if !self.backend.capabilities.has(FEATURES) {
            self.leave_out_what_driver_lacks(outputs, operations);
        }
    }

    #[inline(never)]
    fn leave_out_what_driver_lacks(&mut self, outputs: &Outputs, operations: &mut Operations) {
        use BlendFactor::{One, OneMinusDstAlpha, OneMinusDstColor, Zero};
        let (features, switches) = (self.backend.capabilities.features, &mut operations.switches);
        if switches.contains(Switches::BLEND) {
            if self.mixes_constants() {
                operations.blend.factors[0] = One;
            }
            if self.target.images.full_floats != 0 && !features.contains(Features::FLOAT_BLENDING) {
                self.backend
                    .note_approximation("this driver cannot blend 32-bit floats, so blending has no effect on them.");
                *switches -= Switches::BLEND;
            } else if outputs.encoded != 0 {
                self.backend.note_approximation(
                    "this driver blends into an sRGB image in linear light, not by the stored values.",
                );
            }
        }
        if let Some(Logic { op, .. }) = outputs.logic {
            *switches -= Switches::DITHER;
            if let LogicOp::Noop | LogicOp::Invert = op {
                let factors = if op == LogicOp::Noop {
                    [Zero, One, Zero, One]
                } else {
                    [OneMinusDstColor, Zero, OneMinusDstAlpha, Zero]
                };
                (*switches, operations.blend) = (*switches | Switches::BLEND, Blend { factors, ..Blend::default() });
                operations.unblended = 0;
            }
        }
        if self.target.surface.samples > 0 && !features.contains(Features::MULTISAMPLE_CONTROL) {
            if !switches.contains(Switches::MULTISAMPLE) {
                self.backend.note_approximation("this driver cannot switch multisampling off, so edges stay smooth.");
                *switches -= Switches::SAMPLE_ALPHA_TO_COVERAGE | Switches::SAMPLE_COVERAGE;
            } else if switches.contains(Switches::SAMPLE_ALPHA_TO_ONE | Switches::SAMPLE_ALPHA_TO_COVERAGE) {
                self.backend.note_approximation(
                    "this driver cannot set alpha to one after making coverage of it, so alpha is kept.",
                );
            }
        }
    }
}

/// An intensity image is stored as red alone, so that is where its alpha is.
fn alpha_from_red(factor: BlendFactor) -> BlendFactor {
    match factor {
        BlendFactor::DstAlpha => BlendFactor::DstColor,
        BlendFactor::OneMinusDstAlpha => BlendFactor::OneMinusDstColor,
        other => other,
    }
}

/// For an image with no alpha in a storage that has one.
fn alpha_as_one(factor: BlendFactor) -> BlendFactor {
    match factor {
        BlendFactor::DstAlpha => BlendFactor::One,
        BlendFactor::OneMinusDstAlpha | BlendFactor::SrcAlphaSaturate => BlendFactor::Zero,
        other => other,
    }
}
