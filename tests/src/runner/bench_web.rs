//! Times `tests/bench/web_quads.c` in Chromium, on Emscripten's own emulation and on the layer.

use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::{Result, browser::Browser, process, repository, scratch_folder, target_folder};
use std::process::Command;

pub fn run() -> Result {
    let mut browser = Browser::start("bench-web/browser")?;
    let (theirs, expected) = time(&mut browser, "emulation", Command::new("emcc").arg("-sLEGACY_GL_EMULATION"))?;
    let (ours, actual) = time(&mut browser, "layer", &mut Command::new(target_folder().join("web/gl-compat-cc")))?;
    if expected.is_black() {
        return Err("Emscripten's emulation drew nothing".into());
    }
    expected.compare(&actual, Tolerance::ROUGH, &scratch_folder("bench-web/pictures")?.join("comparison.png"))?;
    println!("Script time of a frame of small quads, ms");
    println!(
        "LEGACY_GL_EMULATION {theirs:8.2}\ngl-compat           {ours:8.2}\nratio               {:8.2}",
        ours / theirs
    );
    Ok(())
}

/// The median time of a frame, and the last frame.
fn time(browser: &mut Browser, name: &str, compiler: &mut Command) -> Result<(f64, Frame)> {
    let folder = scratch_folder(&format!("bench-web/{name}"))?;
    compiler
        .arg(repository("tests/bench/web_quads.c"))
        .args(["-O1", "-sMINIFY_HTML=0", "-o"])
        .arg(folder.join("index.html"));
    process::run(compiler)?.successful()?;
    browser.open(&folder, "index.html", include_str!("../../bench/web_timing.js"))?;
    browser.wait_for("timing.picture")?;
    let median = browser.evaluate("timing.median")?.as_f64().ok_or("the page was not timed")?;
    Ok((median, browser.frame("timing.picture", &folder.join("frame.ppm"))?))
}
