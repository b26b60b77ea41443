//! What `glPushAttrib` saves. Each group's part is declared once, for saving and for restoring.

use super::texturing::Texturing;
use super::{Changed, State};
use crate::limits::TEXTURE_UNITS;
use crate::{Attribs, ClampedColor};

macro_rules! groups {
    ($($name:ident: $type:ty = $($field:ident).+ in $group:ident marks $($changed:ident)|*;)*) => {
        /// A copy of the groups in `mask`. The other fields hold whatever they last did.
        #[derive(Default)]
        pub struct Saved {
            pub mask: Attribs,
            enables: super::Enables,
            /// Up to its highest used unit.
            pub texturing: Texturing,
            $(pub $name: $type,)*
        }

        impl Saved {
            pub fn capture(&mut self, state: &State, mask: Attribs) {
                (self.mask, self.enables) = (mask, state.enables);
                if mask.contains(Attribs::TEXTURE) {
                    copy_used_units(&state.texturing, &mut self.texturing);
                }
                $(if mask.contains(Attribs::$group) {
                    self.$name = state.$($field).+;
                })*
            }

            pub fn restore(&self, state: &mut State) {
                let enables = state.enables.restored(self.enables, self.mask);
                if enables.clamping(ClampedColor::Fragment) != state.enables.clamping(ClampedColor::Fragment) {
                    state.changed |= Changed::CLAMPING;
                }
                state.set(Changed::ENABLES, |state| &mut state.enables, enables);
                if self.mask.contains(Attribs::TEXTURE) {
                    restore_units(&self.texturing, state);
                }
                $(if self.mask.contains(Attribs::$group) && state.$($field).+ != self.$name {
                    state.$($field).+ = self.$name;
                    state.changed |= Changed::empty() $(| Changed::$changed)*;
                })*
            }
        }
    };
}

groups! {
    accum_clear: glam::Vec4 = accum_clear in ACCUM_BUFFER marks;
    color: super::fragment::Color = color in COLOR_BUFFER marks OPERATIONS | ALPHA_TEST;
    raster_position: super::raster::RasterPosition = raster_position in CURRENT marks;
    depth: super::fragment::Depth = depth in DEPTH_BUFFER marks OPERATIONS;
    grids: super::evaluators::Grids = grids in EVAL marks;
    fog: super::lighting::FogState = fog in FOG marks FOG;
    hints: [crate::HintMode; 8] = hints in HINT marks;
    lighting: super::lighting::Lighting = lighting in LIGHTING marks LIGHTING | MATERIAL;
    line: super::raster::Line = line in LINE marks RASTER;
    list_base: crate::List = list_base in LIST marks;
    multisample: super::fragment::Multisample = multisample in MULTISAMPLE marks OPERATIONS;
    pixel: super::PixelMode = pixel in PIXEL_MODE marks;
    point: super::raster::Point = point in POINT marks RASTER;
    polygon: super::raster::Polygon = polygon in POLYGON marks RASTER;
    polygon_stipple: super::raster::PolygonStipple = polygon_stipple in POLYGON_STIPPLE marks RASTER;
    scissor: crate::Rect = scissor in SCISSOR marks OPERATIONS;
    stencil: super::fragment::Stencil = stencil in STENCIL_BUFFER marks OPERATIONS;
    transform: super::Transform = transform in TRANSFORM marks CLIP_PLANES;
    viewport: super::Viewport = viewport in VIEWPORT marks OPERATIONS;
}

/// `to` never has a higher used unit than `from`, so the units that are skipped are alike already.
fn copy_used_units(from: &Texturing, to: &mut Texturing) {
    (to.active, to.highest_used) = (from.active, from.highest_used);
    for unit in 0..=from.highest_used {
        (to.bindings[unit], to.environments[unit]) = (from.bindings[unit], from.environments[unit]);
        if unit < TEXTURE_UNITS {
            to.generation[unit] = from.generation[unit];
        }
    }
}

/// All but the bindings, which stand for objects.
fn restore_units(saved: &Texturing, state: &mut State) {
    state.texturing.active = saved.active;
    state.texturing.highest_used = state.texturing.highest_used.max(saved.highest_used);
    for unit in 0..=state.texturing.highest_used {
        state.set(Changed::TEX_ENV, |state| &mut state.texturing.environments[unit], saved.environments[unit]);
        if unit < TEXTURE_UNITS {
            state.set(Changed::TEX_GEN, |state| &mut state.texturing.generation[unit], saved.generation[unit]);
        }
    }
}
