//! What the file of a program says about how the loader will treat it.

use crate::names::ALIASES;
use elf::{ElfStream, abi, endian::AnyEndian};
use std::ffi::{CString, OsStr};
use std::os::unix::{ffi::OsStrExt, fs::MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, fs};

#[derive(Default)]
pub struct Program {
    /// The libraries that it names. A script names none.
    needed: Vec<String>,
    /// Why the loader cannot be made to give it the shim.
    pub obstacle: Option<&'static str>,
    /// Whether it is for another machine or word size than any of the shims.
    pub is_foreign: bool,
}

type Elf = ElfStream<AnyEndian, fs::File>;

impl Program {
    /// A program that cannot be found or read is left for `exec` to judge.
    pub fn examine(name: &OsStr, shims: &[PathBuf]) -> Self {
        let open = |path: &Path| Elf::open_stream(fs::File::open(path).ok()?).ok();
        let Some(path) = locate(name) else { return Self::default() };
        let Some(mut elf) = open(&path) else { return Self::default() };
        let kind = |elf: &Elf| (elf.ehdr.class, elf.ehdr.e_machine);
        let is_foreign = shims.iter().all(|shim| open(shim).is_some_and(|shim| kind(&shim) != kind(&elf)));
        let obstacle = if is_foreign && cfg!(target_arch = "x86_64") && elf.ehdr.e_machine == abi::EM_386 {
            Some("is built for another machine or word size: add the 32-bit build, with `make i386` or gl-compat-i386")
        } else if is_foreign {
            Some("is built for another machine or word size than this build of gl-compat")
        } else if gains_privileges(&path) {
            Some("is setuid, setgid or has capabilities, so the loader ignores LD_PRELOAD and LD_LIBRARY_PATH")
        } else {
            None
        };
        Self { needed: needed(&mut elf).unwrap_or_default(), obstacle, is_foreign }
    }

    pub fn links_to_gl(&self) -> bool {
        self.needed.iter().any(|name| ALIASES.contains(&name.as_str()))
    }

    /// Whether it also links to a library that has the same functions, which would come before the shim's.
    pub fn links_to_a_rival(&self) -> bool {
        self.links_to_gl()
            && self.needed.iter().any(|name| name.starts_with("libGLES") || name.starts_with("libOSMesa"))
    }
}

fn locate(name: &OsStr) -> Option<PathBuf> {
    if name.as_bytes().contains(&b'/') {
        return Some(name.into());
    }
    let is_executable =
        |path: &PathBuf| fs::metadata(path).is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0);
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(name)).find(is_executable)
}

fn needed(elf: &mut Elf) -> Option<Vec<String>> {
    let entries = elf.dynamic().ok()??;
    let offsets: Vec<_> =
        entries.iter().filter(|entry| entry.d_tag == abi::DT_NEEDED).map(|entry| entry.d_val()).collect();
    let (_, strings) = elf.dynamic_symbol_table().ok()??;
    Some(offsets.into_iter().filter_map(|offset| strings.get(offset as usize).ok()).map(Into::into).collect())
}

fn gains_privileges(path: &Path) -> bool {
    let (Ok(file), Ok(text)) = (fs::metadata(path), CString::new(path.as_os_str().as_bytes())) else { return false };
    // SAFETY: the names are C strings, and with no room only the attribute's length is asked for.
    let (user, group, has_capabilities) = unsafe {
        let length = libc::getxattr(text.as_ptr(), c"security.capability".as_ptr(), std::ptr::null_mut(), 0);
        (libc::getuid(), libc::getgid(), length > 0)
    };
    file.mode() & libc::S_ISUID != 0 && file.uid() != user
        || file.mode() & libc::S_ISGID != 0 && file.gid() != group
        || has_capabilities && user != 0
}
