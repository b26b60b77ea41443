//! Finds the system's libraries, although the shim has taken their names.

use crate::names::{ALIASES, LIBRARY};
use libloading::os::unix::{Library, RTLD_LAZY, RTLD_LOCAL};
use std::ffi::{CStr, OsStr, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{env, fs, mem, sync::Once};

/// A list of folders, like `PATH`, that replaces the search.
const FOLDERS_VARIABLE: &str = "GL_COMPAT_DRIVER_PATH";

/// Opens the system's library of this name, such as `libEGL.so.1`, by its absolute path.
pub fn open_system_library(name: &str) -> Option<Library> {
    claim_aliases();
    candidates(name).into_iter().find_map(|path| {
        let file = path.canonicalize().ok().filter(|file| !file.ends_with(LIBRARY))?;
        // SAFETY: it is the library that the program would have loaded without the shim.
        let library = unsafe { Library::open(Some(&file), RTLD_LAZY | RTLD_LOCAL) }.ok()?;
        // The lookup searches dependencies too, and those of the system's libGLU include the shim.
        let is_a_copy_of_the_shim = file_of(symbol(&library, c"gl_compat_describe")) == Some(file);
        (!is_a_copy_of_the_shim).then_some(library)
    })
}

/// The address of a symbol, or null.
pub fn symbol(library: &Library, name: &CStr) -> *mut c_void {
    // SAFETY: the address is given no type here.
    unsafe { library.get::<*mut c_void>(name) }.map_or(std::ptr::null_mut(), |symbol| symbol.into_raw())
}

/// The loader matches a bare name against the libraries that it has already, before it searches. Once the system's
/// libEGL is loaded, the program's `dlopen("libEGL.so.1")` would get that one, unless the shim has the name by then.
fn claim_aliases() {
    static CLAIMED: Once = Once::new();
    CLAIMED.call_once(|| {
        for alias in ALIASES {
            // SAFETY: the name leads to this library, or else to the system's.
            mem::forget(unsafe { Library::open(Some(alias), RTLD_LAZY | RTLD_LOCAL) });
        }
    });
}

/// The paths that the dynamic loader would try, in its order.
fn candidates(name: &str) -> Vec<PathBuf> {
    let listed_in =
        |variable| Some(env::split_paths(&env::var_os(variable)?).map(|folder| folder.join(name)).collect());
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
