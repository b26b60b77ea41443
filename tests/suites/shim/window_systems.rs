//! Which kind of context and which GLX the shim chooses, and that each of them works.

use super::*;
use gl_compat_tests::driver::{Driver, driver_error};

fn info(driver: Driver, options: &[&str]) -> Result<String> {
    Ok(on_display(launcher(&["info"])?.args(options).envs(driver.variables()?))?.stdout)
}

#[test]
fn core_is_taken_before_es_unless_one_is_forced() -> Result {
    assert_contains(&info(Driver::Full, &[])?, "Back end: OpenGL core\nFallbacks in use: none");
    assert_contains(&info(Driver::Full, &["--hide", "base-vertex"])?, "Fallbacks in use: base-vertex\n");
    for report in [info(Driver::Es, &[])?, info(Driver::Full, &["--backend", "es"])?] {
        assert_contains(&report, "Window system: GLX\n");
        assert_contains(&report, "Back end: OpenGL ES");
    }
    let refused = run(launcher(&["info", "--backend", "core"])?.envs(Driver::Es.variables()?))?;
    assert_eq!(refused.status.code(), Some(1));
    assert_contains(&refused.stderr, "GL_COMPAT_BACKEND asks for OpenGL 3.3 core");
    Ok(())
}

#[test]
fn a_bad_variable_is_named_and_ignored() -> Result {
    let finished = on_display(launcher(&["info"])?.env("GL_COMPAT_BACKEND", "metal").env("GL_COMPAT_GLX", "yes"))?;
    assert_contains(&finished.stderr, "GL_COMPAT_BACKEND is metal");
    assert_contains(&finished.stderr, "GL_COMPAT_GLX is yes");
    assert_contains(&finished.stdout, "Back end: OpenGL core");
    Ok(())
}

#[test]
fn with_no_system_glx_it_is_built_on_egl() -> Result {
    let folder = scratch_folder("only-egl")?;
    let egl = output_of("cc", &[], "-print-file-name=libEGL.so.1")?;
    std::os::unix::fs::symlink(egl.trim(), folder.join("libEGL.so.1"))?;
    let finished = on_display(launcher(&["info"])?.env("GL_COMPAT_DRIVER_PATH", &folder))?;
    assert_contains(&finished.stdout, "Window system: GLX on top of EGL");
    assert_eq!(finished.stderr, "");
    Ok(())
}

/// Runs a program on a core and on an ES driver, and gives what it printed on each.
fn on_both_drivers(name: &str, variable: (&str, &str)) -> Result<[String; 2]> {
    let program = build(name, &scratch_folder(&format!("{name}-{}", variable.1))?)?;
    let printed = |driver| -> Result<String> {
        let mut command = Side::Shim.command_on(driver, &program, "")?;
        let finished = on_display(command.envs([variable, ("MESA_DEBUG", "1")]))
            .map_err(|error| format!("on {driver}: {error}"))?;
        assert_eq!(driver_error(&finished.stderr), None, "on {driver}");
        Ok(finished.stdout)
    };
    Ok([printed(Driver::Core)?, printed(Driver::Es)?])
}

#[test]
fn the_systems_glx_works() -> Result {
    on_both_drivers("glx", ("GL_COMPAT_GLX", "native"))?.iter().for_each(|vendor| assert_contains(vendor, "Mesa"));
    Ok(())
}

#[test]
fn glx_on_top_of_egl_works() -> Result {
    assert_eq!(on_both_drivers("glx", ("GL_COMPAT_GLX", "egl"))?, ["gl-compat\n"; 2]);
    Ok(())
}

#[test]
fn glx_works_by_copying() -> Result {
    assert_eq!(on_both_drivers("glx", ("GL_COMPAT_GLX", "copy"))?, ["gl-compat\n"; 2]);
    Ok(())
}

#[test]
fn an_egl_program_gets_opengl_with_or_without_the_drivers_own_windows() -> Result {
    for platform in ["x11", "surfaceless"] {
        for printed in on_both_drivers("egl", ("EGL_PLATFORM", platform))? {
            assert!(printed.ends_with("0 0 40 30\nlegacy: ff0000\nown: 0000ff\n"), "on {platform}: {printed}");
        }
    }
    Ok(())
}

#[test]
fn toolkits_draw_on_top_of_egl() -> Result {
    for toolkit in ["glfw", "sdl2", "glew", "epoxy"] {
        let program = c::build(&repository(&format!("tests/c/loader_{toolkit}.c")), &scratch_folder(toolkit)?)?;
        let finished = on_display(Side::Shim.command_on(Driver::Es, program, "")?.env("GL_COMPAT_GLX", "egl"))?;
        assert_contains(&finished.stdout, &LEGACY_FRAME.replace("3.3", "2.1"));
    }
    Ok(())
}
