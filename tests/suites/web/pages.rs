//! Builds pages, and shows them to the one browser that the tests share.

use gl_compat_tests::{Result, browser::Browser, repository, scratch_folder, target_folder};
use std::path::{Path, PathBuf};
use std::{process::Command, sync::Mutex};

static BROWSER: Mutex<Option<Browser>> = Mutex::new(None);

pub const STATUS: &str = "document.querySelector('[role=status]').textContent";

pub struct Page {
    pub folder: PathBuf,
}

impl Page {
    pub fn build(name: &str, source: &Path, options: &[&str]) -> Result<Self> {
        let folder = scratch_folder(name)?;
        let output = Command::new(target_folder().join("web/gl-compat-cc"))
            .arg("-I")
            .args([&repository("tests/c"), source])
            .args(["-o", "index.html"])
            .args(options)
            .current_dir(&folder)
            .output()
            .map_err(|error| format!("cannot run gl-compat-cc, which `make web` builds: {error}"))?;
        if !output.status.success() {
            return Err(
                format!("{} did not build:\n{}", source.display(), String::from_utf8_lossy(&output.stderr)).into()
            );
        }
        Ok(Self { folder })
    }

    /// Fails if `test` does, or if WebGL complains meanwhile.
    pub fn visit(&self, page: &str, prelude: &str, test: impl FnOnce(&mut Browser) -> Result) -> Result {
        let mut shared = BROWSER.lock().map_err(|error| error.to_string())?;
        let mut browser = shared.take().map_or_else(|| Browser::start("web/browser"), Ok)?;
        let prelude = [include_str!("../../web/watch.js"), prelude].concat();
        browser.open(&self.folder, page, &prelude)?;
        let result = test(&mut browser).and_then(|()| browser.expect_no_webgl_warning());
        *shared = Some(browser);
        result
    }
}

pub fn close_browser() {
    drop(BROWSER.lock().map(|mut browser| browser.take()));
}

/// Fails unless a JavaScript expression gives this text.
pub fn expect(browser: &mut Browser, expression: &str, expected: &str) -> Result {
    let actual = browser.evaluate(expression)?;
    if actual == expected {
        return Ok(());
    }
    Err(format!("{expression} is {actual}, not {expected:?}\n{}", browser.console()?.join("\n")).into())
}
