//! The Rust API in a browser: the gallery's site, and `CanvasSurface` by itself.

use crate::pages::{Page, STATUS, expect};
use gl_compat_tests::{Result, browser::Browser, frame::Tolerance, scratch_folder, target_folder};
use std::fs;

/// Holds the frames back until the test is ready, and keeps the first, which is of time 0 as a screenshot is.
const HOLD: &str = "watch.isDone = true; watch.kept = 1;";

fn site() -> Page {
    Page { folder: target_folder().join("web/gallery") }
}

fn start(browser: &mut Browser) -> Result {
    browser.evaluate("import('./demo.js').then(({viewer}) => { while (viewer?.work()); })")?;
    expect(browser, STATUS, "")
}

/// The first frame is the desktop's picture, no steady one waits for the GPU process, and the source is there.
pub fn draws_as_on_the_desktop(name: &str, demo: &str) -> Result {
    let folder = scratch_folder(name)?;
    site().visit(&format!("{demo}.html"), HOLD, |browser| {
        start(browser)?;
        browser.evaluate("watch.resume()")?;
        browser.wait_for(&format!("watch.isDone || {STATUS}"))?;
        expect(browser, STATUS, "")?;
        // Small, because drivers differ in detail, and the gallery's larger pictures have few colours.
        let shown = format!("fetch('images/{demo}.png').then(file => file.blob()).then(watch.shrink)");
        let expected = browser.frame(&shown, &folder.join("desktop.ppm"))?;
        let actual = browser.frame("watch.shrink(watch.picture)", &folder.join("frame.ppm"))?;
        expected.compare(&actual, Tolerance::ROUGH, &folder.join("comparison.png"))?;
        expect(browser, "watch.waitingCalls.join()", "")?;
        let source = "fetch(document.querySelector('.source').href).then(file => file.text())";
        expect(browser, &format!("{source}.then(text => String(text.includes('name: \"{demo}\"')))"), "true")
    })
}

pub fn answers_keys_and_the_mouse(_: &str) -> Result {
    site().visit("parameterization.html", HOLD, |browser| {
        start(browser)?;
        let mut before = browser.evaluate("watch.step(0)")?;
        let mut expect_change = |browser: &mut Browser, action: &str, changes: bool| -> Result {
            let after = browser.evaluate("watch.step(100)")?;
            let has_changed = std::mem::replace(&mut before, after.clone()) != after;
            if has_changed == changes {
                Ok(())
            } else {
                Err(format!("after {action}, a change is {has_changed}").into())
            }
        };
        expect_change(browser, "a while", true)?;
        browser.press(" ", 32)?;
        expect_change(browser, "a pause", false)?;
        browser.press("o", 79)?;
        expect_change(browser, "a key", true)?;
        browser.click("document.querySelector('button')", "left")?;
        expect_change(browser, "its button", true)?;
        browser.drag([400, 300], [500, 340])?;
        expect_change(browser, "a drag", true)
    })
}

pub fn lists_every_demo(demos: &[String]) -> Result {
    site().visit("index.html", "", |browser| {
        let pages: Vec<String> = demos.iter().map(|demo| format!("{demo}.html")).collect();
        expect(browser, "[...document.links].map(link => link.getAttribute('href')).sort().join()", &pages.join(","))
    })?;
    site().visit("decal.html", "HTMLCanvasElement.prototype.getContext = () => null;", |browser| {
        browser.wait_for(&format!("{STATUS}.includes('lacks WebGL 2')"))
    })
}

pub fn a_surface_takes_any_context(_: &str) -> Result {
    let page = Page { folder: target_folder().join("wasm/checks") };
    fs::write(page.folder.join("index.html"), "<!doctype html><link rel=icon href=data:,>")?;
    page.visit("index.html", "", |browser| {
        browser.evaluate(
            "import('./surface_checks.js').then(async module => {
                await module.default();
                window.Surface = module.Surface;
                window.failure = run => { try { run(); } catch (error) { return error.message; } };
            })",
        )?;
        for attributes in ["{}", "{stencil: true}", "{antialias: false}"] {
            browser.evaluate(&format!(
                "webgl = new OffscreenCanvas(4, 4).getContext('webgl2', {attributes});
                 webgl.pixelStorei(webgl.UNPACK_FLIP_Y_WEBGL, true);
                 webgl.colorMask(false, false, false, false);
                 surface = Surface.of_webgl(webgl); null"
            ))?;
            expect(browser, "surface.corners(40, 30).join()", "255,0,0,0,255,0")?;
            expect(browser, "surface.depth().toFixed(3)", "0.250")?;
            expect(browser, "String(failure(() => surface.present()))", "undefined")?;
        }
        // The browser's own notice of a true loss would count as a warning.
        browser.evaluate("webgl.isContextLost = () => true; null")?;
        for action in ["surface.present()", "Surface.of_webgl(webgl)"] {
            expect(browser, &format!("failure(() => {action}).slice(-15)"), "context is lost")?;
        }
        browser.evaluate("canvas = document.createElement('canvas'); canvas.getContext('2d'); null")?;
        expect(browser, "failure(() => Surface.of_canvas(canvas)).slice(-12)", "another kind")
    })
}
