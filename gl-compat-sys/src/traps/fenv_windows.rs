//! The floating-point environment on Windows, where some C libraries leave the SSE unit out of it.

use std::arch::asm;

pub struct Environment {
    x87: u16,
    sse: u32,
}

/// Saves the environment, and masks every trap.
///
/// # Safety
/// `saved` can be written.
pub unsafe fn feholdexcept(saved: *mut Environment) {
    let (mut x87, mut sse) = (0u16, 0u32);
    // SAFETY: the instructions fill the two words, and the caller promises the rest.
    unsafe {
        asm!("fnstcw [{}]", "stmxcsr [{}]", in(reg) &raw mut x87, in(reg) &raw mut sse, options(nostack));
        saved.write(Environment { x87, sse });
        fesetenv(&Environment { x87: x87 | super::X87_MASKS, sse: sse | super::SSE_MASKS });
    }
}

/// # Safety
/// [`feholdexcept`] filled `saved`.
pub unsafe fn fesetenv(saved: *const Environment) {
    // SAFETY: the caller's promise. An x87 exception that is still flagged would trap as soon as it was unmasked.
    unsafe {
        let Environment { x87, sse } = &*saved;
        asm!("fnclex", "fldcw [{}]", "ldmxcsr [{}]", in(reg) x87, in(reg) sse, options(nostack));
    }
}
