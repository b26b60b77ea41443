//! The few calls to the driver that sharing it with a host takes.

use gl_compat::consts;
use std::ffi::{CStr, c_char, c_void};

/// A sync object, whose handle means nothing to a driver context of another share group.
#[derive(Clone, Copy)]
pub struct Marker(*mut c_void);

macro_rules! functions {
    ($($field:ident = $name:literal fn($($argument:ty),*) $(-> $returns:ty)?;)*) => {
        #[derive(Clone, Copy)]
        pub struct Driver {
            $($field: unsafe extern "system" fn($($argument),*) $(-> $returns)?,)*
        }

        impl Driver {
            /// # Safety
            /// `loader` gives the driver's functions, which stay loaded.
            pub unsafe fn load(loader: &dyn Fn(&CStr) -> *const c_void) -> Result<Self, String> {
                Ok(Self {$($field: {
                    type Function = Option<unsafe extern "system" fn($($argument),*) $(-> $returns)?>;
                    // SAFETY: the address is null, or that of the function with this name and so this signature.
                    let function = unsafe { std::mem::transmute::<*const c_void, Function>(loader($name)) };
                    function.ok_or_else(|| missing($name))?
                },)*})
            }
        }
    };
}

functions! {
    get_string = c"glGetString" fn(u32) -> *const c_char;
    get_integer = c"glGetIntegerv" fn(u32, *mut u32);
    bind_framebuffer = c"glBindFramebuffer" fn(u32, u32);
    is_framebuffer = c"glIsFramebuffer" fn(u32) -> u8;
    fence = c"glFenceSync" fn(u32, u32) -> *mut c_void;
    is_sync = c"glIsSync" fn(*mut c_void) -> u8;
    delete_sync = c"glDeleteSync" fn(*mut c_void);
}

fn missing(name: &CStr) -> String {
    format!("get_proc_address gave no {name:?}; an OpenGL 3.3 or OpenGL ES 3.0 context must be current")
}

impl Driver {
    pub fn create_marker(&self) -> Marker {
        // SAFETY: takes plain values.
        Marker(unsafe { (self.fence)(consts::SYNC_GPU_COMMANDS_COMPLETE, 0) })
    }

    /// Whether a context is current that shares its objects with the one that made the marker.
    pub fn has_marker(&self, marker: Marker) -> bool {
        // SAFETY: any value may be asked about.
        unsafe { !(self.get_string)(consts::VERSION).is_null() && (self.is_sync)(marker.0) != 0 }
    }

    pub fn delete_marker(&self, marker: Marker) {
        // SAFETY: the driver checks the handle.
        unsafe { (self.delete_sync)(marker.0) }
    }

    /// The window counts as one.
    pub fn is_framebuffer(&self, name: u32) -> bool {
        // SAFETY: takes a plain value.
        name == 0 || unsafe { (self.is_framebuffer)(name) } != 0
    }

    /// Those for drawing and for reading.
    pub fn bound_framebuffers(&self) -> [u32; 2] {
        [consts::DRAW_FRAMEBUFFER_BINDING, consts::READ_FRAMEBUFFER_BINDING].map(|binding| {
            let mut name = 0;
            // SAFETY: a binding is one value.
            unsafe { (self.get_integer)(binding, &mut name) };
            name
        })
    }

    pub fn bind_framebuffers(&self, names: [u32; 2]) {
        for (target, name) in [consts::DRAW_FRAMEBUFFER, consts::READ_FRAMEBUFFER].into_iter().zip(names) {
            // SAFETY: takes plain values.
            unsafe { (self.bind_framebuffer)(target, if self.is_framebuffer(name) { name } else { 0 }) };
        }
    }
}
