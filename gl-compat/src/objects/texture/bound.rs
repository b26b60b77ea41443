//! The textures that one context has bound.

use super::{ImageInfo, Palette, SamplerObject, TextureObject};
use crate::TextureTarget;
use crate::limits::ALL_IMAGE_UNITS;
use std::sync::Arc;

/// The objects behind the names in the state's bindings. Everything is by [`TextureTarget`].
pub struct BoundTextures {
    pub bound: [[Arc<TextureObject>; TextureTarget::COUNT]; ALL_IMAGE_UNITS],
    /// By unit alone.
    pub samplers: [Option<Arc<SamplerObject>>; ALL_IMAGE_UNITS],
    /// Texture 0, which each context has for itself.
    pub defaults: [Arc<TextureObject>; TextureTarget::COUNT],
    /// By level: the last image offered to the proxy target, if it could have been made.
    pub proxies: [[Option<ImageInfo>; 32]; TextureTarget::COUNT],
    pub shared_palette: Option<Arc<Palette>>,
    pub proxy_palettes: [Option<(crate::InternalFormat, usize)>; TextureTarget::COUNT],
}

impl Default for BoundTextures {
    fn default() -> Self {
        let defaults = TextureTarget::ALL.map(|target| TextureObject::new(0, target, None));
        let bound = std::array::from_fn(|_| defaults.clone());
        Self {
            bound,
            defaults,
            samplers: std::array::from_fn(|_| None),
            proxies: [[None; 32]; TextureTarget::COUNT],
            shared_palette: None,
            proxy_palettes: [None; TextureTarget::COUNT],
        }
    }
}
