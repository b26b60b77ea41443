//! Loads RenderDoc between the layer and the driver.
//!
//! As it starts, RenderDoc asks the loader for `libGL.so.1` and the like, which would give it the shim. It asks through
//! the next `dlopen` after its own. So it is loaded as a dependency of an object that next depends on one whose `dlopen`
//! is [`open_below_the_shim`]. Neither joins the global scope, so the program sees nothing of it.

use crate::loader::{self, Library};
use crate::shared_object::SharedObject;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::path::Path;
use std::ptr::null_mut;
use std::sync::LazyLock;

const OPENER: &str = "libgl-compat-opener.so";

/// The system's GLX and EGL. Its libGL needs libGLX by name, and so would lead back to the shim.
static BELOW: LazyLock<[Option<Library>; 2]> =
    LazyLock::new(|| ["libGLX.so.0", "libEGL.so.1"].map(loader::open_system_library));

unsafe extern "C" fn open_below_the_shim(name: *const c_char, flags: c_int) -> *mut c_void {
    // SAFETY: as for `dlopen`, the name is null or a C string.
    let text = if name.is_null() { c"" } else { unsafe { CStr::from_ptr(name) } }.to_string_lossy();
    let below = match text.split(".so").next().unwrap_or_default() {
        "libGL" | "libGLX" => BELOW[0],
        "libEGL" => BELOW[1],
        other if other == "libOpenGL" || other.starts_with("libGLES") => None,
        // SAFETY: the caller's own arguments.
        _ => return unsafe { libc::dlopen(name, flags) },
    };
    below.map_or(null_mut(), Library::handle)
}

pub fn load(file: &Path) -> io::Result<Library> {
    LazyLock::force(&BELOW);
    let mut model = Vec::new();
    File::open(file)?.take(64).read_to_end(&mut model)?;
    let function = Some(("dlopen", (open_below_the_shim as *const ()).expose_provenance()));
    let path = file.to_str().ok_or_else(|| io::Error::other("its path is not UTF-8"))?;
    // The loader knows an object by its path, so the first stays open until the second has another.
    let _opener = open(&SharedObject { name: OPENER, needed: &[], function }.build(&model)?)?;
    let root = SharedObject { name: "libgl-compat-renderdoc.so", needed: &[path, OPENER], function: None };
    Ok(open(&root.build(&model)?)?.0)
}

fn open(object: &[u8]) -> io::Result<(Library, File)> {
    // SAFETY: the name is a C string, and a descriptor that was just made has no other owner.
    let mut file = unsafe {
        match libc::memfd_create(c"gl-compat".as_ptr(), libc::MFD_CLOEXEC) {
            -1 => return Err(io::Error::last_os_error()),
            descriptor => File::from_raw_fd(descriptor),
        }
    };
    file.write_all(object)?;
    let library = loader::try_open(Path::new(&format!("/proc/self/fd/{}", file.as_raw_fd())));
    Ok((library.map_err(io::Error::other)?, file))
}
