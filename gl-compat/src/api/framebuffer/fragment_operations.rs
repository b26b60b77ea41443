//! Per-fragment operations (section 4.1) and the write masks (section 4.2.2).

use crate::backend::Features;
use crate::error::require;
use crate::state::fragment::{AlphaTest, ColorMasks, Multisample, StencilFace};
use crate::state::{Changed, saturate};
use crate::{BlendEquation, BlendFactor, CompareFunc, Context, Error, Face, IntoColor, LogicOp, Rect, StencilOp};
use crate::{ClampedColor, Clamping, Result};
use glam::Vec4;

fn unit_range(value: f32) -> f32 {
    saturate(Vec4::splat(value)).x
}

impl Context {
    /// Sets the box outside which [`Cap::ScissorTest`](crate::Cap::ScissorTest) lets nothing be drawn.
    #[doc(alias = "glScissor")]
    pub fn scissor(&mut self, x: i32, y: i32, width: u32, height: u32) {
        self.set(Changed::OPERATIONS, |state| &mut state.scissor, Rect::new(x, y, width, height));
    }

    /// Sets the share of samples that [`Cap::SampleCoverage`](crate::Cap::SampleCoverage) keeps.
    #[doc(alias = "glSampleCoverage")]
    pub fn sample_coverage(&mut self, coverage: f32, invert: bool) {
        self.set(
            Changed::OPERATIONS,
            |state| &mut state.multisample,
            Multisample { coverage: unit_range(coverage), invert },
        );
    }

    /// Sets the test by which [`Cap::AlphaTest`](crate::Cap::AlphaTest) keeps fragments.
    #[doc(alias = "glAlphaFunc")]
    pub fn alpha_func(&mut self, func: CompareFunc, reference: f32) {
        self.set(Changed::ALPHA_TEST, |state| &mut state.color.alpha_test, AlphaTest { func, reference });
    }

    /// Sets the test by which [`Cap::DepthTest`](crate::Cap::DepthTest) keeps fragments.
    #[doc(alias = "glDepthFunc")]
    pub fn depth_func(&mut self, func: CompareFunc) {
        self.set(Changed::OPERATIONS, |state| &mut state.depth.func, func);
    }

    /// With `None`, edits the faces that `EXT_stencil_two_side` has made active.
    fn edit_stencil(&mut self, face: Option<Face>, edit: impl Fn(&mut StencilFace) + Send + Sync + 'static) {
        self.command(move |gl| {
            let mut faces = gl.state.stencil.faces;
            faces[face.map_or(gl.state.stencil.active_faces(), Face::sides)].iter_mut().for_each(&edit);
            gl.state.set(Changed::OPERATIONS, |state| &mut state.stencil.faces, faces);
            Ok(())
        });
    }

    /// Sets the test by which [`Cap::StencilTest`](crate::Cap::StencilTest) keeps fragments: `reference` against the
    /// stored value, both through `mask`.
    #[doc(alias = "glStencilFunc")]
    pub fn stencil_func(&mut self, func: CompareFunc, reference: i32, mask: u32) {
        self.edit_stencil(None, move |face| (face.func, face.reference, face.value_mask) = (func, reference, mask));
    }

    /// As [`stencil_func`](Self::stencil_func), for polygons that show `face`.
    #[doc(alias = "glStencilFuncSeparate")]
    pub fn stencil_func_separate(&mut self, face: Face, func: CompareFunc, reference: i32, mask: u32) {
        self.edit_stencil(Some(face), move |face| {
            (face.func, face.reference, face.value_mask) = (func, reference, mask)
        });
    }

    /// Sets what happens to the stored value when the stencil test fails, when the depth test fails, and when both pass.
    #[doc(alias = "glStencilOp")]
    pub fn stencil_op(&mut self, fail: StencilOp, depth_fail: StencilOp, pass: StencilOp) {
        self.edit_stencil(None, move |face| face.ops = [fail, depth_fail, pass]);
    }

    /// As [`stencil_op`](Self::stencil_op), for polygons that show `face`.
    #[doc(alias = "glStencilOpSeparate")]
    pub fn stencil_op_separate(&mut self, face: Face, fail: StencilOp, depth_fail: StencilOp, pass: StencilOp) {
        self.edit_stencil(Some(face), move |face| face.ops = [fail, depth_fail, pass]);
    }

    /// Chooses the stencil bits that can be written.
    #[doc(alias = "glStencilMask")]
    pub fn stencil_mask(&mut self, mask: u32) {
        self.edit_stencil(None, move |face| face.write_mask = mask);
    }

    /// As [`stencil_mask`](Self::stencil_mask), for polygons that show `face`.
    #[doc(alias = "glStencilMaskSeparate")]
    pub fn stencil_mask_separate(&mut self, face: Face, mask: u32) {
        self.edit_stencil(Some(face), move |face| face.write_mask = mask);
    }

    /// Chooses the face that the calls with no `face` set, for [`Cap::StencilTestTwoSide`](crate::Cap::StencilTestTwoSide).
    #[doc(alias = "glActiveStencilFaceEXT")]
    pub fn active_stencil_face(&mut self, face: Face) {
        match face {
            Face::FrontAndBack => self.fail(Error::InvalidEnum("only one stencil face can be active")),
            _ => self.set(Changed::empty(), |state| &mut state.stencil.back_is_active, face == Face::Back),
        }
    }

    /// Sets the weights of the new and the stored colour for [`Cap::Blend`](crate::Cap::Blend).
    #[doc(alias = "glBlendFunc")]
    pub fn blend_func(&mut self, source: BlendFactor, destination: BlendFactor) {
        self.blend_func_separate(source, destination, source, destination);
    }

    /// As [`blend_func`](Self::blend_func), with other weights for alpha.
    #[doc(alias = "glBlendFuncSeparate")]
    pub fn blend_func_separate(
        &mut self,
        source: BlendFactor,
        destination: BlendFactor,
        source_alpha: BlendFactor,
        destination_alpha: BlendFactor,
    ) {
        if !self.backend.capabilities.has(Features::DUAL_SOURCE_BLENDING) {
            if [destination, destination_alpha].contains(&BlendFactor::SrcAlphaSaturate) {
                return self.fail(Error::InvalidEnum("GL_SRC_ALPHA_SATURATE is only a source factor"));
            }
            if [source, destination, source_alpha, destination_alpha].into_iter().any(BlendFactor::is_second_source) {
                return self.fail(Error::InvalidEnum("this driver cannot blend with a second colour"));
            }
        }
        self.set(
            Changed::OPERATIONS,
            |state| &mut state.color.blend.factors,
            [source, destination, source_alpha, destination_alpha],
        );
    }

    /// Sets how blending joins the two weighted colours.
    #[doc(alias = "glBlendEquation")]
    pub fn blend_equation(&mut self, equation: BlendEquation) {
        self.blend_equation_separate(equation, equation);
    }

    /// As [`blend_equation`](Self::blend_equation), with another equation for alpha.
    #[doc(alias = "glBlendEquationSeparate")]
    pub fn blend_equation_separate(&mut self, color: BlendEquation, alpha: BlendEquation) {
        self.set(Changed::OPERATIONS, |state| &mut state.color.blend.equations, [color, alpha]);
    }

    /// Sets the colour of the constant blend factors.
    #[doc(alias = "glBlendColor")]
    pub fn blend_color(&mut self, color: impl IntoColor) {
        self.set(Changed::OPERATIONS, |state| &mut state.color.blend.color, color.into_color().to_array());
    }

    /// Sets the operation of [`Cap::ColorLogicOp`](crate::Cap::ColorLogicOp).
    #[doc(alias = "glLogicOp")]
    pub fn logic_op(&mut self, op: LogicOp) {
        self.set(Changed::OPERATIONS, |state| &mut state.color.logic_op, op);
    }

    /// Chooses the channels that can be written.
    #[doc(alias = "glColorMask")]
    pub fn color_mask(&mut self, red: bool, green: bool, blue: bool, alpha: bool) {
        self.set(Changed::OPERATIONS, |state| &mut state.color.masks, ColorMasks::uniform([red, green, blue, alpha]));
    }

    /// Chooses when `colors` are kept between 0 and 1. At first those of vertices always are, and the others unless the
    /// framebuffer holds floats. To light a scene in high dynamic range, set [`ClampedColor::Vertex`] to [`Clamping::Never`].
    #[doc(alias = "glClampColor")]
    pub fn clamp_color(&mut self, colors: ClampedColor, when: Clamping) {
        self.command(move |gl| {
            let enables = gl.state.enables.with_clamping(colors, when);
            gl.state.set(Changed::CLAMPING, |state| &mut state.enables, enables);
            Ok(())
        });
    }

    /// Chooses whether depths can be written.
    #[doc(alias = "glDepthMask")]
    pub fn depth_mask(&mut self, writes: bool) {
        self.set(Changed::OPERATIONS, |state| &mut state.depth.mask, writes);
    }

    /// `glIndexMask`. Only queries see it.
    #[doc(hidden)]
    pub fn index_mask(&mut self, mask: u32) {
        self.set(Changed::empty(), |state| &mut state.color.index_mask, mask);
    }
}

#[doc(hidden)]
impl Context {
    pub(super) fn check_draw_buffer(&self, index: usize) -> Result {
        let driver = &self.backend.capabilities;
        require(
            driver.has(Features::INDEXED_BLENDING),
            Error::InvalidOperation("this driver treats all draw buffers alike"),
        )?;
        require(index < driver.max_draw_buffers, Error::InvalidValue("there is no such draw buffer"))
    }

    /// `glEnablei` and `glDisablei` of `GL_BLEND`.
    pub fn set_blended(&mut self, buffer: usize, on: bool) {
        self.command(move |gl| {
            gl.check_draw_buffer(buffer)?;
            let enables =
                gl.state.enables.with_blended(gl.state.enables.blended() & !(1 << buffer) | u8::from(on) << buffer);
            gl.state.set(Changed::ENABLES, |state| &mut state.enables, enables);
            Ok(())
        });
    }

    /// `glColorMaski`.
    pub fn color_mask_of(&mut self, buffer: usize, mask: [bool; 4]) {
        self.command(move |gl| {
            gl.check_draw_buffer(buffer)?;
            gl.state.set(Changed::OPERATIONS, |state| &mut state.color.masks, gl.state.color.masks.with(buffer, mask));
            Ok(())
        });
    }

    /// `glSampleMaski`.
    pub fn sample_mask(&mut self, word: u32, mask: u32) {
        self.command(move |gl| {
            let has_mask = gl.backend.capabilities.has(Features::MULTISAMPLE_TEXTURES);
            require(has_mask, Error::InvalidOperation("this driver has no sample mask"))?;
            require(word == 0, Error::InvalidValue("the sample mask is one word"))?;
            gl.state.set(Changed::OPERATIONS, |state| &mut state.masked_samples, !mask);
            Ok(())
        });
    }
}
