//! The `GL_COMPAT_*` environment variables, and what they switch on.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs};

/// The `log` target of explanations.
pub const EXPLAIN_TARGET: &str = "gl_compat::explain";

pub struct Settings {
    pub batching: bool,
    pub explain: bool,
    pub shader_cache: bool,
    pub dump_shaders: Option<PathBuf>,
    pub hidden_features: String,
}

pub fn settings() -> &'static Settings {
    static SETTINGS: OnceLock<Settings> = OnceLock::new();
    SETTINGS.get_or_init(|| {
        let text = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
        let switch = |name: &str, default: bool| text(name).map_or(default, |value| value != "0");
        Settings {
            batching: switch("GL_COMPAT_BATCHING", true),
            explain: switch("GL_COMPAT_EXPLAIN", false),
            shader_cache: switch("GL_COMPAT_SHADER_CACHE", true),
            hidden_features: text("GL_COMPAT_HIDE").unwrap_or_default().to_string_lossy().into_owned(),
            dump_shaders: crate::environment::path_variable("GL_COMPAT_DUMP_SHADERS")
                .filter(|path| !path.is_empty())
                .map(PathBuf::from),
        }
    })
}

/// Saves a program's vertex and fragment shader as the driver gets them, if that was asked for.
pub fn dump_shaders(sources: &[String; 2]) {
    static PROGRAMS: AtomicU32 = AtomicU32::new(0);
    let Some(folder) = &settings().dump_shaders else { return };
    let number = PROGRAMS.fetch_add(1, Ordering::Relaxed);
    for (source, extension) in sources.iter().zip(["vert", "frag"]) {
        let path = folder.join(format!("{number:04}.{extension}"));
        if let Err(error) = fs::create_dir_all(folder).and_then(|()| fs::write(&path, source)) {
            log::error!("cannot write {}: {error}", path.display());
        }
    }
}
