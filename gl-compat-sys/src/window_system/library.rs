//! A window system's own library, whose functions are each loaded when first called. A missing one returns zero.

use crate::export::warn;
use crate::loader::{self, Library};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{Once, OnceLock};

type GetProcAddress = unsafe extern "system" fn(*const c_char) -> *mut c_void;

pub struct SystemLibrary {
    file: &'static str,
    debian_package: &'static str,
    get_proc_address: &'static CStr,
    opened: OnceLock<Option<(Library, GetProcAddress)>>,
    warned: Once,
}

impl SystemLibrary {
    pub const fn new(file: &'static str, debian_package: &'static str, get_proc_address: &'static CStr) -> Self {
        Self { file, debian_package, get_proc_address, opened: OnceLock::new(), warned: Once::new() }
    }

    fn open(&self) -> Option<&(Library, GetProcAddress)> {
        let open = || {
            let library = loader::open_system_library(self.file)?;
            // SAFETY: that is the function's signature in both GLX and EGL.
            let get_proc_address = unsafe {
                std::mem::transmute::<*mut c_void, Option<GetProcAddress>>(exported(&library, self.get_proc_address))
            };
            Some((library, get_proc_address?))
        };
        self.opened.get_or_init(open).as_ref()
    }

    /// Tells the user, once, if the system lacks the library.
    pub fn require(&self) {
        if !self.is_present() {
            let Self { file, debian_package, .. } = self;
            self.warned.call_once(|| {
                warn(format_args!("the system has no {file}. Install {debian_package} (Debian, Ubuntu) or libglvnd."))
            });
        }
    }

    pub fn was_used(&self) -> bool {
        self.opened.get().is_some()
    }

    pub fn is_present(&self) -> bool {
        self.open().is_some()
    }

    /// What the library's `GetProcAddress` gives, or null.
    pub fn proc_address(&self, name: &CStr) -> *mut c_void {
        // SAFETY: the name is a C string.
        self.open().map_or(null_mut(), |(_, get_proc_address)| unsafe { get_proc_address(name.as_ptr()) })
    }

    /// What the library exports under this name, or null.
    pub fn symbol(&self, name: &CStr) -> *mut c_void {
        self.open().map_or(null_mut(), |(library, _)| exported(library, name))
    }

    pub fn function(&self, name: &CStr, cache: &AtomicPtr<c_void>) -> *mut c_void {
        let mut address = cache.load(Ordering::Acquire);
        if address.is_null() {
            let exported = self.symbol(name);
            address = if exported.is_null() { self.proc_address(name) } else { exported };
            cache.store(address, Ordering::Release);
        }
        address
    }
}

fn exported(library: &Library, name: &CStr) -> *mut c_void {
    crate::renderdoc::hook(name).unwrap_or_else(|| loader::symbol(library, name))
}

/// A typed call to the address that `function`, in the module that uses this, gives for the name.
macro_rules! driver_function {
    ($symbol:literal, $name:ident($($parameter:ident: $type:ty),*) -> $returns:ty) => {
        pub unsafe fn $name($($parameter: $type),*) -> $returns {
            static CACHE: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
            type Function = Option<unsafe extern "system" fn($($type),*) -> $returns>;
            // SAFETY: the registry gives the signature, and the caller answers for the arguments.
            unsafe {
                match std::mem::transmute::<*mut c_void, Function>(function($symbol, &CACHE)) {
                    Some(function) => function($($parameter),*),
                    None => $crate::export::Zero::ZERO,
                }
            }
        }
    };
}
pub(super) use driver_function;
