//! Lets a window system hear of each new viewport, which is the usual sign that a window has changed its size.

use std::sync::OnceLock;

static WATCHER: OnceLock<fn()> = OnceLock::new();

/// `watcher` calls no entry point. There is one for the process.
pub fn watch(watcher: fn()) {
    WATCHER.get_or_init(|| watcher);
}

#[inline]
pub fn announce() {
    if let Some(watcher) = WATCHER.get() {
        watcher();
    }
}
