//! `--explain`, `--stats`, `--screenshot` and the way to `capture`, and the layer's messages on stderr.
//!
//! While any of them is on, and in a debug context, `current` marks the thread's slot so that every entry point takes its cold path, which
//! comes here with the call's name and arguments. Otherwise nothing here runs.

mod call;

pub use call::{Call, Value};

use crate::capture;
use crate::export::{guard, warn};
use gl_compat::{Context, Error, Statistics, raw::path_variable};
use parking_lot::Mutex;
use std::cell::Cell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{LazyLock, Once};
use std::{env, fs, io};

struct Options {
    explain: bool,
    stats: bool,
    /// The file, and the frame counted from 1.
    screenshot: Option<(PathBuf, u64)>,
}

static OPTIONS: LazyLock<Options> = LazyLock::new(|| {
    let text = |name: &str| env::var_os(name).filter(|value| !value.is_empty());
    let is_on = |name: &str| text(name).is_some_and(|value| value != "0");
    let frame =
        text("GL_COMPAT_FRAME").map_or(Some(1), |frame| frame.to_str()?.parse().ok().filter(|&frame| frame > 0));
    if frame.is_none() {
        warn("GL_COMPAT_FRAME is not a frame number from 1 up, so it chooses no frame");
    }
    let screenshot =
        path_variable("GL_COMPAT_SCREENSHOT").filter(|path| !path.is_empty()).map(PathBuf::from).zip(frame);
    Options { explain: is_on("GL_COMPAT_EXPLAIN"), stats: is_on("GL_COMPAT_STATS"), screenshot }
});

static CALLS: AtomicU64 = AtomicU64::new(0);
static TOTALS: LazyLock<Mutex<Statistics>> = LazyLock::new(Mutex::default);

thread_local!(static CALL: Cell<*const Call<'static>> = const { Cell::new(std::ptr::null()) });

pub fn is_on() -> bool {
    OPTIONS.explain || OPTIONS.stats || capture::is_on()
}

/// Starts printing the layer's messages.
pub fn start() {
    static START: Once = Once::new();
    START.call_once(|| {
        // This library has its own copy of `log`, so no other logger can have been set.
        _ = log::set_logger(&Messages).map(|()| log::set_max_level(log::LevelFilter::Warn));
        if OPTIONS.stats {
            // SAFETY: the library is never unloaded, so the function outlives the process's handlers.
            unsafe { libc::atexit(print_statistics) };
        }
    });
}

/// Sets a context up as the environment asks.
pub fn attach(context: &mut Context) {
    // SAFETY: `during` clears the pointer before its call goes away.
    context.describe_calls_with(|| unsafe { CALL.get().as_ref() }.map(Call::to_string));
    if OPTIONS.stats || OPTIONS.screenshot.is_some() || capture::is_on() {
        context.on_frame(frame_ended);
    }
}

/// Runs an entry point with `call` at hand for messages.
pub fn during(call: &Call, run: &mut dyn FnMut()) {
    CALLS.fetch_add(1, Ordering::Relaxed);
    CALL.set(std::ptr::from_ref(call).cast());
    if capture::is_on() {
        capture::around(call.name, &|| format!("{call:#}"), &mut || crate::current::unwatched(run));
    } else {
        crate::current::unwatched(run);
    }
    CALL.set(std::ptr::null());
}

/// Adds the context's counts to those printed at exit.
pub fn collect(context: &mut Context) {
    if OPTIONS.stats {
        context.move_statistics_into(&mut TOTALS.lock());
    }
}

extern "C" fn print_statistics() {
    if crate::fork::is_idle_child() {
        return;
    }
    guard(|| {
        let text = format!("calls: {}\n{}", CALLS.load(Ordering::Relaxed), TOTALS.lock());
        text.lines().for_each(warn);
    });
}

fn frame_ended(context: &mut Context) {
    static FRAMES: AtomicU64 = AtomicU64::new(0);
    let frame = FRAMES.fetch_add(1, Ordering::Relaxed) + 1;
    if let Some((path, _)) = OPTIONS.screenshot.as_ref().filter(|(_, wanted)| *wanted == frame) {
        match save_window(context, path) {
            Ok(()) => warn(format_args!("saved frame {frame} as {}", path.display())),
            Err(error) => warn(format_args!("cannot save frame {frame} as {}: {error}", path.display())),
        }
    }
    capture::frame_ended(context, frame);
    collect(context);
}

#[cfg(target_os = "emscripten")]
fn save_window(_: &mut Context, _: &Path) -> Result<(), &'static str> {
    Err("a page has no files")
}

#[cfg(not(target_os = "emscripten"))]
fn save_window(context: &mut Context, path: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let ([width, height], pixels) = context.read_window()?;
    let upright: Vec<u8> = pixels.rchunks(width.max(1) as usize).flatten().flatten().copied().collect();
    let mut encoder = png::Encoder::new(io::BufWriter::new(fs::File::create(path)?), width, height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&upright)?;
    Ok(writer.finish()?)
}

struct Messages;

impl log::Log for Messages {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        // A GL error is the program's to notice, unless explanations were asked for.
        OPTIONS.explain || metadata.target() != Error::LOG_TARGET
    }

    fn log(&self, record: &log::Record) {
        static SAID: Mutex<BTreeSet<(&str, String)>> = Mutex::new(BTreeSet::new());
        if !self.enabled(record.metadata()) {
            return;
        }
        // SAFETY: `during` clears the pointer before its call goes away.
        let (call, message) = (unsafe { CALL.get().as_ref() }, record.args().to_string());
        // The same error from two functions is two problems.
        let origin = call.filter(|_| record.target() == Error::LOG_TARGET).map_or("", |call| call.name);
        if SAID.lock().insert((origin, message.clone())) {
            match call {
                Some(call) => warn(format_args!("{call}: {message}")),
                None => warn(message),
            }
        }
    }

    fn flush(&self) {}
}
