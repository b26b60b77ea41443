//! The pixel transfer operations: `glPixelTransfer` and `glPixelMap`.

use super::element::{from_unsigned, to_unsigned};
use crate::error::require;
use crate::{Error, Result, limits};

/// The `glPixelTransfer` settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    /// Looks colours and colour indices up in the pixel maps.
    pub map_color: bool,
    /// Looks stencil values up in their pixel map.
    pub map_stencil: bool,
    /// Bits by which indices are shifted left; negative for right.
    pub index_shift: i32,
    /// Added to indices after the shift.
    pub index_offset: i32,
    /// Factors for red, green, blue and alpha.
    pub scale: [f32; 4],
    /// Added to red, green, blue and alpha after scaling.
    pub bias: [f32; 4],
    /// The factor for depths.
    pub depth_scale: f32,
    /// Added to depths after scaling.
    pub depth_bias: f32,
}

impl Transfer {
    /// The settings that change nothing.
    pub const IDENTITY: Self = Self {
        map_color: false,
        map_stencil: false,
        index_shift: 0,
        index_offset: 0,
        scale: [1.0; 4],
        bias: [0.0; 4],
        depth_scale: 1.0,
        depth_bias: 0.0,
    };
}

impl Default for Transfer {
    fn default() -> Self {
        Self::IDENTITY
    }
}

gl_enum! {
    /// A lookup table of the pixel transfer.
    pub enum PixelMap {
        IndexToIndex = PIXEL_MAP_I_TO_I,
        StencilToStencil = PIXEL_MAP_S_TO_S,
        IndexToRed = PIXEL_MAP_I_TO_R,
        IndexToGreen = PIXEL_MAP_I_TO_G,
        IndexToBlue = PIXEL_MAP_I_TO_B,
        IndexToAlpha = PIXEL_MAP_I_TO_A,
        RedToRed = PIXEL_MAP_R_TO_R,
        GreenToGreen = PIXEL_MAP_G_TO_G,
        BlueToBlue = PIXEL_MAP_B_TO_B,
        AlphaToAlpha = PIXEL_MAP_A_TO_A,
    }
}

impl PixelMap {
    const FROM_INDEX: [Self; 4] = [Self::IndexToRed, Self::IndexToGreen, Self::IndexToBlue, Self::IndexToAlpha];
    const FROM_COLOR: [Self; 4] = [Self::RedToRed, Self::GreenToGreen, Self::BlueToBlue, Self::AlphaToAlpha];

    fn holds_indices(self) -> bool {
        matches!(self, Self::IndexToIndex | Self::StencilToStencil)
    }

    /// Checks that the map may have `len` entries, before any is read.
    #[doc(hidden)]
    pub fn check_len(self, len: usize) -> Result {
        require((1..=limits::PIXEL_MAP_TABLE).contains(&len), Error::InvalidValue("the map's size is out of range"))?;
        require(
            len.is_power_of_two() || Self::FROM_COLOR.contains(&self),
            Error::InvalidValue("the size of a map from indices is not a power of two"),
        )
    }

    /// An entry given to `glPixelMapuiv`, as `glPixelMapfv` takes it.
    #[doc(hidden)]
    pub fn entry_from_u32(self, value: u32) -> f32 {
        if self.holds_indices() { value as f32 } else { from_unsigned(value, 32) }
    }

    /// An entry given to `glPixelMapusv`, as `glPixelMapfv` takes it.
    #[doc(hidden)]
    pub fn entry_from_u16(self, value: u16) -> f32 {
        if self.holds_indices() { value.into() } else { from_unsigned(value.into(), 16) }
    }

    /// An entry as `glGetPixelMapuiv` gives it.
    #[doc(hidden)]
    pub fn entry_to_u32(self, entry: f32) -> u32 {
        if self.holds_indices() { entry.round() as u32 } else { to_unsigned(entry, 32) }
    }

    /// An entry as `glGetPixelMapusv` gives it.
    #[doc(hidden)]
    pub fn entry_to_u16(self, entry: f32) -> u16 {
        if self.holds_indices() { entry.round() as u16 } else { to_unsigned(entry, 16) as u16 }
    }
}

/// The ten pixel maps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PixelMaps {
    /// An empty table stands for the initial one, a single zero.
    tables: [Vec<f32>; 10],
}

impl PixelMaps {
    /// The entries of a map: at least one.
    pub fn get(&self, map: PixelMap) -> &[f32] {
        match self.tables[map as usize].as_slice() {
            [] => &[0.0],
            entries => entries,
        }
    }

    /// Replaces a map. Colours are clamped and stencil values rounded.
    pub fn set(&mut self, map: PixelMap, entries: &[f32]) -> Result {
        map.check_len(entries.len())?;
        let stored = entries.iter().map(|&entry| match map {
            PixelMap::IndexToIndex => entry,
            PixelMap::StencilToStencil => entry.round(),
            _ => entry.clamp(0.0, 1.0),
        });
        self.tables[map as usize] = stored.collect();
        Ok(())
    }

    fn at_index(&self, map: PixelMap, index: u32) -> f32 {
        let entries = self.get(map);
        entries[index as usize & (entries.len() - 1)]
    }

    fn at_component(&self, map: PixelMap, value: f32) -> f32 {
        let entries = self.get(map);
        entries[(value.clamp(0.0, 1.0) * (entries.len() - 1) as f32).round_ties_even() as usize]
    }
}

/// The transfer settings together with the maps that they may use.
#[derive(Clone, Copy, Debug)]
pub struct Operations<'a> {
    /// The settings.
    pub transfer: &'a Transfer,
    /// The maps.
    pub maps: &'a PixelMaps,
}

static INITIAL_MAPS: PixelMaps = PixelMaps { tables: [const { Vec::new() }; 10] };

impl Operations<'_> {
    /// Operations that change nothing.
    pub const NONE: Operations<'static> = Operations { transfer: &Transfer::IDENTITY, maps: &INITIAL_MAPS };

    /// Whether colours pass unchanged.
    pub fn keeps_color(self) -> bool {
        !self.transfer.map_color && self.transfer.scale == [1.0; 4] && self.transfer.bias == [0.0; 4]
    }

    /// Whether depths pass unchanged.
    pub fn keeps_depth(self) -> bool {
        self.transfer.depth_scale == 1.0 && self.transfer.depth_bias == 0.0
    }

    /// Whether stencil values pass unchanged.
    pub fn keeps_stencil(self) -> bool {
        !self.transfer.map_stencil && self.transfer.index_shift == 0 && self.transfer.index_offset == 0
    }

    /// A colour scaled, biased and mapped, but not clamped.
    pub fn color(self, color: [f32; 4]) -> [f32; 4] {
        std::array::from_fn(|channel| {
            let value = color[channel] * self.transfer.scale[channel] + self.transfer.bias[channel];
            if self.transfer.map_color { self.maps.at_component(PixelMap::FROM_COLOR[channel], value) } else { value }
        })
    }

    /// A depth scaled, biased and clamped.
    pub fn depth(self, depth: f32) -> f32 {
        (depth * self.transfer.depth_scale + self.transfer.depth_bias).clamp(0.0, 1.0)
    }

    /// A stencil value shifted, offset and mapped.
    pub fn stencil(self, stencil: u32) -> u32 {
        self.mapped(self.transfer.map_stencil, PixelMap::StencilToStencil, stencil)
    }

    /// A colour index that stays an index: shifted, offset and mapped.
    pub fn index(self, index: u32) -> u32 {
        self.mapped(self.transfer.map_color, PixelMap::IndexToIndex, index)
    }

    /// The colour of a colour index. Scale, bias and the colour maps do not apply to it.
    pub fn index_color(self, index: u32) -> [f32; 4] {
        let index = self.shifted(index);
        PixelMap::FROM_INDEX.map(|map| self.maps.at_index(map, index))
    }

    fn mapped(self, enabled: bool, map: PixelMap, index: u32) -> u32 {
        let index = self.shifted(index);
        if enabled { self.maps.at_index(map, index).round() as i64 as u32 } else { index }
    }

    fn shifted(self, index: u32) -> u32 {
        let Transfer { index_shift, index_offset, .. } = *self.transfer;
        let bits = index_shift.unsigned_abs();
        let shifted = if index_shift < 0 { index.unbounded_shr(bits) } else { index.unbounded_shl(bits) };
        shifted.wrapping_add_signed(index_offset)
    }
}
