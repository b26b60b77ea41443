//! For where the layer is no stand-in for a Unix library: nothing forks, and there is no other library to load or to get
//! past the layer by.

pub mod bypass {
    use std::ffi::{CStr, c_void};

    pub fn check_legacy_context() {}

    pub fn find_unknown_driver(_adopt: impl Fn(&'static str, &dyn Fn(&CStr) -> *mut c_void)) {}
}

pub mod capture {
    use gl_compat::Context;

    pub const fn is_on() -> bool {
        false
    }

    pub fn around(_name: &str, _text: &dyn Fn() -> String, run: &mut dyn FnMut()) {
        run();
    }

    pub fn frame_ended(_context: &mut Context, _frame: u64) {}
}

pub mod fork {
    pub fn watch() {}

    pub fn is_idle_child() -> bool {
        false
    }

    pub fn take_over() {}
}

pub mod loader {
    use std::ffi::{CStr, c_void};

    pub enum Library {}

    pub fn open_system_library(_name: &str) -> Option<Library> {
        None
    }

    pub fn symbol(library: &Library, _name: &CStr) -> *mut c_void {
        match *library {}
    }
}
