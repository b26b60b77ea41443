//! `--renderdoc`: RenderDoc below the layer, where it sees only core GL.
//!
//! The window systems take its [hooks](hook) in place of the driver's functions. `watch` says where frames and draws
//! begin and end.

mod library;
mod load;

use crate::export::warn;
use crate::loader::{self, Library};
use std::ffi::{CStr, CString, OsStr, c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::ptr::null_mut;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// The start of `RENDERDOC_API_1_1_2`.
#[repr(C)]
struct Api {
    options_and_keys: [usize; 8],
    mask_overlay_bits: unsafe extern "C" fn(and: u32, or: u32),
    unloading: [usize; 2],
    set_capture_file_path_template: unsafe extern "C" fn(*const c_char),
    get_capture_file_path_template: usize,
    get_num_captures: unsafe extern "C" fn() -> u32,
    get_capture: unsafe extern "C" fn(index: u32, path: *mut u8, length: *mut u32, time: *mut u64) -> u32,
    remote_control: [usize; 4],
    start_frame_capture: unsafe extern "C" fn(device: *mut c_void, window: *mut c_void),
    is_frame_capturing: unsafe extern "C" fn() -> u32,
    end_frame_capture: unsafe extern "C" fn(device: *mut c_void, window: *mut c_void) -> u32,
}

const API_VERSION: i32 = 10102;

pub struct RenderDoc {
    library: Library,
    api: &'static Api,
    file: PathBuf,
    /// How many captures have their final names.
    named: AtomicU32,
}

/// RenderDoc, if it was asked for and could be loaded.
pub fn get() -> Option<&'static RenderDoc> {
    static LOADED: LazyLock<Option<RenderDoc>> = LazyLock::new(|| {
        let loaded = RenderDoc::load(gl_compat::raw::renderdoc_file()?);
        loaded.inspect_err(|problem| warn(format_args!("no capture is taken: {problem}"))).ok()
    });
    LOADED.as_ref()
}

/// RenderDoc's stand-in for a function of GLX or EGL, if it is loaded and has one.
pub fn hook(name: &CStr) -> Option<*mut c_void> {
    let (library, name) = (get()?.library, CString::new([name.to_bytes(), b"_renderdoc_hooked"].concat()).ok()?);
    Some(loader::symbol(&library, &name)).filter(|address| !address.is_null())
}

impl RenderDoc {
    fn load(file: PathBuf) -> Result<Self, String> {
        type GetApi = Option<unsafe extern "C" fn(i32, *mut Option<&'static Api>) -> i32>;
        let path = library::find()?;
        let library = load::load(&path).map_err(|error| format!("cannot load {}: {error}", path.display()))?;
        let template = CString::new(file.with_extension("").as_os_str().as_bytes()).unwrap_or_default();
        let mut api = None;
        // SAFETY: those are the signatures in RenderDoc's header, and its table lasts as long as it does.
        unsafe {
            if let Some(get) = std::mem::transmute::<*mut c_void, GetApi>(loader::symbol(&library, c"RENDERDOC_GetAPI"))
            {
                get(API_VERSION, &mut api);
            }
            let api = api.ok_or_else(|| format!("{} is not RenderDoc 1.0 or later", path.display()))?;
            (api.set_capture_file_path_template)(template.as_ptr());
            Ok(Self { library, api, file, named: AtomicU32::new(0) })
        }
    }

    /// Stops it from writing its keys and the frame rate over the picture.
    pub fn hide_overlay(&self) {
        // SAFETY: takes plain values.
        unsafe { (self.api.mask_overlay_bits)(0, 0) }
    }

    pub fn is_capturing(&self) -> bool {
        // SAFETY: takes no arguments.
        unsafe { (self.api.is_frame_capturing)() != 0 }
    }

    pub fn start_capture(&self) {
        // SAFETY: null stands for whatever is current.
        unsafe { (self.api.start_frame_capture)(null_mut(), null_mut()) }
    }

    pub fn end_capture(&self) {
        // SAFETY: as above.
        if unsafe { (self.api.end_frame_capture)(null_mut(), null_mut()) } == 0 {
            warn("RenderDoc could not capture the frame");
        }
    }

    /// Gives each new capture the name that was asked for, with a number from the second on.
    pub fn name_captures(&self) {
        // SAFETY: takes no arguments.
        let count = unsafe { (self.api.get_num_captures)() };
        for index in self.named.fetch_max(count, Ordering::Relaxed)..count {
            let (mut length, mut file) = (0, self.file.clone());
            // SAFETY: the first call says how much the second writes.
            let path = unsafe {
                (self.api.get_capture)(index, null_mut(), &mut length, null_mut());
                let mut path = vec![0; length as usize + 1];
                (self.api.get_capture)(index, path.as_mut_ptr(), &mut length, null_mut());
                path
            };
            let path = OsStr::from_bytes(CStr::from_bytes_until_nul(&path).unwrap_or_default().to_bytes());
            if index > 0 {
                let mut name = file.file_stem().unwrap_or_default().to_owned();
                name.push(format!("-{}.rdc", index + 1));
                file.set_file_name(name);
            }
            match std::fs::rename(path, &file) {
                Ok(()) => warn(format_args!("saved a capture as {}", file.display())),
                Err(error) => warn(format_args!("cannot save {} as {}: {error}", path.display(), file.display())),
            }
        }
    }
}
