//! The `GL_COMPAT_*` environment variables, and what they switch on.

use crate::Enhancements;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs};

/// The `log` target of explanations.
pub const EXPLAIN_TARGET: &str = "gl_compat::explain";

/// A version of OpenGL: its major and its minor number.
pub type Version = (u8, u8);

pub struct Settings {
    pub max_version: Option<Version>,
    pub max_extension_year: u32,
    always_emulates: bool,
    /// Whether RenderDoc is below the layer.
    is_captured: bool,
    pub batching: bool,
    pub enhancements: Enhancements,
    pub explain: bool,
    pub shader_cache: bool,
    pub dump_shaders: Option<PathBuf>,
    pub hidden_features: String,
}

/// Whether the user wants the layer for OpenGL 3.0 to 3.3 even where the driver has their fixed pipeline.
pub fn always_emulates() -> bool {
    settings().always_emulates
}

/// Where RenderDoc's capture is to go.
pub fn renderdoc_file() -> Option<PathBuf> {
    crate::environment::path_variable("GL_COMPAT_RENDERDOC").filter(|path| !path.is_empty()).map(PathBuf::from)
}

/// Whether a person will read what the driver is given.
pub fn is_captured() -> bool {
    !cfg!(target_family = "wasm") && settings().is_captured
}

/// A version that OpenGL has had, such as `2.1`.
pub fn parse_version(text: &str) -> Option<Version> {
    let (major, minor) = text.split_once('.')?;
    let version = (major.parse().ok()?, minor.parse().ok()?);
    matches!(version, (1, 0..=5) | (2, 0..=1) | (3, 0..=3) | (4, 0..=6)).then_some(version)
}

/// A year since OpenGL's first.
pub fn parse_year(text: &str) -> Option<u32> {
    text.parse().ok().filter(|&year| year >= 1992)
}

fn parsed<T>(variable: &str, expected: &str, parse: fn(&str) -> Option<T>) -> Option<T> {
    let text = env::var_os(variable).filter(|value| !value.is_empty())?;
    let value = text.to_str().and_then(parse);
    if value.is_none() {
        log::error!("{variable} is ignored: `{}` is not {expected}", text.display());
    }
    value
}

pub fn settings() -> &'static Settings {
    static SETTINGS: OnceLock<Settings> = OnceLock::new();
    SETTINGS.get_or_init(|| {
        let text = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
        let switch = |name: &str, default: bool| text(name).map_or(default, |value| value != "0");
        let is_captured = !cfg!(target_family = "wasm") && renderdoc_file().is_some();
        Settings {
            is_captured,
            max_version: parsed("GL_COMPAT_MAX_VERSION", "a version such as 2.1", parse_version),
            max_extension_year: parsed("GL_COMPAT_MAX_EXTENSION_YEAR", "a year such as 2003", parse_year)
                .unwrap_or(u32::MAX),
            always_emulates: switch("GL_COMPAT_ALWAYS_EMULATE", false),
            batching: switch("GL_COMPAT_BATCHING", !is_captured),
            enhancements: parsed("GL_COMPAT_ENHANCE", Enhancements::CHOICES, Enhancements::named).unwrap_or_default(),
            explain: switch("GL_COMPAT_EXPLAIN", false),
            shader_cache: switch("GL_COMPAT_SHADER_CACHE", true),
            hidden_features: text("GL_COMPAT_HIDE").unwrap_or_default().to_string_lossy().into_owned(),
            dump_shaders: crate::environment::path_variable("GL_COMPAT_DUMP_SHADERS")
                .filter(|path| !path.is_empty())
                .map(PathBuf::from),
        }
    })
}

/// Saves a program's vertex or geometry shader and its fragment shader as the driver gets them, if that was asked for.
pub fn dump_shaders(sources: &[String; 2], has_geometry: bool) {
    static PROGRAMS: AtomicU32 = AtomicU32::new(0);
    // Any use of files would bring a whole file system into a page.
    let Some(folder) = settings().dump_shaders.as_ref().filter(|_| !cfg!(target_family = "wasm")) else { return };
    let number = PROGRAMS.fetch_add(1, Ordering::Relaxed);
    for (source, extension) in sources.iter().zip([if has_geometry { "geom" } else { "vert" }, "frag"]) {
        let path = folder.join(format!("{number:04}.{extension}"));
        if let Err(error) = fs::create_dir_all(folder).and_then(|()| fs::write(&path, source)) {
            log::error!("cannot write {}: {error}", path.display());
        }
    }
}
