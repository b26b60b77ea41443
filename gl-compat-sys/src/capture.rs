//! What RenderDoc is told while the program runs: which frame to take, and which call made each draw.

use crate::export::{guard, warn};
use crate::{current, renderdoc};
use gl_compat::Context;
use std::cell::Cell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

/// How the names begin of the calls that may draw, clear or copy pixels.
const DRAWING: [&str; 14] = [
    "glAccum",
    "glBitmap",
    "glBlitFramebuffer",
    "glCallList",
    "glClearBuffer",
    "glCopyPixels",
    "glCopyTex",
    "glDrawArrays",
    "glDrawElements",
    "glDrawPixels",
    "glDrawRangeElements",
    "glEvalMesh",
    "glMultiDraw",
    "glRect",
];

/// The frame to take. With none, RenderDoc's key decides.
static WANTED: LazyLock<Option<u64>> = LazyLock::new(|| {
    let wanted = std::env::var("GL_COMPAT_FRAME").ok()?.parse().ok().filter(|&frame| frame > 0)?;
    renderdoc::get()?.hide_overlay();
    Some(wanted)
});
static FRAMES_ENDED: AtomicU64 = AtomicU64::new(0);
static HAS_STARTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// Whether a `glBegin` has opened a group.
    static IS_IN_PRIMITIVE: Cell<bool> = const { Cell::new(false) };
}

pub fn is_on() -> bool {
    renderdoc::get().is_some()
}

fn with_context<T>(work: impl FnOnce(&mut Context) -> T) -> Option<T> {
    let mut result = None;
    // SAFETY: this is before or after an entry point, and never inside one.
    guard(|| result = unsafe { current::with(work) });
    result
}

/// Runs the entry point of this `name`. If it draws, that is in a group called `text`.
pub fn around(name: &str, text: &dyn Fn() -> String, run: &mut dyn FnMut()) {
    let Some(renderdoc) = renderdoc::get() else { return run() };
    if IS_IN_PRIMITIVE.get() {
        run();
        if with_context(|context| context.check_outside_begin().is_ok()) != Some(false) {
            IS_IN_PRIMITIVE.set(false);
            with_context(end_draw);
        }
        return;
    }
    if FRAMES_ENDED.load(Ordering::Relaxed) + 1 == WANTED.unwrap_or(0) && !HAS_STARTED.swap(true, Ordering::Relaxed) {
        renderdoc.start_capture();
    }
    renderdoc.name_captures();
    let is_draw = matches!(name, "glBegin" | "glClear") || DRAWING.iter().any(|start| name.starts_with(start));
    let is_grouped = is_draw
        && renderdoc.is_capturing()
        && with_context(|context| context.would_draw() && context.check_outside_begin().is_ok()) == Some(true);
    if is_grouped {
        with_context(|context| context.begin_captured_group(&text()));
    }
    let depth = with_context(|context| context.debug_group_depth());
    run();
    with_context(|context| match Some(context.debug_group_depth()).cmp(&depth) {
        std::cmp::Ordering::Greater => context.begin_captured_debug_group(),
        std::cmp::Ordering::Less => context.end_captured_group(),
        _ if !is_grouped => {}
        _ if context.check_outside_begin().is_ok() => end_draw(context),
        _ => IS_IN_PRIMITIVE.set(true),
    });
}

fn end_draw(context: &mut Context) {
    context.end_captured_group();
    context.label_captured_program();
}

pub fn frame_ended(context: &mut Context, frame: u64) {
    let Some(renderdoc) = renderdoc::get() else { return };
    FRAMES_ENDED.store(frame, Ordering::Relaxed);
    if renderdoc.is_capturing() {
        context.label_captured_objects();
    }
    if *WANTED == Some(frame) {
        match HAS_STARTED.load(Ordering::Relaxed) {
            true => renderdoc.end_capture(),
            false => warn(format_args!("frame {frame} has no OpenGL call, so no capture is taken")),
        }
    }
    renderdoc.name_captures();
}
