//! Finds the system's libraries, although the shim has taken their names.

use crate::names::{ALIASES, LIBRARY};
use gl_compat::raw::path_variable;
use libloading::os::unix::{self, RTLD_LAZY, RTLD_LOCAL};
use parking_lot::Mutex;
use std::ffi::{CStr, OsStr, c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{env, fs, mem, sync::LazyLock, sync::Once};

/// A list of folders, like `PATH`, that replaces the search.
const FOLDERS_VARIABLE: &str = "GL_COMPAT_DRIVER_PATH";

/// A library that stays loaded.
#[derive(Clone, Copy)]
pub struct Library(*mut c_void);

impl Library {
    /// As `dlopen` gave it.
    pub fn handle(self) -> *mut c_void {
        self.0
    }
}

// SAFETY: any thread may use the loader's handles.
unsafe impl Send for Library {}
// SAFETY: as above.
unsafe impl Sync for Library {}

/// The real files of the libraries that the shim has opened.
static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Opens the system's library of this name, such as `libEGL.so.1`, by its absolute path.
pub fn open_system_library(name: &str) -> Option<Library> {
    claim_aliases();
    candidates(name).into_iter().find_map(|path| {
        let file = path.canonicalize().ok().filter(|file| !file.ends_with(LIBRARY))?;
        OPENED.lock().push(file.clone());
        open(&file).filter(|library| !is_the_shim(library, &file))
    })
}

pub fn open(path: &Path) -> Option<Library> {
    try_open(path).ok()
}

/// As [`open`], with the loader's reason for a failure.
pub fn try_open(path: &Path) -> Result<Library, String> {
    let reason =
        |error: libloading::Error| std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string);
    // SAFETY: it is a library that the program would have loaded without the shim.
    unsafe { unix::Library::open(Some(path), RTLD_LAZY | RTLD_LOCAL) }
        .map(|library| Library(library.into_raw()))
        .map_err(reason)
}

/// Whether the library, whose real file is `file`, is this one or a copy of it.
pub fn is_the_shim(library: &Library, file: &Path) -> bool {
    // The lookup searches dependencies too, and those of the system's libGLU include the shim.
    file_of(symbol(library, c"gl_compat_describe")).is_some_and(|found| found == file)
}

pub fn has_opened(file: &Path) -> bool {
    OPENED.lock().iter().any(|opened| opened == file)
}

/// The address of a symbol, or null.
pub fn symbol(library: &Library, name: &CStr) -> *mut c_void {
    // SAFETY: the handle is the loader's, and the name is a C string.
    unsafe { DLSYM(library.0, name.as_ptr()) }
}

/// The real file of the library that the program's own calls to a function reach.
pub fn provider_of(name: &CStr) -> Option<PathBuf> {
    // The empty name is the program, whose handle searches the global scope.
    file_of(symbol(&open(Path::new(""))?, name))
}

type Dlsym = unsafe extern "C" fn(*mut c_void, *const c_char) -> *mut c_void;

/// The C library's own. Overlays replace `dlsym` to hand out their hooks, which would lead back into the shim.
static DLSYM: LazyLock<Dlsym> = LazyLock::new(|| {
    #[cfg(target_env = "gnu")]
    if let Some(Library(handle)) = open(Path::new("libdl.so.2")) {
        // The present version, and then the first of each machine.
        for version in [c"GLIBC_2.34", c"GLIBC_2.2.5", c"GLIBC_2.17", c"GLIBC_2.0", c"GLIBC_2.4", c"GLIBC_2.27"] {
            // SAFETY: the names are C strings, and that is the function's signature.
            if let Some(dlsym) = unsafe {
                mem::transmute::<*mut c_void, Option<Dlsym>>(libc::dlvsym(handle, c"dlsym".as_ptr(), version.as_ptr()))
            } {
                return dlsym;
            }
        }
    }
    libc::dlsym
});

/// The loader matches a bare name against the libraries that it has already, before it searches. Once the system's
/// libEGL is loaded, the program's `dlopen("libEGL.so.1")` would get that one, unless the shim has the name by then.
fn claim_aliases() {
    static CLAIMED: Once = Once::new();
    CLAIMED.call_once(|| ALIASES.into_iter().for_each(|alias| _ = open(Path::new(alias))));
}

/// The paths that the dynamic loader would try, in its order.
fn candidates(name: &str) -> Vec<PathBuf> {
    let listed_in =
        |variable| Some(env::split_paths(&path_variable(variable)?).map(|folder| folder.join(name)).collect());
    listed_in(FOLDERS_VARIABLE).unwrap_or_else(|| {
        let mut paths: Vec<PathBuf> = listed_in("LD_LIBRARY_PATH").unwrap_or_default();
        paths.retain(|path| path.parent() != Some(Path::new("")));
        paths.extend(cached_paths(&fs::read("/etc/ld.so.cache").unwrap_or_default(), name));
        let standard = ["/usr/local/lib", "/usr/lib64", "/usr/lib", "/lib64", "/lib"].map(PathBuf::from);
        paths.extend(folder_of_libc().into_iter().chain(standard).map(|folder| folder.join(name)));
        paths
    })
}

/// Every format of the loader's cache keeps its paths as C strings. Those of another architecture fail to open.
fn cached_paths(cache: &[u8], name: &str) -> Vec<PathBuf> {
    let strings = cache.split(|&byte| byte == 0).filter(|string| string.starts_with(b"/"));
    strings
        .map(|string| Path::new(OsStr::from_bytes(string)))
        .filter(|path| path.ends_with(name))
        .map(Into::into)
        .collect()
}

fn folder_of_libc() -> Option<PathBuf> {
    file_of(libc::qsort as *const c_void)?.parent().map(Into::into)
}

/// The real file of the library that holds an address.
fn file_of(address: *const c_void) -> Option<PathBuf> {
    // SAFETY: all zeros is a valid `Dl_info`, and on success its file name is a C string.
    let file = unsafe {
        let mut info: libc::Dl_info = mem::zeroed();
        (libc::dladdr(address, &mut info) != 0).then(|| CStr::from_ptr(info.dli_fname))?
    };
    Path::new(OsStr::from_bytes(file.to_bytes())).canonicalize().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_gives_whole_names_only() {
        let cache = b"\x01\x02\0libEGL.so.1\0/a/libEGL.so.1\0/a/mylibEGL.so.1\0/b/libEGL.so.1\0/a/libEGL.so.12\0";
        assert_eq!(cached_paths(cache, "libEGL.so.1"), ["/a/libEGL.so.1", "/b/libEGL.so.1"].map(PathBuf::from));
    }
}
