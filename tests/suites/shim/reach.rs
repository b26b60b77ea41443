//! Under the launcher every call reaches the layer, or the user is told why not.

use super::*;

fn system_library(name: &str) -> Result<PathBuf> {
    Ok(output_of("cc", &[], format!("-print-file-name={name}"))?.trim().into())
}

fn notices(finished: &Finished) -> Vec<&str> {
    finished.stderr.lines().filter(|line| line.starts_with("gl-compat:")).collect()
}

#[track_caller]
fn assert_reaches_the_layer(finished: &Finished) {
    assert_eq!((&*finished.stdout, notices(finished)), (THROUGH_THE_LAYER, vec![]));
}

#[track_caller]
fn assert_told_once(finished: &Finished, reason: &str) {
    let [notice] = notices(finished)[..] else { panic!("there should be one notice in:\n{}", finished.stderr) };
    assert_contains(notice, "get past the layer");
    assert_contains(notice, reason);
}

#[test]
fn the_users_preloads_stay_first() -> Result {
    let printed = run(launcher(&["run", "printenv", "LD_PRELOAD"])?.env("LD_PRELOAD", "libm.so.6"))?.successful()?;
    assert!(printed.stdout.starts_with(&format!("libm.so.6:{}/", shim()?.folder.display())), "{}", printed.stdout);
    assert_eq!(printed.stderr, "");
    Ok(())
}

#[test]
fn a_process_without_gl_is_left_in_peace() -> Result {
    assert_eq!(launch(&["run", "sh", "-c", "grep -q x /dev/null; exit 3"])?.stderr, "");
    Ok(())
}

#[test]
fn a_script_may_put_the_system_first() -> Result {
    let folder = scratch_folder("system-first")?;
    let system = system_library(NAMES[0])?;
    let script = format!("LD_LIBRARY_PATH={} exec \"$@\"", system.parent().ok_or("it has no folder")?.display());
    let wrapped = || launcher(&["run", "sh", "-c", &script, "sh"]);
    assert_reaches_the_layer(&on_display(wrapped()?.arg(build("draw", &folder)?))?);
    let (host, plugin) = (build("loads", &folder)?, build("plugin", &folder)?);
    assert_reaches_the_layer(&on_display(wrapped()?.arg(host).arg(NAMES[0]).arg(plugin))?);
    Ok(())
}

#[test]
fn a_plugin_reaches_a_library_that_was_opened_locally() -> Result {
    let folder = scratch_folder("plugin")?;
    let (host, plugin) = (build("loads", &folder)?, build("plugin", &folder)?);
    assert_reaches_the_layer(&on_display(launcher(&["run"])?.arg(host).arg(NAMES[0]).arg(plugin))?);
    Ok(())
}

#[test]
fn a_program_may_link_to_gles_too() -> Result {
    let program = build("with_gles", &scratch_folder("with-gles")?)?;
    assert_reaches_the_layer(&on_display(launcher(&["run"])?.arg(&program))?);
    assert_told_once(&on_display(launcher(&["run", "env"])?.arg(&program))?, "libGLESv2");
    Ok(())
}

#[test]
fn an_overlay_sees_the_swap_wherever_it_is_in_the_list() -> Result {
    let folder = scratch_folder("overlay")?;
    let (program, overlay) = (build("draw", &folder)?, build("overlay", &folder)?);
    let before = on_display(launcher(&["run"])?.arg(&program).env("LD_PRELOAD", &overlay))?;
    let script = "LD_PRELOAD=$LD_PRELOAD:$0 exec \"$1\"";
    let after = on_display(launcher(&["run", "sh", "-c", script])?.arg(&overlay).arg(&program))?;
    for finished in [before, after] {
        assert_eq!(finished.stdout, format!("{THROUGH_THE_LAYER}overlay\n"));
    }
    Ok(())
}

#[test]
fn a_library_opened_by_its_path_still_works_and_is_named() -> Result {
    let folder = scratch_folder("by-path")?;
    let (host, plugin) = (build("loads", &folder)?, build("plugin", &folder)?);
    for plugin in [None, Some(plugin)] {
        let finished = on_display(launcher(&["run"])?.arg(&host).arg(system_library(NAMES[0])?).args(plugin))?;
        assert_eq!(finished.stdout, "driver, red 255\n");
        assert_told_once(&finished, "libGL.so.1 by its path");
    }
    Ok(())
}

#[test]
fn a_script_that_clears_the_variables_is_named() -> Result {
    let program = build("draw", &scratch_folder("cleared")?)?;
    let mut command = launcher(&["run", "sh", "-c", "unset LD_PRELOAD LD_LIBRARY_PATH; \"$0\"; true"])?;
    assert_told_once(&on_display(command.arg(program).env("UNTIL_TOLD", "1"))?, "were changed before draw started");
    Ok(())
}

#[test]
fn a_program_for_another_machine_is_named() -> Result {
    const MACHINE: usize = 18;
    let program = build("draw", &scratch_folder("foreign")?)?;
    let mut bytes = fs::read(&program)?;
    bytes[MACHINE..][..2].fill(0);
    fs::write(&program, bytes)?;
    assert_contains(&run(launcher(&["run"])?.arg(program))?.stderr, "is built for another machine");
    Ok(())
}

#[test]
fn the_folder_may_have_a_space_in_its_name() -> Result {
    let folder = scratch_folder("with a space")?;
    for name in ["gl-compat", "libgl_compat_sys.so"] {
        fs::hard_link(shim()?.launcher.with_file_name(name), folder.join(name))?;
    }
    let finished = on_display(software_command(folder.join("gl-compat")).arg("run").arg(build("draw", &folder)?))?;
    assert_eq!((&*finished.stdout, &*finished.stderr), (THROUGH_THE_LAYER, ""));
    Ok(())
}
