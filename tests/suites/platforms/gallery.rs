//! The Rust crate on other machines, by way of the gallery.

use crate::output_of;
use gl_compat_tests::frame::{Frame, Tolerance};
use gl_compat_tests::platform::Platform;
use gl_compat_tests::{Result, building, capture, repository, scratch_folder, target_folder};
use std::{fs, path::Path};

/// It has textures, lighting and text, and computes little.
const DEMO: &str = "texenv";

fn matches_the_documentation(frame: &Frame, folder: &Path) -> Result {
    let shown = Frame::read_png(&repository(&format!("docs/images/{DEMO}.png")))?;
    shown.compare(frame, Tolerance::ROUGH, &folder.join("comparison.png"))
}

fn draws(platform: Platform) -> Result {
    let cargo = || building(repository("gl-compat-sys/packaging/cargo-for"));
    let built =
        cargo().args([platform.name(), "build", "--profile", "cross", "--package", "gl-compat-demos"]).output()?;
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let triple = output_of(cargo().args([platform.name(), "triple"]))?;
    let name = if platform.is_windows() { "demos.exe" } else { "demos" };
    let program = target_folder().join("cross").join(triple.trim()).join("cross").join(name);
    let folder = scratch_folder(&format!("platforms/gallery-{}", platform.name()))?;
    if platform.is_windows() {
        // Every Rust program needs this DLL, which Wine 8 lacks.
        fs::write(folder.join("random.def"), "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")?;
        let options = ["-shared", "-nostdlib", "-Wl,--entry=0", "random.def", "-o", "bcryptprimitives.dll"];
        output_of(platform.tool("gcc").args(options).current_dir(&folder))?;
    }
    let command = || -> Result<_> {
        let mut command = platform.command(&program)?;
        command.arg(DEMO).current_dir(&folder).env("DISPLAY", platform.display(""));
        // The gallery is multisampled where it can be, and under QEMU llvmpipe crashes at any such draw.
        if platform == Platform::Arm64 {
            command.env("GALLIUM_DRIVER", "softpipe");
        }
        Ok(command)
    };
    output_of(command()?.args(["--screenshot", "headless.png"]))?;
    matches_the_documentation(&Frame::read_png(&folder.join("headless.png"))?, &folder)?;
    if platform == Platform::WindowsX64 {
        let (frame, _) = capture::capture(&mut command()?, 1, &folder)?;
        matches_the_documentation(&frame, &folder)?;
    }
    Ok(())
}

#[test]
fn on_arm64() -> Result {
    draws(Platform::Arm64)
}

#[test]
fn on_windows_x64() -> Result {
    draws(Platform::WindowsX64)
}

#[test]
fn on_windows_x86() -> Result {
    draws(Platform::WindowsX86)
}
