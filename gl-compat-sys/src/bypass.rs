//! Tells the user, once, when a program's calls reach the system's libraries and not the layer.
//!
//! The launcher tells of the processes that the shim is not in at all.

use crate::export::{guard, warn_once};
use crate::loader::{self, Library};
use crate::names::{ALIASES, BYPASSED};
use crate::{fork, loaded};
use std::path::PathBuf;

/// The loaded libraries whose files begin with one of these names, less the shim and those that it opened.
pub fn foreign_libraries(names: &[&str]) -> Vec<(PathBuf, Library)> {
    let mut paths = Vec::new();
    loaded::each(|object| {
        // Programs also open the names that have no version.
        let is_named = |name: &&str| object.file_name().split(".so").next() == name.split(".so").next();
        if names.iter().any(is_named) {
            paths.push(object.path.to_owned());
        }
    });
    let foreign = |path: PathBuf| {
        let file = path.canonicalize().ok().filter(|file| !loader::has_opened(file))?;
        let file_name = file.file_name()?.to_str()?;
        let library = names.iter().any(|name| file_name.starts_with(name)).then(|| loader::open(&path))??;
        (!loader::is_the_shim(&library, &file)).then_some((path, library))
    };
    paths.into_iter().filter_map(foreign).collect()
}

/// Looks for one of the system's GL libraries that the program has loaded itself.
pub fn check_libraries() {
    // GLU only calls the others.
    let names: Vec<_> = ALIASES.into_iter().filter(|name| !name.starts_with("libGLU")).collect();
    if let Some((path, _)) = foreign_libraries(&names).first() {
        tell(&format!("the program loaded {} by its path. Have it ask for the bare name", path.display()));
    }
}

/// Call when a legacy context is first made current.
pub fn check_legacy_context() {
    check_libraries();
    let provider = loader::provider_of(c"glClear").unwrap_or_default();
    if provider.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"libGLES")) {
        tell(&format!(
            "the program takes them from {}. Give the executable itself to gl-compat run",
            provider.display()
        ));
    }
}

fn tell(reason: &str) {
    warn_once!("{BYPASSED} {reason}.");
}

/// A program that never calls the shim gives it no other chance to look.
#[used]
#[unsafe(link_section = ".fini_array")]
static AT_EXIT: extern "C" fn() = at_exit;

extern "C" fn at_exit() {
    if !fork::is_idle_child() {
        guard(check_libraries);
    }
}
