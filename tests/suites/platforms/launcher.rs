//! `gl-compat run` with both the 64-bit and the 32-bit build.

use crate::packages;
use gl_compat_tests::driver::{Driver, LIBRARY, shim, software_command};
use gl_compat_tests::platform::Platform;
use gl_compat_tests::{Result, c, process, repository, scratch_folder, xvfb::Displays};
use std::os::unix::fs::symlink;
use std::{fs, path::Path, process::Command};

/// Each program checks that it has drawn through the layer, which is the only way to draw on this driver.
fn serves_both(launcher: &Path, folder: &Path) -> Result {
    let source = repository("tests/support/word_size.c");
    c::build_with(Command::new("cc"), &source, &folder.join("wide"))?;
    c::build_with(Platform::I386.compiler(), &source, &folder.join("narrow"))?;
    let [(_, libraries), (drivers, narrow_drivers)] = Platform::I386.variables(None)?;
    let both_drivers = format!("{}:/usr/lib/x86_64-linux-gnu/dri", narrow_drivers.display());
    let resetting = format!("export LD_LIBRARY_PATH={}; ./narrow && ./wide", libraries.display());
    let cases: [(&[&str], _); 4] = [
        (&["./narrow"], "32\n"),
        (&["./wide"], "64\n"),
        (&["sh", "-c", "./wide && ./narrow"], "64\n32\n"),
        (&["sh", "-c", &resetting], "32\n64\n"),
    ];
    Displays::default().with(|display| {
        for (program, expected) in cases {
            let mut command = software_command(launcher);
            command.envs(Driver::Core.variables()?).env("LD_LIBRARY_PATH", &libraries).env(drivers, &both_drivers);
            let finished = process::run(command.env("DISPLAY", display).current_dir(folder).arg("run").args(program))?;
            assert_eq!((&*finished.stdout, &*finished.stderr), (expected, ""), "from {program:?}");
        }
        Ok(())
    })
}

#[test]
fn in_a_checkout() -> Result {
    let folder = scratch_folder("platforms/checkout")?;
    fs::hard_link(&shim()?.launcher, folder.join("gl-compat"))?;
    symlink(shim()?.launcher.with_file_name(LIBRARY), folder.join(LIBRARY))?;
    symlink(Platform::I386.shim()?, folder.join("i386"))?;
    serves_both(&folder.join("gl-compat"), &folder)
}

#[test]
fn from_the_packages() -> Result {
    serves_both(&packages::installed()?.join("usr/bin/gl-compat"), &scratch_folder("platforms/launched")?)
}

#[test]
fn the_32_bit_launcher_finds_its_own_library() -> Result {
    let root = packages::installed()?;
    // This machine may have no 32-bit loader in the usual place.
    let launcher = root.join("usr/bin/launcher-on-the-sysroot");
    fs::copy(root.join("usr/bin/gl-compat-i386"), &launcher)?;
    crate::output_of(Command::new("patchelf").arg("--set-interpreter").arg(Platform::I386.loader()).arg(&launcher))?;
    let report = crate::output_of(Platform::I386.command(&launcher)?.arg("info"))?;
    assert!(report.contains("lib/gl-compat/i386/libGL.so.1") && report.contains("GL_ARB_multitexture"), "{report}");
    Ok(())
}
