//! The driver's functions.

use super::features::{Features, Offer};
use super::host::ForeignState;
use crate::{Rect, Result, consts as gl};
use glow::HasContext;
use std::ffi::{CStr, c_void};

cfg_select! {
    web_sys => {
        use super::webgl::Functions;
        /// What gives the driver's functions.
        pub type Source<'a> = &'a web_sys::WebGl2RenderingContext;
    }
    _ => {
        use crate::Error;
        use glow::Context as Functions;
        use std::ffi::{CString, c_char};
        /// What gives the driver's functions.
        pub type Source<'a> = &'a mut dyn FnMut(&CStr) -> *const c_void;
    }
}

/// Whoever made the driver's context.
pub trait Host {
    /// Makes the context current on this thread, if it might not be. Called before every use of the driver.
    fn make_current(&self) {}

    /// The size of the surface being drawn to.
    fn drawable_size(&self) -> Option<[u32; 2]>;

    /// The size of the surface being read from.
    fn read_drawable_size(&self) -> Option<[u32; 2]> {
        self.drawable_size()
    }

    /// Whether that is another surface than the one being drawn to.
    fn reads_elsewhere(&self) -> bool {
        false
    }

    /// Makes the context current after other code has run, which may have made another one so.
    fn reclaim(&self) {}

    /// Whether the program's config has one colour buffer, whatever the driver's surface has.
    fn is_single_buffered(&self) -> bool {
        false
    }

    /// Whether the driver's surface itself has one colour buffer, so that it needs no swap to be seen.
    fn has_one_buffer(&self) -> bool {
        false
    }

    /// Whether only a swap shows anything, whatever buffers the driver says that the surface has.
    fn hides_front_buffer(&self) -> bool {
        false
    }

    /// Shows the back buffer of the surface being drawn to, by the driver's own swap.
    fn swap_buffers(&self) {}
}

/// Declares the functions that glow lacks, or has only for byte slices. Each is called only with the feature that has it.
macro_rules! side_table {
    ($($field:ident = $name:literal fn($($argument:ty),*) $(-> $result:ty)?;)*) => {
        pub(super) struct SideTable {
            $(pub $field: unsafe extern "system" fn($($argument),*) $(-> $result)?,)*
        }

        impl SideTable {
            unsafe fn load(loader: &mut dyn FnMut(&CStr) -> *const c_void) -> Self {
                Self {$($field: {
                    extern "system" fn missing($(_: $argument),*) $(-> $result)? {
                        log::error!("the driver has no {:?}", $name);
                        $(<$result>::default())?
                    }
                    type Function = unsafe extern "system" fn($($argument),*) $(-> $result)?;
                    // SAFETY: the address is null, or that of the function with this name and so this signature.
                    unsafe { std::mem::transmute::<*const c_void, Option<Function>>(loader($name)) }.unwrap_or(missing)
                },)*}
            }
        }
    };
}

side_table! {
    logic_op = c"glLogicOp" fn(u32);
    point_parameter = c"glPointParameteri" fn(u32, i32);
    provoking_vertex = c"glProvokingVertex" fn(u32);
    primitive_restart_index = c"glPrimitiveRestartIndex" fn(u32);
    fence_sync = c"glFenceSync" fn(u32, u32) -> usize;
    is_sync = c"glIsSync" fn(usize) -> u8;
    delete_sync = c"glDeleteSync" fn(usize);
    client_wait_sync = c"glClientWaitSync" fn(usize, u32, u64) -> u32;
    wait_sync = c"glWaitSync" fn(usize, u32, u64);
    clip_control = c"glClipControl" fn(u32, u32);
    clamp_color = c"glClampColor" fn(u32, u32);
    tex_sub_image_1d = c"glTexSubImage1D" fn(u32, i32, i32, i32, u32, u32, *const u8);
    copy_tex_sub_image_1d = c"glCopyTexSubImage1D" fn(u32, i32, i32, i32, i32, i32);
    get_tex_parameter = c"glGetTexParameterfv" fn(u32, u32, *mut f32);
    tex_parameter_signed = c"glTexParameterIiv" fn(u32, u32, *const i32);
    tex_parameter_unsigned = c"glTexParameterIuiv" fn(u32, u32, *const i32);
    sampler_parameter_signed = c"glSamplerParameterIiv" fn(u32, u32, *const i32);
    sampler_parameter_unsigned = c"glSamplerParameterIuiv" fn(u32, u32, *const i32);
    tex_image_3d_multisample = c"glTexImage3DMultisample" fn(u32, i32, u32, i32, i32, i32, u8);
    sample_mask = c"glSampleMaski" fn(u32, u32);
    get_multisample = c"glGetMultisamplefv" fn(u32, u32, *mut f32);
    get_compressed_tex_image = c"glGetCompressedTexImage" fn(u32, i32, *mut u8);
}

/// glow panics without a context, so this is asked first.
///
/// # Safety
/// `loader` gives the functions of the current context, if there is one.
#[cfg(not(web_sys))]
unsafe fn check_version(loader: &mut dyn FnMut(&CStr) -> *const c_void) -> Result {
    type GetString = unsafe extern "system" fn(u32) -> *const c_char;
    // SAFETY: this is glGetString's signature, and its result is null or a C string.
    let text = unsafe {
        let get_string = std::mem::transmute::<*const c_void, Option<GetString>>(loader(c"glGetString"));
        let text = get_string.map(|get_string| get_string(gl::VERSION)).filter(|text| !text.is_null());
        text.map(|text| CStr::from_ptr(text).to_string_lossy())
    };
    let text = text.ok_or_else(|| Error::Driver("no OpenGL context is current".into()))?;
    let (numbers, least) = text.strip_prefix("OpenGL ES ").map_or((&*text, (3, 3)), |numbers| (numbers, (3, 0)));
    let mut numbers = numbers.split(['.', ' ']).map(|number| number.parse::<u32>().unwrap_or(0));
    if (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0)) < least {
        return Err(Error::Driver(format!("OpenGL 3.3 or OpenGL ES 3.0 is needed, but the context is {text}")));
    }
    Ok(())
}

pub(super) struct Driver {
    glow: Functions,
    side: SideTable,
    /// With those that are hidden.
    pub offered: Features,
    pub foreign: ForeignState,
    pub host: Option<Box<dyn Host>>,
    /// Emptied when the driver is dropped, which is after all that a closing context owned.
    pub final_deletions: Option<std::sync::Arc<super::DeletionQueue>>,
}

impl Drop for Driver {
    fn drop(&mut self) {
        if let Some(deletions) = self.final_deletions.take() {
            deletions.empty(self);
        }
    }
}

impl Driver {
    /// # Safety
    /// `loader` gives the functions of the current context.
    #[cfg(not(web_sys))]
    pub unsafe fn load(loader: Source) -> Result<Self> {
        // SAFETY: the caller's promise.
        let glow = unsafe {
            check_version(loader)?;
            glow::Context::from_loader_function_cstr(&mut *loader)
        };
        let version = glow.version();
        let (is_es, version) = (version.is_embedded, (version.major, version.minor));
        let offer = Offer { is_es, version, extensions: glow.supported_extensions() };
        let (offered, foreign) = (Features::offered(&offer), ForeignState::new(&offer));
        let mut suffixed = Features::suffixed_functions(&offer);
        suffixed
            .extend(foreign.clip_control.filter(|suffix| !suffix.is_empty()).map(|suffix| ("glClipControl", suffix)));
        // A loader may answer for any name at all, so the suffix is chosen and never tried.
        let mut loader = |name: &CStr| match suffixed.iter().find(|(plain, _)| plain.as_bytes() == name.to_bytes()) {
            Some((plain, suffix)) => {
                CString::new([*plain, *suffix].concat()).map_or(std::ptr::null(), |name| loader(&name))
            }
            None => loader(name),
        };
        // SAFETY: as above, and a function has one signature under all its names.
        unsafe {
            let glow = if suffixed.is_empty() { glow } else { glow::Context::from_loader_function_cstr(&mut loader) };
            Ok(Self { glow, side: SideTable::load(&mut loader), offered, foreign, host: None, final_deletions: None })
        }
    }

    /// # Safety
    /// None is needed. The signature is that of the other targets.
    #[cfg(web_sys)]
    pub unsafe fn load(webgl: Source) -> Result<Self> {
        let glow = Functions::new(webgl)?;
        let offer = Offer { is_es: true, version: (3, 0), extensions: glow.supported_extensions() };
        let (offered, foreign) = (Features::offered(&offer), ForeignState::new(&offer));
        // SAFETY: every address is null, because WebGL has none of these functions.
        let side = unsafe { SideTable::load(&mut |_| std::ptr::null()) };
        Ok(Self { glow, side, offered, foreign, host: None, final_deletions: None })
    }

    /// The functions, with their context current.
    #[inline]
    pub fn gl(&self) -> &Functions {
        if let Some(host) = &self.host {
            host.make_current();
        }
        &self.glow
    }

    pub fn side(&self) -> &SideTable {
        self.gl();
        &self.side
    }

    pub fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers name state with one value.
        unsafe { self.gl().get_parameter_i32(name) }.max(0) as u32
    }

    pub fn viewport(&self) -> Rect {
        let mut rect = [0; 4];
        // SAFETY: the viewport has four values.
        unsafe { self.gl().get_parameter_i32_slice(gl::VIEWPORT, &mut rect) };
        Rect::new(rect[0], rect[1], rect[2] as u32, rect[3] as u32)
    }

    #[inline]
    pub fn switch(&self, capability: u32, on: bool) {
        // SAFETY: takes plain values.
        unsafe { if on { self.gl().enable(capability) } else { self.gl().disable(capability) } }
    }
}
