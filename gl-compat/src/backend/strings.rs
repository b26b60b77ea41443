//! What a context on this driver says that it is (section 6.1.11).

use super::Capabilities;
use std::ffi::{CStr, CString};

/// By [`StringName`](crate::StringName). Programs keep the pointers, sometimes beyond the context's life, so each text is kept for good.
pub struct Strings(pub [&'static CStr; 5]);

fn interned(text: String) -> &'static CStr {
    static TEXTS: parking_lot::Mutex<Vec<&'static CStr>> = parking_lot::Mutex::new(Vec::new());
    let (text, mut texts) = (CString::new(text).unwrap_or_default(), TEXTS.lock());
    texts
        .iter()
        .copied()
        .find(|&known| *known == *text)
        .unwrap_or_else(|| *texts.push_mut(Box::leak(text.into_boxed_c_str())))
}

impl Strings {
    pub fn new(driver: &Capabilities) -> Self {
        let works = |name: &&str| *name != "GL_EXT_texture_filter_anisotropic" || driver.max_anisotropy.is_some();
        // Each name is followed by a space, because old programs search for it that way.
        let extensions = include_str!("extensions.txt").lines().filter(works).flat_map(|name| [name, " "]).collect();
        // Programs search this for version numbers, so the driver's is left out.
        let version = concat!("2.1 gl-compat ", env!("CARGO_PKG_VERSION")).into();
        Self([driver.vendor.clone(), driver.renderer.clone(), version, extensions, "1.20".into()].map(interned))
    }
}
