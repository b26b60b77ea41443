//! What every exported function shares: lookup by name, messages, and the barrier that stops panics.

use std::ffi::{CStr, c_void};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A function that `glXGetProcAddress` and `eglGetProcAddress` can give out.
pub struct Address(pub *mut c_void);

// SAFETY: the pointer is the address of a function, and nothing writes through it.
unsafe impl Sync for Address {}

/// Searches a table that is sorted by name.
pub fn find(table: &[(&CStr, Address)], name: &CStr) -> Option<*mut c_void> {
    table.binary_search_by_key(&name, |entry| entry.0).ok().map(|index| table[index].1.0)
}

/// What a C function returns when it fails.
pub trait Zero {
    const ZERO: Self;
}

macro_rules! zero {
    ($($number:ty),*) => {$(impl Zero for $number { const ZERO: Self = 0 as Self; })*};
}
zero!(u8, u16, i32, u32, i64, u64, isize, usize, f32);

impl Zero for () {
    const ZERO: Self = ();
}

impl<T> Zero for *const T {
    const ZERO: Self = std::ptr::null();
}

impl<T> Zero for *mut T {
    const ZERO: Self = std::ptr::null_mut();
}

/// Runs the body of a C function, with floating-point traps masked.
/// After a panic, which has printed its message, the function returns zero.
pub fn guard<R: Zero>(body: impl FnOnce() -> R) -> R {
    on_aligned_stack(|| crate::traps::masked(|| catch_unwind(AssertUnwindSafe(body))).unwrap_or(R::ZERO))
}

#[cfg(not(all(target_arch = "x86", target_os = "linux")))]
#[inline(always)]
fn on_aligned_stack<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// The C library and Xlib call the layer back on the stack that the program gave them, as at `exit`.
#[cfg(all(target_arch = "x86", target_os = "linux"))]
fn on_aligned_stack<R: Zero>(body: impl FnOnce() -> R) -> R {
    c_function!(
        fn call(body: &mut &mut dyn FnMut()) -> () {
            body()
        }
    );
    let (mut body, mut result) = (Some(body), R::ZERO);
    let mut once: &mut dyn FnMut() = &mut || result = body.take().map_or(R::ZERO, |body| body());
    // SAFETY: it only calls the closure.
    unsafe { call(&mut once) };
    result
}

/// Prints one line for the user. Unlike `eprintln!`, it does not panic when stderr is closed.
pub fn warn(message: impl std::fmt::Display) {
    let line = format!("gl-compat: {message}\n");
    let _ = std::io::stderr().write_all(line.as_bytes());
    // A program with no console has no stderr, and its user reads this in a debugger or DebugView.
    #[cfg(windows)]
    // SAFETY: the text ends with a NUL.
    unsafe {
        windows_sys::Win32::System::Diagnostics::Debug::OutputDebugStringA((line + "\0").as_ptr())
    };
}

/// [`warn`], the first time that this line is reached.
macro_rules! warn_once {
    ($($message:tt)*) => {{
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| $crate::export::warn(format_args!($($message)*)));
    }};
}
pub(crate) use warn_once;

/// Defines a function that the program calls, in the convention of OpenGL on this system.
#[cfg(not(all(target_arch = "x86", target_os = "linux")))]
macro_rules! c_function {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident($($parameter:ident: $type:ty),*) -> $returns:ty $body:block) => {
        $(#[$attribute])*
        $visibility unsafe extern "system" fn $name($($parameter: $type),*) -> $returns $body
    };
}

/// Old programs keep the stack aligned to four bytes, where the layer and the driver count on sixteen. So a call on
/// such a stack is made again, with a copy of its arguments, on an aligned one.
#[cfg(all(target_arch = "x86", target_os = "linux"))]
macro_rules! c_function {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident($($parameter:ident: $type:ty),*) -> $returns:ty $body:block) => {
        $(#[$attribute])*
        #[unsafe(naked)]
        $visibility unsafe extern "system" fn $name($($parameter: $type),*) -> $returns {
            unsafe extern "system" fn aligned($($parameter: $type),*) -> $returns $body
            std::arch::naked_asm!(
                ".hidden {aligned}",
                ".cfi_startproc",
                "lea eax, [esp + 4]",
                "test al, 15",
                "jz {aligned}",
                "push ebp",
                ".cfi_def_cfa_offset 8",
                ".cfi_offset ebp, -8",
                "mov ebp, esp",
                ".cfi_def_cfa_register ebp",
                "sub esp, {bytes}",
                "and esp, -16",
                "mov ecx, {bytes}",
                "jecxz 3f",
                "2: mov edx, [eax + ecx - 4]",
                "mov [esp + ecx - 4], edx",
                "sub ecx, 4",
                "jnz 2b",
                "3: call {aligned}",
                "leave",
                ".cfi_def_cfa esp, 4",
                "ret",
                ".cfi_endproc",
                aligned = sym aligned,
                bytes = const 0 $(+ size_of::<$type>().next_multiple_of(4))*,
            )
        }
    };
}
pub(crate) use c_function;

/// A function of a window system, as the build script writes it.
macro_rules! entry_point {
    ($(#[$attribute:meta])? $name:ident($($parameter:ident: $type:ty),*) -> $returns:ty, $body:block) => {
        $crate::export::c_function!($(#[$attribute])? pub fn $name($($parameter: $type),*) -> $returns {
            // SAFETY: the program's arguments are as the specification of this function requires.
            $crate::export::guard(|| unsafe { $body })
        });
    };
}
pub(crate) use entry_point;
