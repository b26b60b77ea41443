//! `--renderdoc`: captures are replayed by RenderDoc's Python module, and must show Mesa's picture and the program's calls.

use gl_compat_tests::capture::capture;
use gl_compat_tests::driver::{Driver, Side, driver_error, shim, software_command};
use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::{Result, c, process, repository, scratch_folder, xvfb::Displays};
use std::path::Path;

/// Gives what `replay.py` prints of one frame of `program`, whose picture has been checked.
fn replayed(program: &Path, frame: u32, (driver, backend): (Driver, &str), folder: &Path) -> Result<String> {
    let (file, picture) = (folder.join("frame.rdc"), folder.join("replayed.ppm"));
    Displays::default().with(|display| {
        let (expected, _) = capture(&mut Side::Mesa.command(program, display)?, frame, &folder.join("mesa"))?;
        let mut command = Side::Shim.command_on(driver, &shim()?.launcher, display)?;
        command
            .env("MESA_DEBUG", "1")
            .env("GL_COMPAT_BACKEND", backend)
            .args(["run", "--frame", &frame.to_string(), "--renderdoc"])
            .arg(&file)
            .arg(program);
        let (shown, finished) = capture(&mut command, frame, &folder.join("shim"))?;
        assert!(finished.stderr.contains(&format!("saved a capture as {}", file.display())), "{}", finished.stderr);
        assert_eq!(driver_error(&finished.stderr), None);
        expected.compare(&shown, Tolerance::ROUGH, &folder.join("shown.png"))?;

        // Debian's module is for Debian's interpreter.
        let mut replay = software_command("/usr/bin/python3");
        replay
            .env("DISPLAY", display)
            .env("HOME", folder)
            .arg(repository("tests/support/replay.py"))
            .args([&file, &picture]);
        let printed = process::run(&mut replay)?.successful()?.stdout;
        expected.compare(&Frame::read(&picture)?, Tolerance::ROUGH, &folder.join("replayed.png"))?;
        Ok(printed)
    })
}

fn listed<'a>(printed: &'a str, kind: &str) -> Vec<&'a str> {
    printed.lines().filter_map(|line| line.strip_prefix(kind)?.strip_prefix(": ")).collect()
}

fn assert_objects(printed: &str, wanted: &[&str]) {
    let objects = listed(printed, "object");
    assert!(wanted.iter().all(|name| objects.contains(name)), "{objects:?}");
}

const CLEAR: &str = "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)";

#[test]
fn glxgears_is_a_clear_and_three_lists() -> Result {
    let printed = replayed("glxgears".as_ref(), 3, (Driver::Core, "core"), &scratch_folder("renderdoc/glxgears")?)?;
    let mut draws = listed(&printed, "draw");
    draws.dedup();
    assert_eq!(draws, [CLEAR, "glCallList(1)", "glCallList(2)", "glCallList(3)"]);
    assert_objects(&printed, &["Fixed function", "List 1 vertices"]);
    let shaders = listed(&printed, "shader");
    assert!(shaders.contains(&"    add_light(0);"), "{shaders:#?}");
    assert!(!shaders.iter().any(|line| line.starts_with("#if") || line.contains("Dot3Rgb")), "{shaders:#?}");
    Ok(())
}

#[test]
fn a_demo_is_captured_in_its_first_frame_on_each_api() -> Result {
    for backend in ["core", "es"] {
        let folder = scratch_folder(&format!("renderdoc/demo-{backend}"))?;
        let printed = replayed(
            &c::build(&repository("demos/c/multitexturing.c"), &folder)?,
            1,
            (Driver::Full, backend),
            &folder,
        )?;
        let draws = listed(&printed, "draw");
        assert_eq!(draws[..3], [CLEAR, "glBegin(GL_QUADS)", "glBegin(GL_QUADS)"]);
        assert!(draws.len() > 20 && draws[3..].iter().all(|draw| draw.starts_with("glBitmap(")), "{draws:?}");
        // The glyphs' atlas is not among them.
        assert_eq!(listed(&printed, "object").iter().filter(|name| name.starts_with("Texture ")).count(), 3);
    }
    Ok(())
}

#[test]
fn objects_and_groups_have_the_names_that_the_program_gave() -> Result {
    let folder = scratch_folder("renderdoc/names")?;
    let printed = replayed(
        &c::build(&repository("tests/support/named_objects.c"), &folder)?,
        2,
        (Driver::Core, "core"),
        &folder,
    )?;
    let draws = [
        "Reflection > glClear(GL_COLOR_BUFFER_BIT)",
        "glClear(GL_COLOR_BUFFER_BIT)",
        "glRectf(-1, 0.5, -0.5, 1)",
        "glRectf(0.5, 0.5, 1, 1)",
        "glDrawArrays(GL_TRIANGLES, 0, 900)",
    ];
    assert_eq!(listed(&printed, "draw"), draws);
    assert_objects(&printed, &["Texture 70: mirror", "Framebuffer 40", "Renderbuffer 50", "Buffer 60", "Program 1"]);
    Ok(())
}
