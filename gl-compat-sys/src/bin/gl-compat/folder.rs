//! Finds or makes the folder that holds the library under the system libraries' names.
//!
//! Several launchers may do this at once, so every step is atomic and may be repeated.

use crate::names::{ALIASES, LIBRARY};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

/// Empty unless the launcher was built by `cargo install`.
static EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/embedded.so"));

pub fn find() -> io::Result<PathBuf> {
    if !EMBEDDED.is_empty() {
        return unpack(EMBEDDED, &cache_folder(EMBEDDED)?);
    }
    let launcher = env::current_exe()?;
    let beside = launcher.parent().unwrap_or(Path::new("/"));
    let built = beside.join(LIBRARY);
    if built.exists() {
        // A relative link survives moving the build folder; the cache serves when that is read-only.
        return link(&beside.join("gl-compat-lib"), &Path::new("..").join(LIBRARY))
            .or_else(|_| link(&cache_folder(&built)?, &built));
    }
    let installed = beside.with_file_name("lib").join("gl-compat");
    if installed.join(ALIASES[0]).exists() {
        return Ok(installed);
    }
    Err(io::Error::other(format!(
        "{LIBRARY} is neither in {} nor in {}. Build it with `cargo build -p gl-compat-sys`, or set GL_COMPAT_EMBED=1 \
         for `cargo install --path`.",
        beside.display(),
        installed.display(),
    )))
}

/// A folder of its own for each build, so that an upgrade never changes a library under a running program.
fn cache_folder(identity: impl Hash) -> io::Result<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = absolute("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    let cache = cache.ok_or_else(|| io::Error::other("there is nowhere to unpack the library: set XDG_CACHE_HOME"))?;
    let mut hasher = DefaultHasher::new();
    identity.hash(&mut hasher);
    Ok(cache.join("gl-compat").join(format!("{}-{:016x}", env!("CARGO_PKG_VERSION"), hasher.finish())))
}

fn unpack(library: &[u8], folder: &Path) -> io::Result<PathBuf> {
    let write = || {
        let path = folder.join(LIBRARY);
        if !fs::metadata(&path).is_ok_and(|file| file.len() == library.len() as u64) {
            fs::create_dir_all(folder)?;
            let partial = folder.join(format!("partial-{}-{:?}", process::id(), std::thread::current().id()));
            let mut file = fs::File::create(&partial)?;
            let written =
                file.write_all(library).and_then(|()| file.sync_all()).and_then(|()| fs::rename(&partial, path));
            written.inspect_err(|_| drop(fs::remove_file(&partial)))?;
        }
        link(folder, LIBRARY.as_ref())
    };
    write().map_err(|error| {
        let advice = "Set XDG_CACHE_HOME to a writable folder.";
        io::Error::other(format!("cannot unpack the library into {}: {error}. {advice}", folder.display()))
    })
}

fn link(folder: &Path, library: &Path) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    // Linkers, and some programs that load GL themselves, use the names without a version.
    let unversioned = ALIASES.map(|alias| alias.rsplit_once('.').map_or(alias, |(name, _)| name));
    for name in ALIASES.into_iter().chain(unversioned) {
        match symlink(library, folder.join(name)) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => return Err(error),
            _ => {}
        }
    }
    Ok(folder.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writers_race_safely_and_mend_a_damaged_library() {
        let folder = env::temp_dir().join(format!("gl-compat-unpack-{}", process::id()));
        let library = vec![7; 1 << 20];
        let unpack_and_check = || {
            let folder = unpack(&library, &folder).unwrap();
            ALIASES.iter().for_each(|alias| assert!(fs::read(folder.join(alias)).unwrap() == library));
        };
        std::thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(unpack_and_check))));
        fs::write(folder.join(LIBRARY), b"cut short").unwrap();
        unpack_and_check();
        fs::remove_dir_all(folder).unwrap();
    }
}
