//! Files that the environment names, in a process that may be privileged or on a machine that is shared.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// A variable that names files to load or write. A setuid, setgid or otherwise privileged program gets its environment
/// from someone with fewer rights, so there it has no value.
pub fn path_variable(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|_| !is_privileged())
}

#[cfg(any(target_os = "linux", target_os = "android"))]
fn is_privileged() -> bool {
    // SAFETY: the call takes a plain value.
    unsafe { libc::getauxval(libc::AT_SECURE) != 0 }
}

#[cfg(target_vendor = "apple")]
fn is_privileged() -> bool {
    // SAFETY: the call takes nothing.
    unsafe { libc::issetugid() != 0 }
}

#[cfg(not(any(target_os = "linux", target_os = "android", target_vendor = "apple")))]
fn is_privileged() -> bool {
    false
}

/// Where the layer's own folder is in the user's cache.
pub fn cache_folder() -> Option<PathBuf> {
    let absolute = |name: &str| path_variable(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = || match env::consts::OS {
        "windows" => absolute("LOCALAPPDATA"),
        "macos" => Some(absolute("HOME")?.join("Library/Caches")),
        _ => Some(absolute("HOME")?.join(".cache")),
    };
    Some(absolute("XDG_CACHE_HOME").or_else(usual)?.join("gl-compat"))
}

/// Makes a folder, or takes the one that is there, and closes it to other users. Fails if it is another user's.
#[cfg(unix)]
pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let metadata = fs::metadata(folder)?;
    // SAFETY: the call takes nothing.
    if metadata.uid() != unsafe { libc::geteuid() } {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the folder belongs to another user"));
    }
    if metadata.mode() & 0o777 == 0o700 {
        Ok(())
    } else {
        fs::set_permissions(folder, fs::Permissions::from_mode(0o700))
    }
}

/// Makes a folder. A user's cache is private already on this system.
#[cfg(not(unix))]
pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

/// Creates or empties a file that only its owner can read and write.
pub fn create_private_file(path: &Path) -> io::Result<fs::File> {
    let mut options = fs::File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create(true).truncate(true).open(path)
}
