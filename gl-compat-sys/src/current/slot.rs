//! The thread's slot, read in two loads and with no static thread-local storage.
//!
//! In a shared library `thread_local!` costs a call to `__tls_get_addr`, about as much as the rest of `glVertex3f`. The
//! initial-exec model costs none, but it puts all of the library's thread-locals, Rust's own among them, in the loader's
//! small static reserve, and a late `dlopen` fails when that is used up.
//!
//! So each thread that draws keeps a copy of its slot in an ordinary static, with its thread pointer beside it, and one
//! of the copies is the preferred one. Other threads read the slot itself, through a TLS descriptor: a short call that
//! keeps every register, so that the entry points need not save their arguments.

use gl_compat::Context;
use std::arch::{asm, global_asm};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};

/// In the slot in place of a context while calls are watched. Like null, it sends entry points down their cold path.
pub const WATCHED: *mut Context = std::ptr::without_provenance_mut(1);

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

/// Only the thread that has taken it writes to it.
struct Mirror {
    /// That thread's pointer while its context is ready, and otherwise zero.
    thread: AtomicUsize,
    context: AtomicPtr<Context>,
    is_taken: AtomicBool,
}

impl Mirror {
    fn give_back(&self) {
        self.thread.store(0, Relaxed);
        self.is_taken.store(false, Release);
    }
}

/// Threads beyond so many are never preferred.
static MIRRORS: [Mirror; 16] = [const {
    Mirror { thread: AtomicUsize::new(0), context: AtomicPtr::new(null_mut()), is_taken: AtomicBool::new(false) }
}; 16];
static PREFERRED: AtomicPtr<Mirror> = AtomicPtr::new((&raw const MIRRORS[0]).cast_mut());

/// A later thread may get the same thread pointer, so the mirror is given back when this one ends.
struct OwnMirror(Cell<Option<&'static Mirror>>);

impl Drop for OwnMirror {
    fn drop(&mut self) {
        self.0.get().into_iter().for_each(Mirror::give_back);
    }
}

thread_local!(static OWN: OwnMirror = const { OwnMirror(Cell::new(None)) });

fn own_mirror() -> Option<&'static Mirror> {
    OWN.try_with(|own| own.0.get()).ok()?
}

#[inline(always)]
pub fn ready() -> Option<*mut Context> {
    // SAFETY: it always points into `MIRRORS`.
    let preferred = unsafe { &*PREFERRED.load(Relaxed) };
    if preferred.thread.load(Relaxed) == thread_pointer() {
        return Some(preferred.context.load(Relaxed));
    }
    std::hint::cold_path();
    Some(get()).filter(|&context| context > WATCHED)
}

#[inline(always)]
pub fn get() -> *mut Context {
    // SAFETY: the slot is this thread's own.
    unsafe { *address() }
}

pub fn set(context: *mut Context) {
    // SAFETY: as in `get`.
    unsafe { *address() = context };
    if let Some(mirror) = own_mirror() {
        mirror.context.store(context, Relaxed);
        mirror.thread.store(if context > WATCHED { thread_pointer() } else { 0 }, Relaxed);
    }
}

/// Gives this thread the quickest way to its context, if it has one, until another thread asks for the same.
pub fn prefer_this_thread() {
    if get() <= WATCHED {
        return;
    }
    if own_mirror().is_none() {
        _ = OWN.try_with(|own| own.0.set(MIRRORS.iter().find(|mirror| !mirror.is_taken.swap(true, Acquire))));
        set(get());
    }
    if let Some(mirror) = own_mirror() {
        PREFERRED.store(std::ptr::from_ref(mirror).cast_mut(), Relaxed);
    }
}

/// For the child of a fork, in which the other threads are gone without having ended.
pub fn forget_other_threads() {
    MIRRORS
        .iter()
        .filter(|mirror| ![0, thread_pointer()].contains(&mirror.thread.load(Relaxed)))
        .for_each(Mirror::give_back);
}

#[inline(always)]
fn thread_pointer() -> usize {
    let pointer;
    // SAFETY: reads the thread's own register, or on x86-64 the first word behind it, which holds its value.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("mov {}, qword ptr fs:[0]", out(reg) pointer, options(pure, readonly, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        asm!("mrs {}, tpidr_el0", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
    }
    pointer
}

#[inline(always)]
fn address() -> *mut *mut Context {
    let offset: usize;
    // SAFETY: these are the ABI's sequences for a TLS descriptor, whose function changes only what is listed. The call
    // is made on an aligned stack below the red zone, so the caller needs no frame for it.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!(
            "movq %rsp, %r11",
            "subq $128, %rsp",
            "andq $-16, %rsp",
            "leaq gl_compat_current@tlsdesc(%rip), %rax",
            "call *gl_compat_current@tlscall(%rax)",
            "movq %r11, %rsp",
            out("rax") offset,
            out("r11") _,
            options(att_syntax, nostack),
        );
        #[cfg(target_arch = "aarch64")]
        asm!(
            "adrp x0, :tlsdesc:gl_compat_current",
            "ldr x1, [x0, :tlsdesc_lo12:gl_compat_current]",
            "add x0, x0, :tlsdesc_lo12:gl_compat_current",
            ".tlsdesccall gl_compat_current",
            "blr x1",
            out("x0") offset,
            out("x1") _,
            out("lr") _,
        );
    }
    std::ptr::with_exposed_provenance_mut(thread_pointer().wrapping_add(offset))
}
