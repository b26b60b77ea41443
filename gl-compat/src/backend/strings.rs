//! What a context on this driver says that it is (section 6.1.11).
//!
//! `extensions.txt` gives each extension's name, its year, and the features that it needs. The user's caps on the
//! version and the year change only what is said: a program that uses more all the same still gets it.

use super::{Capabilities, Features};
use crate::settings::{Version, settings};
use std::ffi::{CStr, CString};
use std::sync::OnceLock;

/// What OpenGL 3 has no fallback for.
const OPENGL_3: Features = Features::DESKTOP_GLSL
    .union(Features::CLIP_DISTANCES)
    .union(Features::DEPTH_CLAMP)
    .union(Features::FENCES)
    .union(Features::PROVOKING_VERTEX)
    .union(Features::TIMER_QUERIES)
    .union(Features::TEXTURE_1D)
    .union(Features::BUFFER_TEXTURES)
    .union(Features::MULTISAMPLE_TEXTURES)
    .union(Features::LAYERED_ATTACHMENTS)
    .union(Features::INDEXED_BLENDING)
    .union(Features::DUAL_SOURCE_BLENDING)
    .union(Features::TEXTURE_RECTANGLE);

/// Programs keep the pointers, sometimes beyond the context's life, so each text is kept for good.
pub struct Strings {
    /// By [`StringName`](crate::StringName).
    pub texts: [&'static CStr; 5],
    pub version: Version,
    /// The highest `#version`, such as 330.
    pub glsl_version: u32,
    extensions: Vec<&'static str>,
    terminated: OnceLock<Vec<&'static CStr>>,
}

fn interned(text: String) -> &'static CStr {
    static TEXTS: parking_lot::Mutex<Vec<&'static CStr>> = parking_lot::Mutex::new(Vec::new());
    let (text, mut texts) = (CString::new(text).unwrap_or_default(), TEXTS.lock());
    texts
        .iter()
        .copied()
        .find(|&known| *known == *text)
        .unwrap_or_else(|| *texts.push_mut(Box::leak(text.into_boxed_c_str())))
}

/// Oldest first, so that a program which cuts the list short keeps those that it can know.
fn extensions(features: Features, last_year: u32) -> Vec<&'static str> {
    let row = |line: &'static str| {
        let mut words = line.split_whitespace();
        let (name, year) = (words.next()?, words.next()?.parse::<u32>().ok()?);
        let works = words.all(|need| Features::named(need).is_ok_and(|need| features.contains(need)));
        (works && year <= last_year).then_some((year, name))
    };
    let mut rows: Vec<_> = include_str!("extensions.txt").lines().filter_map(row).collect();
    rows.sort_unstable();
    rows.into_iter().map(|(_, name)| name).collect()
}

fn glsl_version(version: Version) -> u32 {
    match version {
        (1, _) | (2, 0) => 110,
        (2, _) => 120,
        (3, minor @ 0..=2) => 130 + 10 * u32::from(minor),
        _ => 330,
    }
}

/// Whether the user's settings let a context on a desktop driver have this version of OpenGL 3.
pub fn can_offer(version: Version) -> bool {
    let hidden = Features::named(&settings().hidden_features).unwrap_or_default();
    settings().max_version.is_none_or(|cap| version <= cap) && !hidden.intersects(OPENGL_3)
}

impl Strings {
    pub fn new(driver: &Capabilities) -> Self {
        let whole = if driver.has(OPENGL_3) { (3, 3) } else { (2, 1) };
        let version @ (major, minor) = settings().max_version.map_or(whole, |cap| cap.min(whole));
        let (glsl_version, mut extensions) =
            (glsl_version(version), extensions(driver.features, settings().max_extension_year));
        extensions.retain(|&name| name != "GL_ARB_compatibility" || version >= (3, 1));
        let profile = if version >= (3, 2) { " (Compatibility Profile)" } else { "" };
        let texts = [
            driver.vendor.clone(),
            driver.renderer.clone(),
            // Programs search this for version numbers, so the driver's is left out.
            format!("{major}.{minor}{profile} gl-compat {}", env!("CARGO_PKG_VERSION")),
            // Each name is followed by a space, because old programs search for it that way.
            extensions.iter().flat_map(|name| [name, " "]).collect(),
            format!("{}.{}", glsl_version / 100, glsl_version % 100),
        ];
        Self { texts: texts.map(interned), version, glsl_version, extensions, terminated: OnceLock::new() }
    }

    pub fn extension_count(&self) -> usize {
        self.extensions.len()
    }

    pub fn extension(&self, index: usize) -> Option<&'static CStr> {
        let intern = || self.extensions.iter().map(|&name| interned(name.into())).collect();
        self.terminated.get_or_init(intern).get(index).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_has_a_year_and_names_known_features() {
        let rows = include_str!("extensions.txt").lines().count();
        assert_eq!(extensions(Features::all(), u32::MAX).len(), rows);
    }

    #[test]
    fn a_year_and_a_missing_feature_each_leave_extensions_out() {
        let old = extensions(Features::all() - Features::ANISOTROPY, 1999);
        assert!(old.contains(&"GL_ARB_multitexture"));
        assert!(!old.contains(&"GL_ARB_vertex_buffer_object") && !old.contains(&"GL_EXT_texture_filter_anisotropic"));
    }
}
