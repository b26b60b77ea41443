//! Finds or makes the folder that holds the library under the system libraries' names.
//!
//! Several launchers may do this at once, so every step is atomic and may be repeated.

use crate::names::{ALIASES, LIBRARY, STUB_PREFIX};
use crate::stub;
use gl_compat::raw;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::os::unix::fs::{OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

/// Empty unless the launcher was built by `cargo install`.
static EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/embedded.so"));

/// The 32-bit x86 build is in a folder of this name, beside the library and again inside the folder of its names.
const I386: &str = "i386";
/// What the loader of each word size may put for `$PLATFORM`, and the way from `i386/platforms/` to its folder.
const PLATFORMS: [(&str, &str); 5] =
    [("x86_64", "../.."), ("haswell", "../.."), ("xeon_phi", "../.."), ("i586", ".."), ("i686", "..")];

/// The folder of the 32-bit build that goes with this one, if it is there.
pub fn find_i386(folder: &Path) -> Option<PathBuf> {
    Some(folder.join(I386)).filter(|folder| cfg!(target_arch = "x86_64") && folder.join(ALIASES[0]).exists())
}

/// A path that the loader takes for the folder of its own word size.
pub fn by_word_size(i386: &Path) -> PathBuf {
    i386.join("platforms/$PLATFORM")
}

pub fn find() -> io::Result<PathBuf> {
    if !EMBEDDED.is_empty() {
        return unpack(EMBEDDED, &cache_folder(EMBEDDED)?);
    }
    let launcher = env::current_exe()?;
    let beside = launcher.parent().unwrap_or(Path::new("/"));
    let built = beside.join(LIBRARY);
    if built.exists() {
        // A relative link survives moving the build folder; the cache serves when that is read-only.
        let own = beside.join("gl-compat-lib");
        return fs::create_dir_all(&own).and_then(|()| furnish(&own, &Path::new("..").join(LIBRARY))).or_else(|_| {
            let folder = cache_folder(&built)?;
            create_in_cache(&folder)?;
            furnish(&folder, &built)
        });
    }
    let mut installed = beside.with_file_name("lib").join("gl-compat");
    if cfg!(target_arch = "x86") && installed.join(I386).exists() {
        installed.push(I386);
    }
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
    let cache = raw::cache_folder().or_else(|| Some(env::home_dir()?.join(".cache/gl-compat")));
    let cache = cache.ok_or_else(|| io::Error::other("there is nowhere to unpack the library: set XDG_CACHE_HOME"))?;
    let mut hasher = DefaultHasher::new();
    identity.hash(&mut hasher);
    Ok(cache.join(format!("{}-{:016x}", env!("CARGO_PKG_VERSION"), hasher.finish())))
}

/// Programs run what is in it, so no other user may be able to change it, or the folder around it.
fn create_in_cache(folder: &Path) -> io::Result<()> {
    folder.parent().into_iter().chain([folder]).try_for_each(raw::create_private_folder)
}

fn unpack(library: &[u8], folder: &Path) -> io::Result<PathBuf> {
    let write = || {
        create_in_cache(folder)?;
        store(&folder.join(LIBRARY), library, raw::create_private_file)?;
        furnish(folder, LIBRARY.as_ref())
    };
    write().map_err(|error| {
        let advice = "Set XDG_CACHE_HOME to a writable folder.";
        io::Error::other(format!("cannot unpack the library into {}: {error}. {advice}", folder.display()))
    })
}

/// Has `make` make the file under another name, and then puts it in place.
fn replace(path: &Path, make: impl FnOnce(&Path) -> io::Result<()>) -> io::Result<()> {
    let partial = path.with_file_name(format!("partial-{}-{:?}", process::id(), std::thread::current().id()));
    _ = fs::remove_file(&partial);
    make(&partial).and_then(|()| fs::rename(&partial, path)).inspect_err(|_| drop(fs::remove_file(&partial)))
}

/// Makes `path` a plain file with these contents, unless it is one.
fn store(path: &Path, contents: &[u8], create: fn(&Path) -> io::Result<fs::File>) -> io::Result<()> {
    if !path.is_symlink() && fs::read(path).is_ok_and(|present| present == contents) {
        return Ok(());
    }
    replace(path, |partial| create(partial)?.write_all(contents))
}

fn link(path: &Path, target: &Path) -> io::Result<()> {
    if fs::read_link(path).is_ok_and(|present| present == target) {
        return Ok(());
    }
    replace(path, |partial| symlink(target, partial))
}

/// Fills the folder for `library`, and for the 32-bit build if there is one beside that.
fn furnish(folder: &Path, library: &Path) -> io::Result<PathBuf> {
    give_names(folder, library)?;
    let other = library.with_file_name(I386).join(LIBRARY);
    if folder.join(&other).exists() {
        let (inner, platforms) = (folder.join(I386), folder.join(I386).join("platforms"));
        fs::create_dir_all(&platforms)?;
        PLATFORMS.into_iter().try_for_each(|(name, way)| link(&platforms.join(name), way.as_ref()))?;
        give_names(&inner, &Path::new("..").join(other))?;
    }
    Ok(folder.into())
}

/// Gives the folder a link to `library` under each name, and the stubs to preload.
fn give_names(folder: &Path, library: &Path) -> io::Result<()> {
    // Linkers, and some programs that load GL themselves, use the names without a version.
    let unversioned = ALIASES.map(|alias| alias.rsplit_once('.').map_or(alias, |(name, _)| name));
    ALIASES.into_iter().chain(unversioned).try_for_each(|name| link(&folder.join(name), library))?;
    let mut model = Vec::new();
    fs::File::open(folder.join(library))?.take(64).read_to_end(&mut model)?;
    for alias in ALIASES {
        let create = |path: &Path| fs::File::options().write(true).create_new(true).mode(0o644).open(path);
        store(&folder.join(format!("{STUB_PREFIX}{alias}")), &stub::build(alias, &model)?, create)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    use std::os::unix::fs::PermissionsExt;

    /// A folder to unpack into, in one of its own, and something that begins as a library does.
    fn setting(name: &str) -> (PathBuf, Vec<u8>) {
        let folder = env::temp_dir().join(format!("gl-compat-{name}-{}/build", process::id()));
        (folder, [&b"\x7fELF\x02"[..], &[7; 1 << 20]].concat())
    }

    #[test]
    fn writers_race_safely_and_mend_a_damaged_library() {
        let (folder, library) = setting("unpack");
        let unpack_and_check = || {
            let folder = unpack(&library, &folder).unwrap();
            ALIASES.iter().for_each(|alias| assert!(fs::read(folder.join(alias)).unwrap() == library));
        };
        std::thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(unpack_and_check))));
        for damaged in [b"cut short".to_vec(), [&library[..5000], &[8], &library[5001..]].concat()] {
            fs::write(folder.join(LIBRARY), damaged).unwrap();
            unpack_and_check();
        }
        fs::remove_file(folder.join(ALIASES[3])).unwrap();
        symlink("/dev/null", folder.join(ALIASES[3])).unwrap();
        unpack_and_check();
        fs::remove_dir_all(folder.parent().unwrap()).unwrap();
    }

    #[test]
    fn folders_that_were_open_to_others_are_closed() {
        let (folder, library) = setting("private");
        let folders = [folder.parent().unwrap(), &folder];
        for folder in folders {
            fs::create_dir(folder).unwrap();
            fs::set_permissions(folder, fs::Permissions::from_mode(0o777)).unwrap();
        }
        unpack(&library, &folder).unwrap();
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        assert_eq!((folders.map(mode), mode(&folder.join(LIBRARY))), ([0o700; 2], 0o600));
        fs::remove_dir_all(folders[0]).unwrap();
    }
}
