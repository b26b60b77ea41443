//! The program for each combination of state, built once.

use super::uniforms::Bindings;
use super::{Drawing, Purpose};
use crate::backend::{Block, Program};
use crate::objects::program::Executable;
use crate::shaders::fixed::{FragmentKey, VertexKey};
use crate::shaders::sampling::Emulation;
use crate::shaders::stage::FragmentStage;
use crate::shaders::wrapper::{self, Capture, ProgramText, Wrapped, WrapperKey};
use crate::{Enhancements, Result};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Weak};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum VertexSource {
    #[default]
    Rectangle,
    Fixed(VertexKey),
    /// By the id of its executable.
    User(u64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[expect(clippy::large_enum_variant, reason = "the key is changed where it lies, with no allocation")]
pub enum FragmentSource {
    Fixed(FragmentKey),
    User(u64),
}

impl FragmentSource {
    /// The key is large, and is changed where it lies.
    #[inline]
    pub fn make_fixed(&mut self) -> &mut FragmentKey {
        loop {
            match self {
                Self::Fixed(key) => return key,
                Self::User(_) => *self = Self::default(),
            }
        }
    }
}

impl Default for FragmentSource {
    fn default() -> Self {
        Self::Fixed(FragmentKey::default())
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct StageKeys {
    pub fragment: FragmentSource,
    pub vertex: VertexSource,
    /// What the user's texture look-ups must do beyond the driver's samplers.
    pub emulation: Emulation,
}

#[derive(Clone, Copy)]
struct ProgramKey {
    stages: StageKeys,
    wrapper: WrapperKey,
    captures: Option<Capture>,
    has_many_materials: bool,
}

pub struct Entry {
    key: ProgramKey,
    pub program: Rc<Program>,
    /// The uniforms of the user's stages.
    pub bindings: RefCell<Bindings>,
    users: Vec<Weak<Executable>>,
}

#[derive(Default)]
pub struct Programs {
    /// Each pair of stages has only a few wrappers.
    built: FxHashMap<StageKeys, Vec<Rc<Entry>>>,
    pub last: Option<Rc<Entry>>,
    /// Whether `last` is known to have the pipeline's stages, which then need not be compared.
    pub has_same_stages: bool,
}

impl Drawing<'_> {
    /// Has the back end use the program for `purpose`. Also says whether it is another than last time.
    pub(super) fn select_program(&mut self, purpose: Purpose, wrapper: WrapperKey) -> Result<(Rc<Entry>, bool)> {
        let (for_pixels, mut stages, mut captures) = (&mut None, &self.pipeline.stages, None);
        match purpose {
            Purpose::Geometry(_) | Purpose::Direct(_) | Purpose::Wireframe | Purpose::Expanded(_) | Purpose::Record => {
            }
            Purpose::Pixels(_) => stages = for_pixels.insert(StageKeys { vertex: VertexSource::Rectangle, ..*stages }),
            Purpose::Capture(capture) => captures = Some(capture),
        }
        let has_many_materials = self.pipeline.has_many_materials;
        let is_wanted = |entry: &&Rc<Entry>| {
            entry.key.wrapper == wrapper
                && (entry.key.captures, entry.key.has_many_materials) == (captures, has_many_materials)
        };
        let (programs, has_own_stages) = (&self.pipeline.programs, !matches!(purpose, Purpose::Pixels(_)));
        let has_stages = |last: &Entry| programs.has_same_stages && has_own_stages || last.key.stages == *stages;
        let (entry, is_new) = match &programs.last {
            Some(last) if is_wanted(&last) && has_stages(last) => (last.clone(), false),
            _ => {
                let entry = match programs.built.get(stages).and_then(|entries| entries.iter().find(is_wanted)) {
                    Some(entry) => entry.clone(),
                    None => self.build(&ProgramKey { stages: *stages, wrapper, captures, has_many_materials })?,
                };
                self.pipeline.programs.last = Some(entry.clone());
                (entry, true)
            }
        };
        self.pipeline.programs.has_same_stages = has_own_stages;
        self.backend.set_program(&entry.program);
        Ok((entry, is_new))
    }

    #[cold]
    fn build(&mut self, key: &ProgramKey) -> Result<Rc<Entry>> {
        let in_key = [
            matches!(key.stages.vertex, VertexSource::User(_)),
            matches!(key.stages.fragment, FragmentSource::User(_)),
        ];
        let program = match key.has_many_materials {
            true => Program::with_many_materials(self.text(key)),
            false => Program::new(self.text(key), in_key == [false; 2]),
        };
        let mut users: Vec<_> =
            self.pipeline.user.iter().zip(in_key).filter_map(|(user, used)| user.clone().filter(|_| used)).collect();
        users.dedup_by_key(|user| user.id);
        let mut bindings = Bindings::default();
        if !users.is_empty() {
            self.backend.set_program(&program);
            self.backend.check_program()?;
            users.iter().for_each(|user| bindings.add(self.backend, user));
        }
        let entry = Rc::new(Entry {
            key: *key,
            program,
            bindings: RefCell::new(bindings),
            users: users.iter().map(Arc::downgrade).collect(),
        });
        let built = &mut self.pipeline.programs.built;
        let is_alive = |entry: &Rc<Entry>| entry.users.iter().all(|user| user.strong_count() > 0);
        built.retain(|_, entries| entries.iter().all(is_alive));
        built.entry(key.stages).or_default().push(entry.clone());
        Ok(entry)
    }

    fn text(&self, key: &ProgramKey) -> ProgramText {
        let mut text = self.wrapped_stages(key);
        let blocks = self.programs.linked().into_iter().flat_map(|(linked, _)| &linked.later.blocks);
        text.user_blocks = blocks.map(|block| block.generated_name.clone()).collect();
        text
    }

    fn wrapped_stages(&self, key: &ProgramKey) -> ProgramText {
        let texts = self.pipeline.user.each_ref().map(|user| user.as_ref().map(|user| user.text(key.stages.emulation)));
        let user = |stage: usize| texts[stage].as_ref();
        let (mut fragment, samplers, mut fragment_blocks): (Cow<FragmentStage>, _, _) =
            match (key.stages.fragment, user(1).and_then(|stages| stages.fragment.as_ref())) {
                (FragmentSource::Fixed(fixed), _) => {
                    let (stage, samplers, blocks) = fixed.stage(
                        self.backend.enhancements.contains(Enhancements::TEXTURES)
                            && self.backend.capabilities.safe_anisotropy.is_none(),
                    );
                    (Cow::Owned(stage), samplers, blocks)
                }
                (FragmentSource::User(_), stage) => (stage.map(Cow::Borrowed).unwrap_or_default(), Vec::new(), 0),
            };
        let (vertex, vertex_blocks) = match key.stages.vertex {
            VertexSource::Rectangle => (Cow::Owned(wrapper::rectangle_stage(fragment.varyings)), 0),
            VertexSource::Fixed(fixed) => {
                let (mut stage, blocks) = fixed.stage();
                let WrapperKey { flat, keeps_vertex_colors, .. } = key.wrapper;
                if self.backend.enhancements.contains(Enhancements::LIGHTING)
                    && matches!(key.stages.fragment, FragmentSource::Fixed(_))
                    && !flat
                    && fixed.light_pixels(
                        &mut stage,
                        fragment.to_mut(),
                        !keeps_vertex_colors,
                        key.wrapper.own_varyings(),
                    )
                {
                    fragment_blocks |= Block::Lights.bit();
                }
                (Cow::Owned(stage), blocks)
            }
            VertexSource::User(_) => {
                (user(0).and_then(|stages| stages.vertex.as_ref()).map(Cow::Borrowed).unwrap_or_default(), 0)
            }
        };
        let linked_together = matches!((key.stages.vertex, key.stages.fragment), (VertexSource::User(one), FragmentSource::User(other)) if one == other);
        if let Some(capture) = key.captures {
            return wrapper::capturing(&vertex, capture);
        }
        let fragment = fragment.unfed.as_deref().filter(|_| !linked_together).unwrap_or(&fragment);
        let (vertex, fragment) =
            (Wrapped { stage: &*vertex, blocks: vertex_blocks }, Wrapped { stage: fragment, blocks: fragment_blocks });
        let mut text = wrapper::assemble(&key.wrapper, vertex, fragment, !linked_together);
        text.samplers.extend(samplers);
        text
    }
}
