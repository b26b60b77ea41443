//! The textures that one context has bound.

use super::{ImageInfo, Palette, TextureObject};
use crate::TextureTarget;
use crate::limits::IMAGE_UNITS;
use std::sync::Arc;

/// The objects behind the names in the state's bindings. Everything is by [`TextureTarget`].
pub struct BoundTextures {
    pub bound: [[Arc<TextureObject>; 5]; IMAGE_UNITS],
    /// Texture 0, which each context has for itself.
    pub defaults: [Arc<TextureObject>; 5],
    /// By level: the last image offered to the proxy target, if it could have been made.
    pub proxies: [[Option<ImageInfo>; 32]; 5],
    pub shared_palette: Option<Arc<Palette>>,
    pub proxy_palettes: [Option<(crate::InternalFormat, usize)>; 5],
}

impl Default for BoundTextures {
    fn default() -> Self {
        let defaults = TextureTarget::ALL.map(|target| TextureObject::new(0, target));
        let bound = std::array::from_fn(|_| defaults.clone());
        Self { bound, defaults, proxies: [[None; 32]; 5], shared_palette: None, proxy_palettes: [None; 5] }
    }
}
