//! What the context says that it is (section 6.1.11).

use crate::backend::Capabilities;
use crate::{Context, Error, Result, consts as gl};
use std::ffi::{CStr, CString};

gl_enum! {
    /// What [`Context::get_string`] can tell.
    pub enum StringName {
        Vendor = VENDOR,
        Renderer = RENDERER,
        Version = VERSION,
        Extensions = EXTENSIONS,
        ShadingLanguageVersion = SHADING_LANGUAGE_VERSION,
    }
}

/// By [`StringName`]. Programs keep the pointers, sometimes beyond the context's life, so each text is kept for good.
pub struct Strings([&'static CStr; 5]);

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
        let version = format!(
            "2.1 gl-compat {} on {}",
            env!("CARGO_PKG_VERSION"),
            driver.version.replace("(Core Profile)", "core")
        );
        Self([driver.vendor.clone(), driver.renderer.clone(), version, extensions, "1.20".into()].map(interned))
    }
}

impl Context {
    /// Describes the layer and the driver under it.
    #[doc(alias = "glGetString")]
    pub fn get_string(&self, name: StringName) -> &'static str {
        self.strings.0[name as usize].to_str().unwrap_or_default()
    }

    #[doc(hidden)]
    pub fn c_string(&self, name: u32) -> Result<&CStr> {
        match name {
            gl::PROGRAM_ERROR_STRING_ARB => {
                Ok(self.programs.assembly_error.as_ref().map_or(c"", |(_, message)| message))
            }
            _ => <StringName as crate::GlEnum>::from_gl(name)
                .map(|name| self.strings.0[name as usize])
                .map_err(|_| Error::InvalidEnum("there is no such string")),
        }
    }
}
