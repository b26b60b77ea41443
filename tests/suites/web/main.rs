//! C programs and the gallery as pages, in headless Chromium. `make test-web` builds what they need and runs this.

mod gallery;
mod pages;

use gl_compat_tests::{Result, browser::Browser, c, capture, driver::Side, files_in, frame::Tolerance, repository};
use gl_compat_tests::{scratch_folder, xvfb::Displays};
use libtest_mimic::{Arguments, Trial};
use pages::{Page, STATUS, expect};
use std::{path::Path, process::Command, process::ExitCode};

/// The programs of `tests/c` that check themselves, and need nothing of a window system but a window.
const CHECKS: &[&str] = &[
    "checks/accumulation",
    "checks/awkward_arrays",
    "checks/blits",
    "checks/enhanced_edges",
    "checks/enhanced_gamma",
    "checks/enhanced_lighting",
    "checks/enhanced_textures",
    "checks/extreme_numbers",
    "checks/extreme_sizes",
    "checks/fallbacks",
    "checks/fragment_operations",
    "checks/front_after_swap",
    "checks/glu_bad_input",
    "checks/lines_and_outlines",
    "checks/occlusion_counts",
    "checks/paletted_textures",
    "checks/points_face_front",
    "checks/reading_pixels",
    "checks/shader_indices",
    "checks/shadow_ambient",
    "checks/specification_drawing",
    "checks/specification_state",
    "checks/texture_approximations",
    "checks/texture_borders",
    "checks/texture_clamp_edge",
    "checks/texture_transfers",
    "nurbs",
];
const MOST_GZIPPED_BYTES: usize = 600_000;

/// Those that `WEB_PROFILE=web-quick` tests, since they compute the least.
const QUICK_DEMOS: [&str; 4] = ["decal", "perspective", "projector", "shading"];

/// Whether the code is unoptimised, and so neither small nor fast.
fn is_quick() -> bool {
    std::env::var_os("WEB_PROFILE").is_some_and(|profile| profile == "web-quick")
}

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
        add(
            format!("checks::{}", name.trim_start_matches("checks/")),
            Box::new(move |folder| checks_itself(folder, name)),
        );
    }
    add("glut::events".into(), Box::new(glut_answers_events));
    add("glut::failures".into(), Box::new(the_page_says_what_went_wrong));
    add("toolkits::sdl".into(), Box::new(|folder| toolkit_gets_the_layer(folder, "-DWITH_SDL")));
    add("toolkits::glfw".into(), Box::new(|folder| toolkit_gets_the_layer(folder, "-sUSE_GLFW=3")));
    let sources = files_in(&repository("demos/src/demos"), "rs")?.into_iter().filter(|(name, _)| name != "mod");
    let demos: Vec<String> = sources.map(|(name, _)| name.replace('_', "-")).collect();
    for demo in demos.clone().into_iter().filter(|demo| !is_quick() || QUICK_DEMOS.contains(&demo.as_str())) {
        add(format!("gallery::{demo}"), Box::new(move |folder| gallery::draws_as_on_the_desktop(folder, &demo)));
    }
    add("site::index".into(), Box::new(move |_| gallery::lists_every_demo(&demos)));
    add("site::events".into(), Box::new(gallery::answers_keys_and_the_mouse));
    add("rust::surface".into(), Box::new(gallery::a_surface_takes_any_context));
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
    page.visit("index.html", "", |browser| {
        browser.wait_for(&format!("watch.isDone || {STATUS}.includes('stopped')"))?;
        let actual = browser.frame("watch.picture", &page.folder.join("frame.ppm"))?;
        let tolerance = if source.ends_with("mipmapping.c") { Tolerance::ALIASED } else { Tolerance::ROUGH };
        expected.compare(&actual, tolerance, &page.folder.join("comparison.png"))?;
        expect(browser, "watch.waitingCalls.join()", "")
    })?;
    if is_quick() {
        return Ok(());
    }
    let files = ["index.html", "index.js", "index.wasm"];
    match Command::new("gzip").arg("--stdout").args(files).current_dir(&page.folder).output()?.stdout.len() {
        1..=MOST_GZIPPED_BYTES => Ok(()),
        bytes => Err(format!("the page is {bytes} bytes after gzip").into()),
    }
}

fn checks_itself(name: &str, check: &str) -> Result {
    let source = repository(&format!("tests/c/{check}.c"));
    Page::build(name, &source, &["-sEXIT_RUNTIME"])?.visit("index.html", "", |browser| {
        browser.wait_for(&format!("{STATUS}.startsWith('The')"))?;
        // Its textures have levels that do not match, and WebGL can read such a level only as the base one.
        if check.ends_with("texture_transfers") {
            browser.excuse("change base level while the mutable texture is inconsistently defined")?;
        }
        expect(browser, STATUS, "The program has ended.")
    })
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
    Page::build(name, &repository("tests/web/events.c"), &[])?.visit("index.html?explain", "", |browser| {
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
    page.visit("index.html", "HTMLCanvasElement.prototype.getContext = () => null;", |browser| {
        browser.wait_for(&format!("{STATUS}.includes('needs WebGL 2')"))
    })?;
    // The browser's own notice of the loss would count as a warning.
    page.visit("index.html", "", |browser| {
        wait_for_output(browser, "timer")?;
        browser.evaluate("Module.canvas.dispatchEvent(new Event('webglcontextlost'))")?;
        expect(browser, &format!("String({STATUS}.includes('Reload the page'))"), "true")
    })
}

fn toolkit_gets_the_layer(name: &str, option: &str) -> Result {
    Page::build(name, &repository("tests/web/toolkits.c"), &[option])?.visit("index.html", "", |browser| {
        browser.wait_for(&format!("watch.isDone || {STATUS}.includes('stopped')"))?;
        expect(browser, &colours("watch.picture", &[[25, 25], [75, 25]]), "0,255,0 0,0,255")?;
        expect(browser, "watch.waitingCalls.join()", "")
    })
}
