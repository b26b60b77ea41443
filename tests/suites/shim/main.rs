//! The library as a file, the launcher, and the window systems and loaders that need more than a C file.

mod guest;
mod reach;
mod window_systems;

use gl_compat_tests::driver::{Driver, Side, shim, software_command};
use gl_compat_tests::process::{Finished, Server, run};
use gl_compat_tests::{Result, c, repository, scratch_folder, text, xvfb::Displays};
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::os::unix::{fs::DirBuilderExt, process::ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread, time::Duration};

const NAMES: [&str; 5] = ["libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libGLU.so.1"];
/// What `tests/c/loader.h` prints.
const LEGACY_FRAME: &str = "version 3.3\npixel ~255 ~128 ~0\nerror 0\n";

fn output_of(program: &str, arguments: &[&str], file: impl AsRef<OsStr>) -> Result<String> {
    Ok(run(Command::new(program).args(arguments).arg(file))?.successful()?.stdout)
}

fn exported_by(library: &Path) -> Result<BTreeSet<String>> {
    let listing = output_of("nm", &["--dynamic", "--defined-only", "--format=just-symbols"], library)?;
    Ok(listing.lines().filter(|name| !name.starts_with('_')).map(Into::into).collect())
}

fn launcher(arguments: &[&str]) -> Result<Command> {
    let mut command = software_command(&shim()?.launcher);
    command.args(arguments);
    Ok(command)
}

fn launch(arguments: &[&str]) -> Result<Finished> {
    run(&mut launcher(arguments)?)
}

/// What `tests/support/shim/draw.c` prints when its calls reach the layer.
const THROUGH_THE_LAYER: &str = "layer, red 255\n";

/// Builds a file of `tests/support/shim/`.
fn build(name: &str, folder: &Path) -> Result<PathBuf> {
    c::build(&repository(&format!("tests/support/shim/{name}.c")), folder)
}

/// Runs a command, which must succeed, on a display of its own.
fn on_display(command: &mut Command) -> Result<Finished> {
    Displays::default().with(|display| run(command.env("DISPLAY", display)))?.successful()
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

#[test]
fn every_function_of_the_system_libraries_resolves() -> Result {
    for name in NAMES {
        let system = output_of("cc", &[], format!("-print-file-name={name}"))?;
        let (system, ours) = (exported_by(system.trim().as_ref())?, exported_by(&shim()?.folder.join(name))?);
        assert!(system.len() > 30, "{name} was not found");
        assert_eq!(system.difference(&ours).collect::<Vec<_>>(), [""; 0], "missing from {name}");
    }
    Ok(())
}

#[test]
fn run_passes_on_arguments_status_and_signals() -> Result {
    assert_eq!(launch(&["run", "--", "printf", "%s|", "a b", "--help", ""])?.stdout, "a b|--help||");
    assert_eq!(launch(&["run", "sh", "-c", "exit 42"])?.status.code(), Some(42));
    assert_eq!(launch(&["run", "sh", "-c", "kill -PIPE $$"])?.status.signal(), Some(libc::SIGPIPE));
    Ok(())
}

#[test]
fn run_puts_the_shim_first_in_the_search_path() -> Result {
    let folder = shim()?.folder.display();
    for (inherited, expected) in [("", format!("{folder}\n")), ("/opt/lib", format!("{folder}:/opt/lib\n"))] {
        let printed = run(launcher(&["run", "printenv", "LD_LIBRARY_PATH"])?.env("LD_LIBRARY_PATH", inherited))?;
        assert_eq!(printed.stdout, expected);
    }
    Ok(())
}

#[test]
fn without_renderdoc_its_package_is_named() -> Result {
    let mut command = launcher(&["run", "--renderdoc", "frame.rdc", "true"])?;
    let finished = run(command.env("GL_COMPAT_RENDERDOC_LIBRARY", "/no/such/librenderdoc.so"))?;
    assert_eq!(finished.status.code(), Some(1));
    assert_contains(&finished.stderr, "Install librenderdoc");
    Ok(())
}

#[test]
fn enhancements_reach_the_program() -> Result {
    for (option, expected) in [("--enhance", "all\n"), ("--enhance=gamma,edges", "gamma,edges\n")] {
        assert_eq!(launch(&["run", option, "printenv", "GL_COMPAT_ENHANCE"])?.stdout, expected);
    }
    Ok(())
}

#[test]
fn a_bad_command_line_is_explained() -> Result {
    let cases: [(&[&str], _, _); 14] = [
        (&["run", "--enhance=lighting,bloom", "true"], 2, "lighting, textures, gamma and edges"),
        (&["run", "--enhance=", "true"], 2, "--enhance= takes"),
        (&["run", "--renderdoc", "no/such/folder.rdc", "true"], 1, "a folder that exists"),
        (&["run", "--backend", "vulkan", "true"], 2, "core or es"),
        (&["run", "--hide"], 2, "needs a value"),
        (&["info", "--explain"], 2, "info takes no arguments but"),
        (&["run", "--screenshot"], 2, "needs a value"),
        (&["run", "--frame", "3", "true"], 2, "needs --screenshot"),
        (&["run", "--screenshot", "a.png", "--frame", "0", "true"], 2, "from 1 up"),
        (&[], 2, "Usage"),
        (&["walk"], 2, "no command walk"),
        (&["run"], 2, "needs a program"),
        (&["run", "--fast", "true"], 2, "--fast"),
        (&["run", "no-such-program"], 127, "cannot run no-such-program"),
    ];
    for (arguments, status, message) in cases {
        let finished = launch(arguments)?;
        assert_eq!(finished.status.code(), Some(status));
        assert_contains(&finished.stderr, message);
    }
    Ok(())
}

#[test]
fn info_shows_the_driver_and_the_offer() -> Result {
    let with_display = Displays::default().with(|display| run(launcher(&["info"])?.env("DISPLAY", display)))?;
    let headless = launch(&["info"])?;
    assert_contains(&headless.stderr, "xvfb");
    for (finished, window_system) in [(with_display, "GLX"), (headless, "EGL")] {
        let report = finished.successful()?.stdout;
        for part in [window_system, "Core Profile", "Offered version: 3.3", "GL_ARB_multitexture"] {
            assert_contains(&report, part);
        }
    }
    Ok(())
}

#[test]
fn the_version_and_the_extensions_year_can_be_capped() -> Result {
    let program = build("offer", &scratch_folder("caps")?)?;
    let offer = |flags: &[&str]| -> Result<String> {
        Ok(on_display(launcher(&[&["run"], flags].concat())?.arg(&program).envs(Driver::Core.variables()?))?.stdout)
    };
    assert_eq!(offer(&[])?, "3.3 3.30 multitexture vertex_buffer_object sync\n");
    assert_eq!(offer(&["--max-version", "3.1"])?, "3.1 1.40 multitexture vertex_buffer_object sync\n");
    assert_eq!(offer(&["--max-extension-year", "2003"])?, "3.3 3.30 multitexture vertex_buffer_object\n");
    assert_eq!(offer(&["--max-version", "1.5", "--max-extension-year", "1999"])?, "1.5 1.10 multitexture\n");
    Ok(())
}

#[test]
fn a_compatibility_profile_stays_the_drivers_unless_the_user_asks() -> Result {
    let program = build("offer", &scratch_folder("always-emulate")?)?;
    for (flags, expected) in [(&["run"][..], "driver\n"), (&["run", "--always-emulate"], "layer\n")] {
        assert_eq!(on_display(launcher(flags)?.arg(&program).arg("compatibility"))?.stdout, expected);
    }
    Ok(())
}

#[test]
fn what_is_missing_is_named_with_its_package() -> Result {
    let folder = scratch_folder("missing")?;
    let program = c::build(&repository("tests/c/checks/no_context.c"), &folder)?;
    let program = program.to_str().ok_or("the path is not text")?;
    let complaint = |command: &mut Command| -> Result<String> {
        let finished = run(command)?;
        assert_eq!(finished.status.code(), Some(1), "{}", finished.tail());
        Ok(finished.stderr)
    };
    assert_contains(&complaint(&mut launcher(&["run", program])?)?, "install xvfb");
    assert_contains(&complaint(launcher(&["info"])?.env("GL_COMPAT_DRIVER_PATH", &folder))?, "libegl1");
    Displays::default().with(|display| {
        let on_display = || -> Result<Command> { Side::Shim.command(program, display) };
        assert_contains(&complaint(on_display()?.env("GL_COMPAT_DRIVER_PATH", &folder))?, "libglx0");
        let old_driver = [("MESA_GL_VERSION_OVERRIDE", "3.2"), ("MESA_GLES_VERSION_OVERRIDE", "2.0")];
        let said = complaint(on_display()?.envs(old_driver))?;
        assert_contains(&said, "only OpenGL ES 2");
        assert_contains(&said, "libgl1-mesa-dri");
        Ok(())
    })
}

#[test]
fn pyopengl_draws() -> Result {
    // The distribution's interpreter is the one that has the distribution's PyOpenGL.
    let draw = |display: &str| {
        run(Side::Shim.command("/usr/bin/python3", display)?.arg(repository("tests/support/pyopengl.py")))
    };
    text::compare(LEGACY_FRAME, &Displays::default().with(draw)?.successful()?.stdout, 0.0)
}

#[test]
fn a_wayland_client_draws() -> Result {
    let program = c::build(&repository("tests/support/wayland.c"), &scratch_folder("wayland")?)?;
    // A socket's path must be short.
    let runtime = env::temp_dir().join(format!("gl-compat-weston-{}", std::process::id()));
    fs::DirBuilder::new().mode(0o700).create(&runtime)?;
    let mut weston = software_command("weston");
    weston.args(["--backend=headless-backend.so", "--shell=kiosk-shell.so", "--socket=test", "--no-config"]);
    let weston = Server(weston.env("XDG_RUNTIME_DIR", &runtime).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?);
    for _ in (0..1000).take_while(|_| !runtime.join("test").exists()) {
        thread::sleep(Duration::from_millis(20));
    }
    let mut client = Side::Shim.command(program, "")?;
    client.env_remove("DISPLAY");
    let finished = run(client.env("XDG_RUNTIME_DIR", &runtime).env("WAYLAND_DISPLAY", "test"));
    drop(weston);
    fs::remove_dir_all(runtime)?;
    text::compare(&LEGACY_FRAME.repeat(2), &finished?.successful()?.stdout, 0.0)
}
