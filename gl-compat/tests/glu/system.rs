//! The system's libGLU, and the OpenGL calls that it makes.

use gl_compat::GlEnum;
use gl_compat::pixels::{Extent, PixelFormat, PixelLayout, PixelStore, PixelType, Source, byte_len};
use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_NOW};
use std::cell::RefCell;
use std::ffi::{CStr, c_char};
use std::process::Command;
use std::sync::LazyLock;

/// Calls a function of the system's libGLU. Each argument is followed by its C type.
macro_rules! glu {
    ($name:ident($($argument:expr => $type:ty),*) $(-> $returns:ty)?) => {{
        let library = &$crate::system::LIBRARIES.1;
        type Function = unsafe extern "C" fn($($type),*) $(-> $returns)?;
        // SAFETY: the tests spell out the signature from glu.h, and pass memory of the size that the call needs.
        unsafe { library.get::<Function>(stringify!($name)).unwrap()($($argument),*) }
    }};
}

/// The recorder, and libGLU.
pub static LIBRARIES: LazyLock<(Library, Library)> = LazyLock::new(|| {
    let path = format!("{}/recorder-{}.so", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/glu/recorder.c");
    let flags = ["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", "-Wno-unused-parameter", "-o", &path, source];
    assert!(Command::new("cc").args(flags).status().expect("a C compiler is installed").success());
    // SAFETY: neither library runs code when it is loaded, and `record` has the type of the recorder's pointer.
    unsafe {
        // Global symbols come before those of libGLU's own dependencies.
        let recorder = Library::open(Some(&path), RTLD_NOW | RTLD_GLOBAL).unwrap();
        std::fs::remove_file(path).unwrap();
        recorder.get::<*mut unsafe extern "C" fn(_, _, _, _)>("record").unwrap().write(record);
        (recorder, Library::new("libGLU.so.1").expect("libGLU is installed"))
    }
});

#[derive(Debug)]
pub struct Call {
    pub name: &'static str,
    pub numbers: Vec<f64>,
    pub image: Option<Source<'static>>,
}

thread_local!(static CALLS: RefCell<Vec<Call>> = const { RefCell::new(Vec::new()) });

/// The OpenGL calls that libGLU has made on this thread since the last call of this.
pub fn take_calls() -> Vec<Call> {
    CALLS.take()
}

unsafe extern "C" fn record(name: *const c_char, numbers: *const f64, count: i32, pixels: *const u8) {
    // SAFETY: the recorder passes a static string and `count` numbers.
    let (name, numbers) = unsafe { (CStr::from_ptr(name), std::slice::from_raw_parts(numbers, count as usize)) };
    let image = (!pixels.is_null()).then(|| {
        let [_, width, height, depth, format, ty] = std::array::from_fn(|index| numbers[index] as u32);
        let layout = PixelLayout::new(PixelFormat::from_gl(format).unwrap(), PixelType::from_gl(ty).unwrap()).unwrap();
        let extent = Extent::new(width, height, depth);
        // SAFETY: the recorder tells libGLU that images are tightly packed.
        let bytes = unsafe { std::slice::from_raw_parts(pixels, byte_len(layout, extent, PixelStore::TIGHT).unwrap()) };
        Source::new(bytes.to_vec(), layout, extent, PixelStore::TIGHT).unwrap()
    });
    CALLS.with_borrow_mut(|calls| calls.push(Call { name: name.to_str().unwrap(), numbers: numbers.to_vec(), image }));
}
