//! Floating-point traps, which Pascal and Fortran programs switch on.
//!
//! The layer and the driver's compiler both let infinities and NaNs arise and deal with them afterwards. So a call that
//! finds a trap on runs with all of them masked, and leaves the program's environment as it was.

#[cfg_attr(all(windows, any(target_arch = "x86", target_arch = "x86_64")), path = "fenv_windows.rs")]
mod fenv;

use fenv::{Environment, feholdexcept, fesetenv};
use std::cell::Cell;
use std::mem::MaybeUninit;

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
const SSE_MASKS: u32 = 0x1f80;
#[cfg(any(target_arch = "x86", all(windows, target_arch = "x86_64")))]
const X87_MASKS: u16 = 0x3f;

/// Whether any exception would trap.
#[inline(always)]
pub fn are_on() -> bool {
    cfg_select! {
        target_arch = "x86_64" => {
            let mut control = MaybeUninit::<u32>::uninit();
            // SAFETY: the instruction fills the word.
            unsafe {
                std::arch::asm!("stmxcsr [{}]", in(reg) control.as_mut_ptr(), options(nostack, preserves_flags));
                control.assume_init() & SSE_MASKS != SSE_MASKS
            }
        }
        // Delphi and Borland C unmask only the x87 unit, which the C library's mathematics uses here.
        target_arch = "x86" => {
            let (mut x87, mut sse) = (0u16, 0u32);
            // SAFETY: the instructions fill the two words.
            unsafe {
                std::arch::asm!(
                    "fnstcw [{}]", "stmxcsr [{}]", in(reg) &raw mut x87, in(reg) &raw mut sse,
                    options(nostack, preserves_flags),
                );
            }
            x87 & X87_MASKS != X87_MASKS || sse & SSE_MASKS != SSE_MASKS
        }
        target_arch = "aarch64" => {
            const ENABLES: u64 = 0x1f00;
            let control: u64;
            // SAFETY: reads the thread's own register.
            unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) control, options(nomem, nostack, preserves_flags)) };
            control & ENABLES != 0
        }
        target_env = "gnu" => {
            unsafe extern "C" {
                safe fn fegetexcept() -> std::ffi::c_int;
            }
            fegetexcept() > 0
        }
        // No other C library has a way to switch them on.
        _ => { false }
    }
}

thread_local! {
    /// The program's environment, while the thread's traps are masked.
    static SAVED: Cell<*mut Environment> = const { Cell::new(std::ptr::null_mut()) };
}

/// Runs `body` with every trap masked.
#[inline]
pub fn masked<R>(body: impl FnOnce() -> R) -> R {
    /// Also restores the environment when a panic passes.
    struct Restore(*mut Environment, *mut Environment);

    impl Drop for Restore {
        fn drop(&mut self) {
            SAVED.set(self.1);
            // SAFETY: `feholdexcept` filled it, and it outlives this.
            unsafe { fesetenv(self.0) };
        }
    }

    let mut saved = MaybeUninit::uninit();
    let _restore = are_on().then(|| {
        let saved = saved.as_mut_ptr();
        // SAFETY: there is room for the environment.
        unsafe { feholdexcept(saved) };
        Restore(saved, SAVED.replace(saved))
    });
    body()
}

/// Runs one of the program's callbacks, from inside [`masked`], in the program's own environment.
pub fn unmasked(callback: impl FnOnce()) {
    let saved = SAVED.replace(std::ptr::null_mut());
    if saved.is_null() {
        return callback();
    }
    // SAFETY: the environment lives until `masked` returns.
    unsafe {
        fesetenv(saved);
        callback();
        feholdexcept(saved);
    }
    SAVED.set(saved);
}
