//! The functions that have no line in a table.

use super::failure;
use super::symbols::{COUNT, NAMES};
use crate::export::warn;
use gl_compat::{Context, Error};
use std::sync::atomic::{AtomicBool, Ordering};

/// Answers a call that was made in a legacy context.
pub extern "C" fn refuse(index: usize) -> usize {
    static MENTIONED: [AtomicBool; COUNT] = [const { AtomicBool::new(false) }; COUNT];
    let name = NAMES[index].to_str().unwrap_or_default();
    if !MENTIONED[index].swap(true, Ordering::Relaxed) {
        warn(format_args!("{name} is not implemented"));
    }
    let error = Error::InvalidOperation("the function is not implemented");
    failure::failed(error, Context::report);
    0
}

/// Where every thunk jumps, with its index in a scratch register and the program's arguments untouched. Goes on to
/// [`refuse`] in a legacy context, else to the driver's function, or returns zero when there is none.
#[cfg(has_assembly)]
#[unsafe(naked)]
pub unsafe extern "C" fn dispatch() {
    #[cfg(target_arch = "x86_64")]
    std::arch::naked_asm!(
        ".hidden {driver}",
        "push rax",
        "lea rax, [rip + gl_compat_current@TLSDESC]",
        "call qword ptr [rax + gl_compat_current@TLSCALL]",
        "add rsp, 8",
        "cmp qword ptr fs:[rax], 0",
        "jne 3f",
        "lea rax, [rip + {driver}]",
        "mov rax, qword ptr [rax + 8 * r11]",
        "test rax, rax",
        "jz 2f",
        "jmp rax",
        "2: ret",
        "3: mov edi, r11d",
        "jmp {refuse}",
        driver = sym super::pass_through::DRIVER,
        refuse = sym refuse,
    );
    #[cfg(target_arch = "aarch64")]
    std::arch::naked_asm!(
        ".hidden {driver}",
        "stp x0, x1, [sp, #-32]!",
        "str x30, [sp, #16]",
        "adrp x0, :tlsdesc:gl_compat_current",
        "ldr x1, [x0, :tlsdesc_lo12:gl_compat_current]",
        "add x0, x0, :tlsdesc_lo12:gl_compat_current",
        ".tlsdesccall gl_compat_current",
        "blr x1",
        "mrs x10, tpidr_el0",
        "ldr x10, [x10, x0]",
        "ldr x30, [sp, #16]",
        "ldp x0, x1, [sp], #32",
        "cbnz x10, 3f",
        "adrp x10, {driver}",
        "add x10, x10, :lo12:{driver}",
        "ldr x16, [x10, x9, lsl #3]",
        "cbz x16, 2f",
        "br x16",
        "2: mov x0, #0",
        "ret",
        "3: mov x0, x9",
        "b {refuse}",
        driver = sym super::pass_through::DRIVER,
        refuse = sym refuse,
    );
}
