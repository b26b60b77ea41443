//! Compiling, linking and binding programs.

use super::program_cache::ProgramCache;
use super::resource::{Kind, Resource};
use super::{Backend, Block, Capabilities};
use crate::attrib::AttribSet;
use crate::shaders::glsl::{Scalar, Shape};
use crate::shaders::stage::IntegerAttribs;
use crate::shaders::wrapper::ProgramText;
use crate::statistics::Flush;
use crate::{Error, GlEnum, Result, ShaderKind, consts as gl};
use glam::Vec4;
use glow::HasContext;
use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// A program's text, linked when first drawn with: once for each mix of single and many object constants.
pub struct Program {
    pub text: ProgramText,
    /// Whether both stages are the layer's own, so that its state is all in blocks and its positions can be foreseen.
    pub(super) is_fixed: bool,
    /// Whether it has only the variant for many materials. A user's stage has its uniforms in one driver program.
    has_many_materials: bool,
    pub(super) samples_first_unit: bool,
    variants: [OnceCell<Result<Resource>>; 4],
    last_variant: Cell<usize>,
    /// The frame in which a variant was last linked, and the indices of the large draws that have since made do with it.
    linked_in: Cell<(u64, usize)>,
}

/// Drawing this many indices with needless look-ups costs about as much as linking a variant without them.
const INDICES_WORTH_A_LINK: usize = 1 << 20;

/// By whether it looks up transforms, and materials.
fn variant_number(many: [bool; 2]) -> usize {
    usize::from(many[0]) + 2 * usize::from(many[1])
}

impl Program {
    pub fn new(text: ProgramText, is_fixed: bool) -> Rc<Self> {
        Rc::new(Self::unlinked(text, is_fixed))
    }

    /// One with a user's fragment stage, for primitives whose material changes.
    pub fn with_many_materials(text: ProgramText) -> Rc<Self> {
        Rc::new(Self { has_many_materials: true, ..Self::unlinked(text, false) })
    }

    fn unlinked(text: ProgramText, is_fixed: bool) -> Self {
        let samples_first_unit = text.samplers.iter().any(|&(_, unit)| unit == 0);
        let (variants, last_variant, linked_in) = Default::default();
        Self { text, is_fixed, has_many_materials: false, samples_first_unit, variants, last_variant, linked_in }
    }

    fn has_variant(&self, variant: usize) -> bool {
        self.variants[variant].get().is_some()
    }

    /// Whether a large draw is to do without its own variant, because this frame has already waited for another.
    #[cold]
    fn puts_off_linking(&self, frame: u64, indices: usize) -> bool {
        let (linked_in, drawn) = self.linked_in.get();
        self.linked_in.set((linked_in, drawn.saturating_add(indices)));
        linked_in == frame && drawn < INDICES_WORTH_A_LINK
    }

    #[cfg(not(target_family = "wasm"))]
    pub(super) fn linked(&self) -> impl Iterator<Item = &Resource> {
        self.variants.iter().filter_map(|variant| variant.get()?.as_ref().ok())
    }

    /// The one variant of a program that has uniforms.
    fn only_variant(&self) -> Option<&Result<Resource>> {
        self.variants[2 * usize::from(self.has_many_materials)].get()
    }
}

pub struct UniformLocation(glow::UniformLocation);

pub(super) struct Programs {
    pub current: Option<Rc<Program>>,
    /// The id of the variant that the driver is using.
    bound: u64,
    cache: Option<ProgramCache>,
}

impl Programs {
    pub fn new(capabilities: &Capabilities) -> Self {
        Self { current: None, bound: 0, cache: ProgramCache::open(capabilities) }
    }

    pub fn forget_binding(&mut self) {
        self.bound = 0;
    }
}

impl Backend {
    #[inline]
    pub fn set_program(&mut self, program: &Rc<Program>) {
        if !self.programs.current.as_ref().is_some_and(|current| Rc::ptr_eq(current, program)) {
            if program.is_fixed {
                self.defer(Flush::Program)
            } else {
                self.flush(Flush::Program)
            }
            self.programs.current = Some(program.clone());
        }
    }

    pub(super) fn program_inputs(&self) -> (AttribSet, IntegerAttribs) {
        self.programs.current.as_ref().map(|program| (program.text.inputs, program.text.integers)).unwrap_or_default()
    }

    /// Whether the set program has been drawn with.
    pub(super) fn has_linked_program(&self) -> bool {
        self.programs.current.as_ref().is_some_and(|program| program.has_variant(program.last_variant.get()))
    }

    /// What the set program is to look up, for a draw of this many `indices` whose vertices have tags. A small one takes
    /// any linked variant that looks up what is `needed`, or else the one that will serve all small draws after it.
    #[inline]
    pub(super) fn variant_for(&self, needed: [bool; 2], indices: usize) -> [bool; 2] {
        let Some(program) = self.programs.current.as_ref().filter(|program| program.is_fixed) else { return needed };
        let (last, exact) = (program.last_variant.get(), variant_number(needed));
        let is_small = indices <= self.capabilities.tuning.few_indices;
        if !is_small && (program.has_variant(exact) || !program.puts_off_linking(self.statistics.frames, indices)) {
            return needed;
        }
        let is_bound = matches!(program.variants[last].get(), Some(Ok(linked)) if linked.id == self.programs.bound);
        let serves = |&variant: &usize| variant & exact == exact && program.has_variant(variant);
        let linked = [if is_bound { last } else { exact }, exact, 1, 2, 3].into_iter().find(serves);
        let variant = linked.unwrap_or(if is_small { 3 } else { exact });
        [variant & 1 != 0, variant & 2 != 0]
    }

    /// Has the driver use the set program, for batches with `many` transforms and materials. Gives its attributes, a
    /// bit for each of its blocks, and what it looks up.
    #[inline]
    pub(super) fn bind_program_variant(&mut self, many: [bool; 2]) -> Option<(AttribSet, u8, [bool; 2])> {
        // A program needs no variant for object constants that it does not read.
        let reads =
            |block: Block| self.programs.current.as_ref().is_some_and(|program| program.text.blocks & block.bit() != 0);
        let many = [
            many[0] && reads(Block::Objects),
            many[1] && reads(Block::Lights) || self.programs.current.as_ref()?.has_many_materials,
        ];
        let variant = variant_number(many);
        if !self.programs.current.as_ref()?.has_variant(variant) {
            let program = self.programs.current.clone()?;
            program.last_variant.set(variant);
            program.linked_in.set((self.statistics.frames, 0));
            if let Err(error) = program.variants[variant].get_or_init(|| self.link(&program.text, many)) {
                log::error!("the driver refused a generated program: {error}");
            }
        }
        let program = self.programs.current.as_ref()?;
        let linked = program.variants[variant].get()?.as_ref().ok()?;
        if std::mem::replace(&mut self.programs.bound, linked.id) != linked.id {
            program.last_variant.set(variant);
            // SAFETY: the program is alive and linked.
            unsafe { self.driver.gl().use_program(Some(linked.program())) }
        }
        Some((program.text.inputs, program.text.blocks, many))
    }

    /// Links the set program now, to learn whether the driver takes it.
    pub fn check_program(&mut self) -> Result {
        self.bind_program_variant([false; 2]);
        let linked = self.programs.current.as_ref().and_then(|program| program.only_variant());
        linked.and_then(|linked| linked.as_ref().err()).map_or(Ok(()), |error| Err(error.clone()))
    }

    /// A uniform of the set program, unless the driver has dropped it. Such a program never has many object constants.
    pub fn uniform_location(&mut self, name: &str) -> Option<UniformLocation> {
        self.bind_program_variant([false; 2])?;
        let linked = self.programs.current.as_ref()?.only_variant()?.as_ref().ok()?;
        // SAFETY: the program is alive, and generated names hold no NUL.
        unsafe { self.driver.gl().get_uniform_location(linked.program(), name) }.map(UniformLocation)
    }

    /// Sets a uniform of the set program, or the start of an array of them, from the bits of its components.
    pub fn set_uniform(&mut self, location: &UniformLocation, shape: Shape, bits: &[u32]) {
        self.flush(Flush::Uniforms);
        self.bind_program_variant([false; 2]);
        let (gl, at, floats, ints) =
            (self.driver.gl(), Some(&location.0), bytemuck::cast_slice(bits), bytemuck::cast_slice(bits));
        // SAFETY: glow takes the count from the slice.
        unsafe {
            match (shape.scalar, shape.columns, shape.rows) {
                (Scalar::Float, 1, 1) => gl.uniform_1_f32_slice(at, floats),
                (Scalar::Float, 1, 2) => gl.uniform_2_f32_slice(at, floats),
                (Scalar::Float, 1, 3) => gl.uniform_3_f32_slice(at, floats),
                (Scalar::Float, 1, _) => gl.uniform_4_f32_slice(at, floats),
                (Scalar::Float, 2, 2) => gl.uniform_matrix_2_f32_slice(at, false, floats),
                (Scalar::Float, 2, 3) => gl.uniform_matrix_2x3_f32_slice(at, false, floats),
                (Scalar::Float, 2, _) => gl.uniform_matrix_2x4_f32_slice(at, false, floats),
                (Scalar::Float, 3, 2) => gl.uniform_matrix_3x2_f32_slice(at, false, floats),
                (Scalar::Float, 3, 3) => gl.uniform_matrix_3_f32_slice(at, false, floats),
                (Scalar::Float, 3, _) => gl.uniform_matrix_3x4_f32_slice(at, false, floats),
                (Scalar::Float, _, 2) => gl.uniform_matrix_4x2_f32_slice(at, false, floats),
                (Scalar::Float, _, 3) => gl.uniform_matrix_4x3_f32_slice(at, false, floats),
                (Scalar::Float, _, _) => gl.uniform_matrix_4_f32_slice(at, false, floats),
                (Scalar::Uint, _, 1) => gl.uniform_1_u32_slice(at, bits),
                (Scalar::Uint, _, 2) => gl.uniform_2_u32_slice(at, bits),
                (Scalar::Uint, _, 3) => gl.uniform_3_u32_slice(at, bits),
                (Scalar::Uint, _, _) => gl.uniform_4_u32_slice(at, bits),
                (_, _, 1) => gl.uniform_1_i32_slice(at, ints),
                (_, _, 2) => gl.uniform_2_i32_slice(at, ints),
                (_, _, 3) => gl.uniform_3_i32_slice(at, ints),
                (_, _, _) => gl.uniform_4_i32_slice(at, ints),
            }
        }
    }

    fn link(&mut self, text: &ProgramText, many: [bool; 2]) -> Result<Resource> {
        let mut sources =
            text.sources(self.capabilities.dialect, many, self.capabilities.max_block_bytes / size_of::<Vec4>());
        if crate::settings::is_captured() {
            sources = sources.map(|source| crate::shaders::legible::rewritten(&source).unwrap_or(source));
        }
        crate::settings::dump_shaders(&sources, text.has_geometry);
        let resource = self.create(Kind::Program)?;
        let (gl, program) = (self.driver.gl(), resource.program());
        let has_binaries = self.capabilities.has(super::Features::PROGRAM_BINARIES);
        let cache =
            self.programs.cache.as_ref().filter(|_| has_binaries && text.captured.is_empty() && text.others.is_empty());
        // SAFETY: the program is alive, and no generated name or text holds a NUL.
        unsafe {
            let cached = cache.and_then(|cache| cache.load(&sources)).is_some_and(|binary| {
                gl.program_binary(program, &binary);
                // A driver may refuse a binary with an error of its own, which is not the program's to see.
                gl.get_error() == gl::NO_ERROR && gl.get_program_link_status(program)
            });
            if !cached {
                if cache.is_some() {
                    gl.program_binary_retrievable_hint(program, true);
                }
                self.build(program, text, &sources)?;
                self.statistics.shaders_built += 1;
                if let Some((cache, binary)) = cache.and_then(|cache| Some((cache, gl.get_program_binary(program)?))) {
                    cache.store(&sources, &binary);
                }
            }
            let own = Block::ALL.map(|block| (text.blocks & block.bit() != 0).then_some(block.name()));
            for (name, point) in own.into_iter().chain(text.user_blocks.iter().map(|name| Some(&**name))).zip(0..) {
                if let Some(index) = name.and_then(|name| gl.get_uniform_block_index(program, name)) {
                    gl.uniform_block_binding(program, index, point);
                }
            }
            gl.use_program(Some(program));
            for (name, unit) in &text.samplers {
                gl.uniform_1_i32(gl.get_uniform_location(program, name).as_ref(), *unit as i32);
            }
        }
        #[cfg(not(target_family = "wasm"))]
        self.label_new_program(&resource);
        self.programs.bound = resource.id;
        Ok(resource)
    }

    /// Compiles and links `text`, of which `sources` are the first two shaders.
    ///
    /// # Safety
    /// `program` is alive, and no text holds a NUL.
    pub(super) unsafe fn build(&self, program: glow::Program, text: &ProgramText, sources: &[String; 2]) -> Result {
        let (gl, first) = (self.driver.gl(), if text.has_geometry { ShaderKind::Geometry } else { ShaderKind::Vertex });
        let whole = |source: &str| Cow::Owned(self.capabilities.dialect.preamble(source) + source);
        let others = text.others.iter().map(|(kind, source)| (*kind, whole(source)));
        let (mut log, mut shaders) = (String::new(), Vec::new());
        // SAFETY: the caller's promise; the shaders live until they are deleted here.
        unsafe {
            for (kind, source) in
                [first, ShaderKind::Fragment].into_iter().zip(sources.iter().map(Cow::from)).chain(others)
            {
                let shader = gl.create_shader(kind.to_gl()).map_err(|_| Error::OutOfMemory)?;
                gl.shader_source(shader, &source);
                gl.compile_shader(shader);
                gl.attach_shader(program, shader);
                shaders.push(shader);
            }
            if !text.captured.is_empty() {
                let names: Vec<&str> = text.captured.iter().map(String::as_str).collect();
                let mode = if text.captures_separately { gl::SEPARATE_ATTRIBS } else { gl::INTERLEAVED_ATTRIBS };
                gl.transform_feedback_varyings(program, &names, mode);
            }
            gl.link_program(program);
            let linked = gl.get_program_link_status(program);
            for shader in shaders {
                if !linked {
                    log += &gl.get_shader_info_log(shader);
                }
                gl.detach_shader(program, shader);
                gl.delete_shader(shader);
            }
            if linked { Ok(()) } else { Err(Error::Shader(log + &gl.get_program_info_log(program))) }
        }
    }
}
