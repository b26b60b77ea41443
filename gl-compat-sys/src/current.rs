//! The calling thread's emulated context: null with no context, and with one that passes through.
//!
//! In a shared library `thread_local!` costs a call to `__tls_get_addr`, about as much as the rest of `glVertex3f`.
//! Stable Rust cannot ask for the initial-exec model, which is two loads, so the slot is declared in assembly. That
//! model puts all of the library's thread-locals in the loader's small static reserve: keep them to a few words each.

use gl_compat::Context;
use std::cell::Cell;

/// In the slot in place of a context while calls are watched. Like null, it sends entry points down their cold path.
const WATCHED: *mut Context = std::ptr::without_provenance_mut(1);

thread_local!(static WATCHED_CONTEXT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

/// The context, unless there is none or its calls are watched.
#[inline(always)]
pub fn ready() -> Option<*mut Context> {
    Some(slot::get()).filter(|&context| context > WATCHED)
}

pub fn get() -> *mut Context {
    if slot::get() == WATCHED { WATCHED_CONTEXT.get() } else { slot::get() }
}

/// # Safety
/// `context` is null, or stays alive and unused by other threads until the next `set`.
pub unsafe fn set(context: *mut Context, is_watched: bool) {
    WATCHED_CONTEXT.set(context);
    // SAFETY: the caller's promise.
    unsafe { slot::set(if !context.is_null() && is_watched { WATCHED } else { context }) }
}

/// Makes the watched context [`ready`] while `entry_point` runs.
pub fn unwatched(entry_point: &mut dyn FnMut()) {
    // SAFETY: the context was given to `set`, and an entry point never changes it.
    unsafe {
        slot::set(WATCHED_CONTEXT.get());
        entry_point();
        slot::set(WATCHED);
    }
}

/// Runs `body` on the thread's emulated context, if there is one.
///
/// # Safety
/// No other reference to the context is in use: the caller is not inside an entry point or another `with`, and `body`
/// calls neither an entry point nor the program.
#[inline]
pub unsafe fn with<R>(body: impl FnOnce(&mut Context) -> R) -> Option<R> {
    // SAFETY: a context stays alive while it is current, and it is current on one thread only.
    unsafe { get().as_mut() }.map(body)
}

#[cfg(has_assembly)]
mod slot {
    use super::Context;
    use std::arch::{asm, global_asm};

    global_asm!(
        ".pushsection .tbss.gl_compat_current,\"awT\",%nobits",
        ".p2align 3",
        ".globl gl_compat_current",
        ".hidden gl_compat_current",
        ".type gl_compat_current, %object",
        ".size gl_compat_current, 8",
        "gl_compat_current: .zero 8",
        ".popsection",
    );

    #[inline(always)]
    pub fn get() -> *mut Context {
        let context: usize;
        // SAFETY: reads the thread's own slot, at the offset that the loader wrote in the global offset table.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            asm!(
                "mov {0}, qword ptr [rip + gl_compat_current@GOTTPOFF]",
                "mov {0}, qword ptr fs:[{0}]",
                out(reg) context,
                options(pure, readonly, nostack, preserves_flags),
            );
            #[cfg(target_arch = "aarch64")]
            asm!(
                "mrs {1}, tpidr_el0",
                "adrp {0}, :gottprel:gl_compat_current",
                "ldr {0}, [{0}, :gottprel_lo12:gl_compat_current]",
                "ldr {0}, [{1}, {0}]",
                out(reg) context,
                out(reg) _,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        std::ptr::with_exposed_provenance_mut(context)
    }

    /// # Safety
    /// `context` is null, or stays alive and unused by other threads until the next `set`.
    pub unsafe fn set(context: *mut Context) {
        // SAFETY: writes the slot that `get` reads.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            asm!(
                "mov {0}, qword ptr [rip + gl_compat_current@GOTTPOFF]",
                "mov qword ptr fs:[{0}], {1}",
                out(reg) _,
                in(reg) context.expose_provenance(),
                options(nostack, preserves_flags),
            );
            #[cfg(target_arch = "aarch64")]
            asm!(
                "mrs {1}, tpidr_el0",
                "adrp {0}, :gottprel:gl_compat_current",
                "ldr {0}, [{0}, :gottprel_lo12:gl_compat_current]",
                "str {2}, [{1}, {0}]",
                out(reg) _,
                out(reg) _,
                in(reg) context.expose_provenance(),
                options(nostack, preserves_flags),
            );
        }
    }
}

#[cfg(not(has_assembly))]
mod slot {
    use super::Context;
    use std::cell::Cell;

    thread_local!(static CURRENT: Cell<*mut Context> = const { Cell::new(std::ptr::null_mut()) });

    #[inline(always)]
    pub fn get() -> *mut Context {
        CURRENT.get()
    }

    /// # Safety
    /// `context` is null, or stays alive and unused by other threads until the next `set`.
    pub unsafe fn set(context: *mut Context) {
        CURRENT.set(context);
    }
}
