//! From state to draws.
//!
//! Before a primitive, two steps catch up with whatever has [changed](Changed):
//! 1. `resolve` picks the stages, the textures and the route, which says what a vertex must carry;
//! 2. `prepare` sets the back end up for one [`Purpose`]. The back end ends its batch only if something differs.
//!
//! `draw` then hands vertices over by their [`Route`], and `rectangles` draws bitmaps and pixel rectangles.

mod atlas;
mod built_ins;
mod draw;
mod expansion;
mod materials;
mod models;
mod object_constants;
mod outputs;
mod prepare;
mod programs;
mod recording;
mod rectangles;
mod resolve;
mod software;
mod special;
mod textures;
mod uniforms;

pub use atlas::LastPlace;
pub use materials::MaterialChange;
pub use recording::Recording;
pub use rectangles::Placement;
pub use resolve::Resolver;

use crate::Primitive;
use crate::attrib::AttribSet;
use crate::backend::Backend;
use crate::geometry::assembly::Assembler;
use crate::geometry::builder::VertexBuilder;
use crate::geometry::fetch::Scratch;
use crate::geometry::indices::{Class, Patterns};
use crate::geometry::render_mode::Render;
use crate::geometry::shaded::Shaded;
use crate::objects::framebuffer::Target;
use crate::objects::program::{Executable, ProgramBindings};
use crate::objects::texture::Sampled;
use crate::objects::{IndexRanges, Residents};
use crate::shaders::stage::Varyings;
use crate::shaders::wrapper::{Capture, Expansion, PixelUse};
use crate::state::texturing::PerUnit;
use crate::state::{Changed, Enables, State};
use glam::Vec4;
use std::sync::Arc;

/// What the back end is set up to draw.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Geometry(Class),
    /// As `Geometry`, for a draw that must not join the batch.
    Direct(Class),
    /// Triangles that the driver outlines.
    Wireframe,
    Expanded(Expansion),
    Pixels(PixelUse),
    /// Running the user's vertex stage for the software route.
    Capture(Capture),
    /// Running the user's stages for their own transform feedback.
    Record,
}

/// How primitives of one class are drawn.
#[derive(Clone, Copy, Default, PartialEq)]
enum Route {
    /// As they are, in the batch unless they are large.
    #[default]
    Batched,
    /// As they are, but each by itself, because the driver cannot read vertices as long as the batch's.
    Direct,
    /// Through `expansion`: wide, smooth and stippled lines, and polygon modes.
    Expanded,
    /// Through `software`: selection and feedback.
    Software,
    /// Through `special`, which then takes one of the others.
    Special,
}

#[derive(Default)]
pub struct Pipeline {
    pub render: Render,
    /// Those between the vertices of the open primitive.
    pub material_changes: Vec<MaterialChange>,
    pub array_scratch: Scratch,
    pub residents: Residents,
    pub index_ranges: IndexRanges,
    pub recording: Option<Recording>,
    pub counts: recording::PrimitiveCounts,
    /// Whether conditional rendering has found that nothing is to be drawn.
    pub is_skipping: bool,
    geometry: Option<crate::shaders::glsl::Geometry>,
    /// The user's vertex and fragment stage, where they stand in for the fixed ones.
    user: [Option<Arc<Executable>>; 2],
    stages: programs::StageKeys,
    sampled: PerUnit<Option<Sampled>>,
    /// A bit for each unit with a complete texture that is sampled.
    sampled_units: u64,
    /// Whether a buffer texture is sampled, whose contents change unannounced.
    samples_buffers: bool,
    /// What the vertex stage must give.
    varyings: Varyings,
    /// By class, less one.
    routes: [Route; 3],
    /// The same, with the route that a special one leads to.
    raster_routes: [Route; 3],
    /// What a vertex carries in the batch, and on the other routes.
    layouts: [AttribSet; 2],
    /// The attributes whose values matter: a layout may have others as padding.
    attribs: AttribSet,

    purpose: Option<Purpose>,
    /// Whether anything that it draws depends on the front face.
    heeds_winding: bool,
    /// Whether the primitive being drawn has a material for each vertex under a user's fragment stage.
    has_many_materials: bool,
    /// The changes that the batch's object constants alone can follow.
    pub per_object: Changed,
    constant_slots: object_constants::ConstantSlots,
    /// The flags at the last resolve, unless it failed.
    resolved_enables: Option<Enables>,
    /// What has been resolved but not prepared.
    pending: Changed,
    /// A bit for each uniform block whose contents may be out of date.
    stale_blocks: u8,
    programs: programs::Programs,
    /// The layout of a rectangle's vertices.
    rectangle_layout: AttribSet,
    rectangles: rectangles::Textures,

    patterns: Patterns,
    assembler: Assembler,
    shaded: Shaded,
    block: Vec<Vec4>,
}

impl Pipeline {
    /// Whether the back end was last set up for primitives of `class`.
    #[inline(always)]
    pub fn is_set_up_for(&self, class: Class) -> bool {
        matches!(self.purpose, Some(Purpose::Geometry(own)) if own == class)
    }

    #[inline]
    fn route(&self, class: Class) -> Route {
        self.routes[class as usize - 1]
    }

    fn raster_route(&self, class: Class) -> Route {
        self.raster_routes[class as usize - 1]
    }

    #[inline]
    pub fn is_special(&self) -> bool {
        self.routes[0] == Route::Special
    }

    #[inline]
    pub fn is_batched(&self, class: Class) -> bool {
        self.route(class) == Route::Batched
    }

    /// Whether the back end is set up for something that object constants apply to.
    #[inline]
    pub fn has_object_constants(&self) -> bool {
        matches!(self.purpose, Some(Purpose::Geometry(_) | Purpose::Wireframe | Purpose::Expanded(_)))
    }

    /// The attributes that vertices of this class must carry.
    #[inline]
    pub fn layout(&self, class: Class) -> AttribSet {
        self.layouts[usize::from(!self.is_batched(class))]
    }

    /// What a vertex in a batch has slots for, and which of those are read.
    #[inline]
    pub fn batch_layout(&self) -> (AttribSet, AttribSet) {
        (self.layouts[0], self.attribs)
    }

    /// The indices of a primitive of at most [`Patterns::MOST_VERTICES`].
    pub fn pattern(&mut self, primitive: Primitive, vertices: usize) -> &[u16] {
        self.patterns.get(primitive, vertices)
    }

    #[inline]
    pub fn attribs_read(&self, class: Class) -> AttribSet {
        self.attribs.union(self.layout(class).without(self.layouts[0]))
    }

    pub fn has_user_stage(&self) -> bool {
        self.user.iter().any(Option::is_some)
    }

    pub fn has_user_vertex_stage(&self) -> bool {
        self.user[0].is_some()
    }

    /// For a change of the shaders' text that no key holds.
    pub fn forget_programs(&mut self) {
        self.programs = programs::Programs::default();
    }

    /// Makes the next draw set everything up again.
    pub fn invalidate(&mut self) {
        (self.purpose, self.pending, self.stale_blocks) = (None, Changed::all(), u8::MAX);
    }
}

/// The state that a draw reads and the machinery that it works.
pub struct Drawing<'a> {
    pub state: &'a State,
    pub builder: &'a VertexBuilder,
    pub programs: &'a ProgramBindings,
    pub target: &'a Target,
    pub pipeline: &'a mut Pipeline,
    pub backend: &'a mut Backend,
}
