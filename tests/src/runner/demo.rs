//! Builds a C demo and runs it through the shim: in a window, or with no display into a picture.

use gl_compat_tests::driver::{Side, shim};
use gl_compat_tests::{Result, c, capture, files_in, repository, scratch_folder, target_folder, xvfb::Displays};
use std::{env, process::Command};

pub fn run(name: &str) -> Result {
    let demos = files_in(&repository("demos/c"), "c")?;
    let Some((_, source)) = demos.iter().find(|demo| demo.0 == name) else {
        return Err(
            format!("the demos are {}", demos.iter().map(|demo| &*demo.0).collect::<Vec<_>>().join(", ")).into()
        );
    };
    let folder = scratch_folder("demo")?;
    let program = c::build(source, &folder)?;
    if env::var_os("DISPLAY").is_some_and(|display| !display.is_empty()) {
        println!("Escape closes the window.");
        let status = Command::new(&shim()?.launcher).arg("run").arg(program).status()?;
        return if status.success() { Ok(()) } else { Err(format!("{name} ended with {status}").into()) };
    }
    let capture = |display: &str| capture::capture(&mut Side::Shim.command(&program, display)?, 20, &folder);
    let picture = target_folder().join(format!("{name}.png"));
    Displays::default().with(capture)?.0.save_png(&picture)?;
    println!("There is no display, so a frame was saved:\n{}", picture.display());
    Ok(())
}
