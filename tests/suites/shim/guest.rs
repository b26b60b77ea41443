//! The layer in someone else's process, and on a machine with other users.

use super::*;
use std::os::unix::fs::PermissionsExt;

/// With that flag the loader must find room for all of the library's thread-locals in a small reserve, or fail.
#[test]
fn the_library_needs_no_static_thread_local_storage() -> Result {
    let listing = output_of("readelf", &["--dynamic", "--relocs", "--wide"], shim()?.folder.join(NAMES[0]))?;
    assert_contains(&listing, "NODELETE");
    assert!(!["STATIC_TLS", "TPOFF64", "TPREL"].iter().any(|mark| listing.replace("DTPOFF", "").contains(mark)));
    Ok(())
}

#[test]
fn it_works_when_the_loader_has_no_room_to_spare() -> Result {
    let mut command = software_command(build("loads", &scratch_folder("no-room")?)?);
    command.arg(NAMES[0]).env("LD_LIBRARY_PATH", &shim()?.folder);
    let finished = on_display(command.env("GLIBC_TUNABLES", "glibc.rtld.optional_static_tls=0"))?;
    assert_eq!(finished.stdout, THROUGH_THE_LAYER);
    Ok(())
}

#[test]
fn a_privileged_program_takes_no_file_names_from_its_environment() -> Result {
    let folder = scratch_folder("privileged")?;
    let written = ["frame.png", "shaders", "cache/gl-compat"].map(|name| folder.join(name));
    let command = |name| -> Result<Command> {
        let mut command = Side::Shim.command(build(name, &folder)?, "")?;
        command.env("GL_COMPAT_SCREENSHOT", &written[0]).env("GL_COMPAT_DUMP_SHADERS", &written[1]);
        command.env("XDG_CACHE_HOME", folder.join("cache"));
        Ok(command)
    };
    let finished = on_display(command("privileged")?.env("GL_COMPAT_DRIVER_PATH", &folder))?;
    assert_eq!((&*finished.stdout, written.each_ref().map(|path| path.exists())), (THROUGH_THE_LAYER, [false; 3]));
    on_display(&mut command("draw")?)?;
    assert_eq!(written.map(|path| path.exists()), [true; 3]);
    Ok(())
}

#[test]
fn the_program_cache_is_private_whatever_the_umask() -> Result {
    let folder = scratch_folder("umask")?;
    let mut command = Side::Shim.command("sh", "")?;
    command.args(["-c", "umask 0; exec \"$0\""]).arg(build("draw", &folder)?).env("XDG_CACHE_HOME", &folder);
    on_display(&mut command)?;
    let mode = |path: PathBuf| -> Result<u32> { Ok(fs::metadata(path)?.permissions().mode() & 0o777) };
    let programs = folder.join("gl-compat/programs");
    let entry = fs::read_dir(&programs)?.next().ok_or("nothing was cached")??.path();
    assert_eq!([mode(folder.join("gl-compat"))?, mode(programs)?, mode(entry)?], [0o700, 0o700, 0o600]);
    Ok(())
}

#[test]
fn a_forked_child_prints_no_statistics() -> Result {
    let program = c::build(&repository("tests/c/checks/exit_in_forked_child.c"), &scratch_folder("forked")?)?;
    let finished = on_display(launcher(&["run", "--stats"])?.arg(program))?;
    assert_eq!(finished.stderr.matches("gl-compat: calls:").count(), 1, "{}", finished.stderr);
    Ok(())
}
