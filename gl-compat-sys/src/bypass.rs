//! Tells the user, once, when a program's calls reach the system's libraries and not the layer.
//!
//! The launcher tells of the processes that the shim is not in at all.

use crate::export::{guard, warn_once};
use crate::loader::{self, Library};
use crate::names::{ALIASES, BYPASSED};
use crate::{fork, loaded};
use std::ffi::{CStr, c_char, c_void};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The loaded libraries whose files begin with one of these names, less the shim and those that it opened.
fn foreign_libraries(names: &[&str]) -> Vec<(PathBuf, Library)> {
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

/// The shim's names come first for the whole process, so calls also arrive for contexts that it never heard of: those
/// of OSMesa, and those of a library that the program opened by its path. `adopt` is given its functions.
pub fn find_unknown_driver(adopt: impl Fn(&'static str, &dyn Fn(&CStr) -> *mut c_void)) {
    const SOURCES: [(&str, &CStr); 4] = [
        ("libOSMesa.so", c"OSMesaGetProcAddress"),
        ("libGL.so.1", c"glXGetProcAddressARB"),
        ("libGLX.so.0", c"glXGetProcAddressARB"),
        ("libEGL.so.1", c"eglGetProcAddress"),
    ];
    type GetProcAddress = Option<unsafe extern "C" fn(*const c_char) -> *mut c_void>;
    static SEARCHED_AMONG: AtomicUsize = AtomicUsize::new(0);
    let mut count = 0;
    loaded::each(|_| count += 1);
    if SEARCHED_AMONG.swap(count, Ordering::Relaxed) == count {
        return;
    }
    for (file, getter) in SOURCES {
        let Some((_, library)) = foreign_libraries(&[file]).pop() else { continue };
        check_libraries();
        // SAFETY: that is the signature of each of these functions, and the names are C strings.
        unsafe {
            if let Some(get) = std::mem::transmute::<*mut c_void, GetProcAddress>(loader::symbol(&library, getter)) {
                return adopt(file, &|name| get(name.as_ptr()));
            }
        }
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
