//! C programs as pages, in headless Chromium. `make test-web` builds what they need and runs this.

mod pages;

use gl_compat_tests::{Result, browser::Browser, c, capture, driver::Side, files_in, frame::Tolerance, repository};
use gl_compat_tests::{scratch_folder, xvfb::Displays};
use libtest_mimic::{Arguments, Trial};
use pages::{Page, expect};
use std::{path::Path, process::Command, process::ExitCode};

/// Those of `tests/c/checks` that need nothing of a window system but a window.
const CHECKS: &[&str] = &[
    "accumulation",
    "awkward_arrays",
    "blits",
    "fallbacks",
    "fragment_operations",
    "lines_and_outlines",
    "occlusion_counts",
    "paletted_textures",
    "points_face_front",
    "shader_indices",
    "shadow_ambient",
    "specification_drawing",
    "specification_state",
    "texture_approximations",
    "texture_borders",
    "texture_clamp_edge",
    "texture_transfers",
];
const MOST_GZIPPED_BYTES: usize = 600_000;
const STATUS: &str = "document.querySelector('[role=status]').textContent";

fn main() -> Result<ExitCode> {
    let mut trials = Vec::new();
    let mut add = |name: String, test: Box<dyn FnOnce(&str) -> Result + Send>| {
        let folder = format!("web/{}", name.replace("::", "/"));
        trials.push(Trial::test(name, move || Ok(test(&folder)?)));
    };
    let shapes = ("shapes".to_owned(), repository("tests/web/shapes.c"));
    for (name, source) in files_in(&repository("demos/c"), "c")?.into_iter().chain([shapes]) {
        add(format!("pictures::{name}"), Box::new(move |folder| draws_as_on_the_desktop(folder, &source)));
    }
    for name in CHECKS {
        add(format!("checks::{name}"), Box::new(move |folder| checks_itself(folder, name)));
    }
    add("glut::events".into(), Box::new(glut_answers_events));
    add("glut::failures".into(), Box::new(the_page_says_what_went_wrong));
    add("toolkits::sdl".into(), Box::new(|folder| toolkit_gets_the_layer(folder, "-DWITH_SDL")));
    add("toolkits::glfw".into(), Box::new(|folder| toolkit_gets_the_layer(folder, "-sUSE_GLFW=3")));
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials);
    pages::close_browser();
    Ok(conclusion.exit_code())
}

/// The fifth frame is Mesa's, no steady frame waits for the GPU process, and the page is small.
fn draws_as_on_the_desktop(name: &str, source: &Path) -> Result {
    let page = Page::build(name, source, &["-lglut", "-lGLU", "-lGL"])?;
    let home = scratch_folder(&format!("{name}/desktop"))?;
    let program = c::build(source, &home)?;
    let (expected, _) =
        Displays::default().with(|display| capture::capture(&mut Side::Mesa.command(&program, display)?, 5, &home))?;
    page.visit("", "", |browser| {
        browser.wait_for(&format!("watch.isDone || {STATUS}.includes('stopped')"))?;
        let actual = browser.frame("watch.picture", &page.folder.join("frame.ppm"))?;
        let tolerance = if source.ends_with("mipmapping.c") { Tolerance::ALIASED } else { Tolerance::ROUGH };
        expected.compare(&actual, tolerance, &page.folder.join("comparison.png"))?;
        expect(browser, "watch.waitingCalls.join()", "")
    })?;
    let files = ["index.html", "index.js", "index.wasm"];
    match Command::new("gzip").arg("--stdout").args(files).current_dir(&page.folder).output()?.stdout.len() {
        1..=MOST_GZIPPED_BYTES => Ok(()),
        bytes => Err(format!("the page is {bytes} bytes after gzip").into()),
    }
}

fn checks_itself(name: &str, check: &str) -> Result {
    let source = repository(&format!("tests/c/checks/{check}.c"));
    let result = Page::build(name, &source, &["-sEXIT_RUNTIME"])?.visit("", "", |browser| {
        browser.wait_for(&format!("{STATUS}.startsWith('The')"))?;
        expect(browser, STATUS, "The program has ended.")
    });
    match result {
        // The layer reads a level by making it the base level, which Chromium remarks on if the levels do not match.
        Err(error) if check == "texture_transfers" && error.to_string().ends_with("is inconsistently defined") => {
            Ok(())
        }
        result => result,
    }
}

fn wait_for_output(browser: &mut Browser, line: &str) -> Result {
    browser.wait_for(&format!("document.querySelector('[role=log]').textContent.includes('{line}')"))
}

/// An expression for the red, green and blue of some pixels of an `ImageData`, counted from the top left.
fn colours(image_data: &str, points: &[[u32; 2]]) -> String {
    format!(
        "(({{data, width}}) => {points:?}.map(([x, y]) => data.slice(4 * (y * width + x)).slice(0, 3)).join(' '))({image_data})"
    )
}

fn glut_answers_events(name: &str) -> Result {
    Page::build(name, &repository("tests/web/events.c"), &[])?.visit("?explain", "", |browser| {
        let item = |label| {
            format!(
                "[...document.querySelectorAll('[role=menuitem]')].find(item => item.textContent.startsWith('{label}'))"
            )
        };
        wait_for_output(browser, "timer")?;
        expect(browser, "document.querySelector('h1').textContent", "Events")?;
        browser.press("+", 187)?;
        wait_for_output(browser, "key +")?;
        browser.click("Module.canvas", "right")?;
        browser.click(&item("Colours"), "left")?;
        browser.click(&item("Blue"), "left")?;
        wait_for_output(browser, "menu 7 of 2")?;
        // The three squares, the empty place after them, and the left stem of the H.
        let points = [[25, 175], [75, 175], [125, 175], [175, 175], [19, 60]];
        expect(browser, &colours("watch.copyCanvas()", &points), "255,0,0 0,255,0 0,0,255 0,0,0 255,255,255")?;
        if !browser.console()?.iter().any(|line| line.starts_with("gl-compat: glEnable(")) {
            return Err("the bad call was not explained".into());
        }
        browser.press("Escape", 27)?;
        expect(browser, STATUS, "The program has ended with status 3.")
    })
}

fn the_page_says_what_went_wrong(name: &str) -> Result {
    let page = Page::build(name, &repository("tests/web/events.c"), &[])?;
    page.visit("", "HTMLCanvasElement.prototype.getContext = () => null;", |browser| {
        browser.wait_for(&format!("{STATUS}.includes('needs WebGL 2')"))
    })?;
    // The browser's own notice of the loss would count as a warning.
    page.visit("", "", |browser| {
        wait_for_output(browser, "timer")?;
        browser.evaluate("Module.canvas.dispatchEvent(new Event('webglcontextlost'))")?;
        expect(browser, &format!("String({STATUS}.includes('Reload the page'))"), "true")
    })
}

fn toolkit_gets_the_layer(name: &str, option: &str) -> Result {
    Page::build(name, &repository("tests/web/toolkits.c"), &[option])?.visit("", "", |browser| {
        browser.wait_for(&format!("watch.isDone || {STATUS}.includes('stopped')"))?;
        expect(browser, &colours("watch.picture", &[[25, 25], [75, 25]]), "0,255,0 0,0,255")?;
        expect(browser, "watch.waitingCalls.join()", "")
    })
}
