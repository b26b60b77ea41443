//! The executable and the libraries that the process has loaded.

use std::ffi::{CStr, OsStr, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

pub struct Object<'a> {
    /// As it was asked for; empty for the executable.
    pub path: &'a Path,
    /// The dynamic string table: the names of its symbols, and of the libraries that it needs.
    strings: &'a [u8],
}

impl Object<'_> {
    pub fn file_name(&self) -> &str {
        self.path.file_name().and_then(OsStr::to_str).unwrap_or_default()
    }

    pub fn mentions_any(&self, names: &[&str]) -> bool {
        self.strings.split(|&byte| byte == 0).any(|string| names.iter().any(|name| name.as_bytes() == string))
    }
}

/// Calls `visit`, which must load no library, with each object. The executable comes first.
pub fn each(mut visit: impl FnMut(Object)) {
    unsafe extern "C" fn one(info: *mut libc::dl_phdr_info, _: usize, visit: *mut c_void) -> c_int {
        // SAFETY: the loader describes an object that is mapped, and the last argument is the closure below.
        unsafe {
            let info = &*info;
            let path = if info.dlpi_name.is_null() { c"" } else { CStr::from_ptr(info.dlpi_name) };
            let object = Object {
                path: Path::new(OsStr::from_bytes(path.to_bytes())),
                strings: strings(info).unwrap_or_default(),
            };
            (*visit.cast::<&mut dyn FnMut(Object)>())(object);
        }
        0
    }
    let mut visit: &mut dyn FnMut(Object) = &mut visit;
    // SAFETY: the callback takes its last argument for this closure.
    unsafe { libc::dl_iterate_phdr(Some(one), (&raw mut visit).cast()) };
}

unsafe fn strings(info: &libc::dl_phdr_info) -> Option<&[u8]> {
    const STRING_TABLE: usize = 5;
    const STRING_TABLE_SIZE: usize = 10;
    // SAFETY: the object is mapped, and its dynamic section is pairs of words up to a zero tag.
    unsafe {
        let (base, headers) =
            (info.dlpi_addr as usize, std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()));
        let dynamic = headers.iter().find(|header| header.p_type == libc::PT_DYNAMIC)?;
        let first = std::ptr::with_exposed_provenance::<[usize; 2]>(base.wrapping_add(dynamic.p_vaddr as usize));
        let value = |wanted: usize| {
            (0..).map(|index| *first.add(index)).take_while(|[tag, _]| *tag != 0).find(|[tag, _]| *tag == wanted)
        };
        let ([_, address], [_, size]) = (value(STRING_TABLE)?, value(STRING_TABLE_SIZE)?);
        // Not every loader relocates this address.
        let address = if address < base { base.wrapping_add(address) } else { address };
        Some(std::slice::from_raw_parts(std::ptr::with_exposed_provenance(address), size))
    }
}
