//! The generated `gl*` functions, and the two shapes that they take.

// The names are C's, and one line of a table serves many signatures, so it cannot suit the lints in all of them.
#![allow(non_snake_case, unused_imports, unused_macros, unused_unsafe, unused_variables, ambiguous_glob_imports)]
#![allow(
    clippy::unnecessary_cast,
    clippy::useless_conversion,
    clippy::unit_arg,
    clippy::let_unit_value,
    clippy::too_many_arguments
)]

use super::convert::*;
use super::{pixels, *};
use crate::export::{Address, Zero, c_function};
use crate::watch::{Call, Value};
use crate::{current, traps};
use gl_compat::*;
use std::ffi::{CStr, c_char, c_void};

/// The shim's function of this name.
pub fn find(name: &CStr) -> Option<*mut c_void> {
    symbols::NAMES.binary_search(&name).ok().map(|index| ADDRESSES[index].0)
}

/// Whether the function of this name has a line in a table.
#[cfg(windows)]
pub fn is_emulated(name: &CStr) -> bool {
    symbols::NAMES.binary_search(&name).is_ok_and(|index| IS_EMULATED[index])
}

/// Leaves the call, with no error, when a pointer was null.
macro_rules! or_return {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(Zero::ZERO),
        }
    };
}

/// Calls the driver's function, if a modern context ever needed it. With no context that does nothing too.
macro_rules! pass_through {
    ($index:literal, ($($parameter:ident: $type:ty),*) -> $returns:ty) => {{
        type Function = Option<unsafe extern "system" fn($($type),*) -> $returns>;
        // SAFETY: the driver gave the address for this name, and the arguments are the program's own.
        unsafe {
            match std::mem::transmute::<*mut c_void, Function>(pass_through::function($index)) {
                Some(function) => function($($parameter),*),
                None => Zero::ZERO,
            }
        }
    }};
}

/// After a modern context's call, notes what the legacy contexts that share with it must know.
macro_rules! tell_legacy_contexts {
    (glBindTexture($target:ident, $name:ident)) => { tell_legacy_contexts!(Texture $name) };
    (glBindRenderbuffer($target:ident, $name:ident)) => { tell_legacy_contexts!(Renderbuffer $name) };
    (glBindBuffer($target:ident, $name:ident)) => { tell_legacy_contexts!(Buffer $name) };
    (glBindBufferBase($target:ident, $index:ident, $name:ident)) => { tell_legacy_contexts!(Buffer $name) };
    (glBindBufferRange($target:ident, $index:ident, $name:ident, $($range:ident),*)) => { tell_legacy_contexts!(Buffer $name) };
    (glDeleteTextures($count:ident, $names:ident)) => { tell_legacy_contexts!(Texture $count $names) };
    (glDeleteRenderbuffers($count:ident, $names:ident)) => { tell_legacy_contexts!(Renderbuffer $count $names) };
    (glDeleteBuffers($count:ident, $names:ident)) => { tell_legacy_contexts!(Buffer $count $names) };
    (glFlush()) => { modern_groups::with_group(ShareGroup::note_modern_flush) };
    (glFinish()) => { tell_legacy_contexts!(glFlush()) };
    (glFenceSync $arguments:tt) => { tell_legacy_contexts!(glFlush()) };
    ($other:ident($($argument:ident),*)) => {};
    ($kind:ident $name:ident) => { modern_groups::with_group(|group| group.note_modern_binding(raw::Kind::$kind, $name)) };
    ($kind:ident $count:ident $names:ident) => {
        modern_groups::with_group(|group| {
            // SAFETY: the driver has just read as many.
            let names = unsafe { slice($names, $count.max(0) as usize) };
            names.iter().for_each(|&name| group.note_modern_deletion(raw::Kind::$kind, name));
        })
    };
}

/// A function with a line in a table.
macro_rules! emulated {
    (
        $index:literal, $name:ident($($parameter:ident: $type:ty as $shown_as:ident),*) -> $returns:ty,
        $raise:ident, $error_value:expr, $masks_traps:literal, |$gl:ident| $body:block
    ) => {
        c_function!(#[unsafe(export_name = symbol!($name))] pub fn $name($($parameter: $type),*) -> $returns {
            #[cold]
            #[inline(never)]
            unsafe extern "system" fn unusual($($parameter: $type),*) -> $returns {
                if current::get().is_null() {
                    let result = pass_through!($index, ($($parameter: $type),*) -> $returns);
                    tell_legacy_contexts!($name($($parameter),*));
                    return result;
                }
                let again = std::hint::black_box($name as unsafe extern "system" fn($($type),*) -> $returns);
                // SAFETY: the arguments are the program's own.
                let again = || traps::masked(|| unsafe { again($($parameter),*) });
                if current::ready().is_some() {
                    return again();
                }
                let (arguments, mut result) = (&[$((stringify!($parameter), Value::$shown_as($parameter as _))),*], Zero::ZERO);
                crate::watch::during(&Call { name: stringify!($name), arguments }, &mut || result = again());
                result
            }
            let Some(context) = current::ready().filter(|_| !($masks_traps && traps::are_on())) else {
                // SAFETY: the arguments are the program's own.
                return unsafe { unusual($($parameter),*) };
            };
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(move || -> Result<$returns> {
                // SAFETY: the context is this thread's alone, and it never calls back into the program.
                let $gl = unsafe { &mut *context };
                // SAFETY: the program's pointers are as the specification of this function requires.
                to_c(unsafe { $body })
            }));
            match outcome {
                Ok(Ok(value)) => return value,
                Ok(Err(error)) => failure::failed(error, Context::$raise),
                Err(payload) => failure::panicked(stringify!($name), payload),
            }
            $error_value
        });
    };
}

/// A function with no line. There are thousands, and two instructions each keep the library quick to build.
#[cfg(has_assembly)]
macro_rules! thunk {
    ($index:literal, $name:ident) => {
        #[unsafe(export_name = symbol!($name))]
        #[unsafe(naked)]
        pub unsafe extern "system" fn $name() {
            #[cfg(target_arch = "x86_64")]
            std::arch::naked_asm!(concat!("mov r11d, ", $index), "jmp {}", sym unimplemented::dispatch);
            #[cfg(target_arch = "aarch64")]
            std::arch::naked_asm!(concat!("mov x9, #", $index), "b {}", sym unimplemented::dispatch);
        }
    };
}

#[cfg(not(has_assembly))]
macro_rules! thunk {
    ($index:literal, $name:ident($($parameter:ident: $type:ty as $shown_as:ident),*) -> $returns:ty) => {
        c_function!(#[unsafe(export_name = symbol!($name))] pub fn $name($($parameter: $type),*) -> $returns {
            if current::get().is_null() {
                return pass_through!($index, ($($parameter: $type),*) -> $returns);
            }
            unimplemented::refuse($index);
            Zero::ZERO
        });
    };
}

include!(concat!(env!("OUT_DIR"), "/gl.rs"));
