//! The embedding library, as the package installs it.

use crate::{output_of, packages};
use gl_compat_tests::driver::{Driver, Side, driver_error, software_command};
use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::xvfb::Displays;
use gl_compat_tests::{Result, c, capture, process, repository, scratch_folder};
use std::path::{Path, PathBuf};
use std::{env, fs, process::Command};

fn libraries() -> Result<PathBuf> {
    Ok(packages::installed()?.join("usr/lib"))
}

fn with_the_package(program: &str) -> Result<Command> {
    let mut command = Command::new(program);
    command.env("PKG_CONFIG_PATH", libraries()?.join("pkgconfig"));
    Ok(command)
}

fn flags(options: &[&str]) -> Result<Vec<String>> {
    let flags = output_of(with_the_package("pkg-config")?.args(options).arg("gl-compat-embed"))?;
    Ok(flags.split_whitespace().map(Into::into).collect())
}

/// The examples' scene, as Mesa's compatibility profile draws it.
fn reference(examples: &Path, folder: &Path, display: &str) -> Result<Frame> {
    let (mut compiler, program) = (Command::new("cc"), folder.join("reference"));
    compiler.arg(examples.join("scene.c"));
    c::build_with(compiler, &repository("tests/support/embedding/reference.c"), &program)?;
    output_of(Side::Mesa.command(program, display)?.current_dir(folder))?;
    Frame::read(&folder.join("scene.ppm"))
}

#[test]
fn the_examples_build_outside_the_checkout_and_draw_the_scene() -> Result {
    let outside = env::temp_dir().join(format!("gl-compat-examples-{}", std::process::id()));
    let examples = packages::installed()?.join("usr/share/doc/gl-compat/examples");
    output_of(Command::new("cp").arg("-R").args([&examples, &outside]))?;
    output_of(with_the_package("make")?.current_dir(&outside).arg("CFLAGS=-Wall -Wextra -Werror"))?;
    let folder = scratch_folder("platforms/examples")?;
    Displays::default().with(|display| {
        let expected = reference(&examples, &folder, display)?;
        // The one for SDL has the static library, and so is not told where the shared one is.
        for (example, driver, search_path) in [("gtk", Driver::Core, libraries()?), ("sdl", Driver::Es, "/".into())] {
            let mut command = software_command(outside.join(example));
            command.envs(driver.variables()?).env("DISPLAY", display).env("LD_LIBRARY_PATH", search_path);
            command.envs([("MESA_DEBUG", "1"), ("NO_AT_BRIDGE", "1"), ("GDK_BACKEND", "x11")]);
            let (frame, finished) = capture::capture(&mut command, 1, &folder.join(example))?;
            assert_eq!((driver_error(&finished.stderr), finished.stderr.find("gl-compat:")), (None, None));
            expected.compare(&frame, Tolerance::ROUGH, &folder.join(format!("{example}.png")))?;
        }
        Ok(())
    })?;
    Ok(fs::remove_dir_all(outside)?)
}

#[test]
fn the_api_does_what_its_header_says() -> Result {
    let (folder, sources) = (scratch_folder("platforms/api")?, repository("tests/support/embedding"));
    let mut compiler = Command::new("cc");
    compiler.args(c::FLAGS).arg("-I").args([repository("tests/c"), sources.join("api.c"), sources.join("old_code.c")]);
    output_of(compiler.args(flags(&["--cflags", "--libs"])?).args(["-lEGL", "-lGL", "-pthread"]).current_dir(&folder))?;
    for (driver, api) in [(Driver::Core, "core"), (Driver::Full, "core"), (Driver::Es, "es"), (Driver::EsBare, "es")] {
        let mut command = software_command(folder.join("a.out"));
        command.arg(api).envs(driver.variables()?).env("LD_LIBRARY_PATH", libraries()?).env("MESA_DEBUG", "1");
        let finished = process::run(&mut command)?.successful().map_err(|error| format!("on {driver}: {error}"))?;
        assert_eq!(driver_error(&finished.stderr), None);
        assert!(finished.stderr.contains("an OpenGL call did nothing"), "{}", finished.stderr);
    }
    Ok(())
}

#[test]
fn the_header_suits_old_c_and_cxx_and_leaves_no_call_to_the_system() -> Result {
    let (folder, source) = (scratch_folder("platforms/header")?, repository("tests/support/embedding/old_code.c"));
    for language in [["-xc", "-std=c89"], ["-xc++", "-std=c++98"], ["-xc++", "-std=c++20"]] {
        for first in [&[][..], &["-include", "gl-compat.h"]] {
            let mut compiler = Command::new("cc");
            compiler.args(c::FLAGS).args(flags(&["--cflags"])?).args(first).args(["-fPIC", "-shared"]).args(language);
            // It becomes a plug-in with the static library in it, and with no libGL to fall back on.
            compiler.arg(&source).arg("-xnone").arg(libraries()?.join("libgl_compat_embed.a"));
            output_of(compiler.args(["-lm", "-Wl,--no-undefined,--gc-sections"]).current_dir(&folder))?;
        }
    }
    Ok(())
}

#[test]
fn no_name_clashes_with_the_systems() -> Result {
    for (library, table) in [("libgl_compat_embed.so", "--dynamic"), ("libgl_compat_embed.a", "--extern-only")] {
        let listing =
            output_of(Command::new("nm").args([table, "--defined-only", "-j"]).arg(libraries()?.join(library)))?;
        let (ours, others): (Vec<_>, Vec<_>) = listing.lines().partition(|name| name.starts_with("gl_compat_"));
        assert!(ours.contains(&"gl_compat_glBegin") && ours.contains(&"gl_compat_gluSphere"));
        assert_eq!(others.iter().find(|name| name.starts_with("gl") || name.starts_with("egl")), None);
    }
    Ok(())
}
