//! Finds the usual reasons for a black or white picture, and says each once through `log`.
//!
//! Each check is narrow enough that a correct program meets none. Two of them concern state that is right for one pass
//! of a frame, so they speak only if the program has never used the feature properly.

use crate::PixelStore;
use crate::attrib::Attrib;
use crate::geometry::Current;
use crate::geometry::builder::initial_values;
use crate::limits::TEXTURE_UNITS;
use crate::objects::Bindings;
use crate::objects::texture::{Incomplete, TextureObject};
use crate::objects::vertex_array::VertexArrays;
use crate::pixels::Source;
use crate::state::State;
use crate::state::lighting::Lighting;
use crate::{Cap, CompareFunc, Extent, Framebuffer, GlEnum, TextureTarget};
use glam::{Vec3, Vec4};
use std::collections::HashSet;

/// A stack must be deeper at the end of this many frames in a row.
const GROWING_FRAMES: u32 = 3;

/// Programs that scale less than this look right, and many were tuned to it.
const GREATEST_MILD_SCALE: f32 = 1.9;

#[derive(Default)]
pub struct Explainer {
    said: HashSet<String>,
    /// What debug output has yet to be told.
    pub unsent: Vec<String>,
    /// A texture that was bound during a draw with texturing off.
    idle_texture: Option<u32>,
    pub has_given_coords: bool,
    /// Whether the picture is meant to do without textures for now: it has colours of its own, or the program switched
    /// texturing off when it was off already, as one with a key for it does.
    pub is_untextured_by_choice: bool,
    has_sampled: bool,
    has_lit_with_no_light: bool,
    has_lit: bool,
    has_scaled_normals: bool,
    /// For each stack, its depth at the end of the last frame, and for how many frames that has grown.
    stacks: [(usize, u32); 3 + TEXTURE_UNITS],
}

impl Explainer {
    fn say(&mut self, problem: String) {
        if !self.said.contains(&problem) {
            log::warn!(target: crate::settings::EXPLAIN_TARGET, "{problem}");
            self.unsent.push(problem.clone());
            self.said.insert(problem);
        }
    }

    pub fn incomplete_texture(&mut self, texture: &TextureObject, why: Incomplete) {
        let size = |Extent { width, height, depth }: Extent| {
            format!("{width}x{height}{}", if depth > 1 { format!("x{depth}") } else { String::new() })
        };
        let cause = match why {
            // Binding texture 0 is a common way to switch texturing off.
            Incomplete::NoBaseImage if texture.name == 0 => return,
            Incomplete::NoBaseImage => "its base level has no image. Call glTexImage while it is bound".into(),
            Incomplete::LevelsReversed => "GL_TEXTURE_MAX_LEVEL is below GL_TEXTURE_BASE_LEVEL. Raise it".into(),
            Incomplete::MissingFace(face) => format!(
                "the cube face {} has no image. Give it all six",
                crate::consts::name_of(face.to_gl()).unwrap_or_default()
            ),
            Incomplete::UnlikeFaces => "its cube faces differ in size or format. Make all six alike".into(),
            Incomplete::NoMipmaps => {
                "its minification filter needs mipmaps, as the default one does, and it has none. Set \
                GL_TEXTURE_MIN_FILTER to GL_LINEAR, or load it with gluBuild2DMipmaps"
                    .into()
            }
            Incomplete::MissingLevel(level) => {
                format!("mipmap level {level} is missing. Give every level down to 1x1, or lower GL_TEXTURE_MAX_LEVEL")
            }
            Incomplete::WrongSize { level, expected, found } => {
                format!(
                    "mipmap level {level} is {}, not {}. Each level is half the one before, rounded down",
                    size(found),
                    size(expected)
                )
            }
            Incomplete::FilteredIntegers => "integers cannot be filtered. Set both its filters to GL_NEAREST".into(),
            Incomplete::WrongFormat(level) => format!(
                "mipmap level {level} has another internal format or border than the base level. Make them alike"
            ),
        };
        self.say(format!("texture {} is incomplete, so it is not drawn: {cause}.", texture.name));
    }

    /// `log` starts each message with the string's number and the line's.
    pub fn failed_shader(&mut self, name: u32, log: &str, source: &[u8]) {
        let first = log.lines().find(|line| line.contains("error")).unwrap_or(log).trim();
        let number = first.split([':', '(']).nth(1).and_then(|number| number.parse::<usize>().ok());
        let text = String::from_utf8_lossy(source).replace("\r\n", "\n");
        let quote = number.and_then(|number| {
            Some(format!(" Line {number} is: {}", text.split(['\n', '\r']).nth(number.checked_sub(1)?)?.trim()))
        });
        self.say(format!("shader {name} did not compile: {first}.{}", quote.unwrap_or_default()));
    }

    /// Looks at an image as the unpack settings describe it.
    pub fn check_image(&mut self, image: &Source, store: PixelStore) {
        if store.row_length == 0 && image.looks_tightly_packed() {
            let (bytes, alignment) = (image.rows().next().map_or(0, <[u8]>::len), store.alignment);
            self.say(format!(
                "the image's rows are {bytes} bytes long, which does not fit GL_UNPACK_ALIGNMENT of {alignment}, so it comes out slanted. \
                 Call glPixelStorei(GL_UNPACK_ALIGNMENT, 1) first."
            ));
        }
    }

    pub fn draw_past_the_end(&mut self) {
        self.say("the draw reaches past the end of a buffer, so only what is there is drawn. Check its count, its indices and the size given to glBufferData.".into());
    }

    pub fn check_arrays(&mut self, arrays: &VertexArrays) {
        let buffers = arrays.enabled.iter().filter_map(|attrib| arrays.arrays[attrib.index()].buffer.as_ref());
        for buffer in buffers.chain(&arrays.elements).filter(|buffer| buffer.read().is_err()) {
            self.say(format!(
                "buffer {} is drawn from while it is mapped, which other drivers may refuse. Call glUnmapBuffer first.",
                buffer.name
            ));
        }
    }

    pub fn failed_program(&mut self, name: u32, log: &str) {
        self.say(format!("program {name} did not link: {}.", log.trim()));
    }
}

/// What a draw is about to use.
pub struct Scene<'a> {
    pub state: &'a State,
    pub current: &'a Current,
    pub bindings: &'a Bindings,
}

impl Scene<'_> {
    /// Called with every draw's state, once it is resolved.
    pub fn explain_draw(&self, explainer: &mut Explainer, has_user_vertex_stage: bool) {
        self.watch_texturing(explainer);
        self.check_depth(explainer);
        if self.state.enables.has(Cap::Lighting) && !has_user_vertex_stage {
            self.check_lighting(explainer);
        }
    }

    fn watch_texturing(&self, explainer: &mut Explainer) {
        let is_enabled = (0..TEXTURE_UNITS).any(|unit| self.state.enables.texture_target(unit).is_some());
        explainer.has_sampled |=
            is_enabled || self.bindings.programs.glsl.is_some() || self.state.enables.has(Cap::FragmentProgram);
        explainer.is_untextured_by_choice |= self.state.enables.has(Cap::Lighting) || !self.is_white();
        let bound = &self.bindings.textures.bound[0][TextureTarget::Texture2D as usize];
        if !explainer.has_sampled && bound.data.lock().base_image().is_ok() {
            explainer.idle_texture = Some(bound.name);
        }
    }

    fn is_white(&self) -> bool {
        self.current[Attrib::COLOR.index()].truncate() == Vec3::ONE
            && !self.bindings.client.arrays.enabled.contains(Attrib::COLOR)
    }

    fn check_depth(&self, explainer: &mut Explainer) {
        let projection = self.state.matrices.projection.top;
        let is_perspective = projection.row(3) == Vec4::NEG_Z;
        // The plane that maps to a depth of -1.
        if is_perspective && projection.w_axis.z / (projection.z_axis.z - 1.0) <= 0.0 {
            explainer.say("the near plane of the perspective projection is at or behind the eye, so depths are useless. Give gluPerspective a near \
                distance above 0, such as 0.1.".into());
        }
        let tests_depth = self.state.enables.has(Cap::DepthTest) && self.state.depth.func != CompareFunc::Always;
        if tests_depth && self.bindings.framebuffers.draw_target.surface.depth_bits == 0 {
            if self.bindings.framebuffers.draw == Framebuffer::NONE {
                explainer.say(
                    "GL_DEPTH_TEST is on, but the window has no depth buffer. Ask for one, as with GLUT_DEPTH.".into(),
                );
            } else if is_perspective {
                // A flat pass into a texture often leaves the test on, harmlessly.
                let name = self.bindings.framebuffers.draw.0;
                explainer.say(format!(
                    "GL_DEPTH_TEST is on, but framebuffer {name} has no depth buffer. Attach a depth renderbuffer."
                ));
            }
        }
    }

    fn check_lighting(&self, explainer: &mut Explainer) {
        let lighting = &self.state.lighting;
        if self.state.enables.lights() == 0 {
            let glows = self.state.materials(self.current[Attrib::COLOR.index()])[0].emission.truncate() != Vec3::ZERO;
            // Such a texture hides the lit colour.
            let is_covered = self.state.enables.texture_target(0).is_some()
                && self.state.texturing.environments[0].mode != crate::TexEnvMode::Modulate;
            explainer.has_lit_with_no_light |= !glows && !is_covered && lighting.ambient == Lighting::default().ambient;
            return;
        }
        explainer.has_lit = true;
        let matrix = self.state.matrices.normal_matrix();
        let is_off = |normal: glam::Vec3A| normal.length().max(normal.length_recip()) > GREATEST_MILD_SCALE;
        // A program may make up for its scale in the normals themselves, or draw flat things whose normal is not scaled.
        let is_scaled = [matrix.x_axis, matrix.y_axis, matrix.z_axis].into_iter().any(is_off)
            && is_off(matrix * glam::Vec3A::from_vec4(self.current[Attrib::NORMAL.index()]));
        if is_scaled
            && !explainer.has_scaled_normals
            && !self.state.enables.has(Cap::Normalize)
            && !self.state.enables.has(Cap::RescaleNormal)
        {
            let factor = (matrix * glam::Vec3A::from_vec4(self.current[Attrib::NORMAL.index()])).length();
            explainer.say(format!("the modelview matrix scales the normals to a length of {factor:.2}, so lighting is too dark or too bright. Call glEnable(GL_NORMALIZE)."));
            explainer.has_scaled_normals = true;
        }
    }

    pub fn explain_frame(&self, explainer: &mut Explainer) {
        let coords = self.current[Attrib::tex_coord(0).index()];
        explainer.has_given_coords |=
            coords != initial_values()[Attrib::tex_coord(0).index()] || coords.z.is_sign_positive();
        if let Some(name) = explainer.idle_texture.filter(|_| {
            explainer.has_given_coords
                && !explainer.has_sampled
                && !explainer.is_untextured_by_choice
                && self.is_white()
        }) {
            explainer.say(format!(
                "texture {name} is bound and given coordinates, but texturing is off. Call glEnable(GL_TEXTURE_2D)."
            ));
        }
        if explainer.has_lit_with_no_light && !explainer.has_lit {
            explainer.say(
                "GL_LIGHTING is on, but no light is, so everything is nearly black. Call glEnable(GL_LIGHT0).".into(),
            );
        }
        let matrices = &self.state.matrices;
        let depths = [
            ("attribute", self.bindings.stacks.depth + 1),
            ("modelview matrix", matrices.modelview.depth()),
            ("projection matrix", matrices.projection.depth()),
        ];
        for (index, (name, depth)) in
            depths.into_iter().chain(matrices.texture.iter().map(|stack| ("texture matrix", stack.depth()))).enumerate()
        {
            let (last, frames) = explainer.stacks[index];
            explainer.stacks[index] = (depth, if depth > last.max(1) { frames + 1 } else { 0 });
            if explainer.stacks[index].1 == GROWING_FRAMES {
                explainer
                    .say(format!("the {name} stack grows every frame, and will overflow. Give each push its pop."));
            }
        }
    }
}
