//! The packages, unpacked into a folder, so that the system is not touched.

use crate::output_of;
use gl_compat_tests::platform::{Platform, packaging};
use gl_compat_tests::{Result, scratch_folder};
use std::path::{Path, PathBuf};
use std::{fs, process::Command, sync::OnceLock};

/// This machine's package and the i386 one, unpacked together. Neither may have a file that the other has.
pub fn installed() -> Result<&'static Path> {
    static ROOT: OnceLock<Result<PathBuf>> = OnceLock::new();
    let install = || {
        let (root, mut files) = (scratch_folder("platforms/installed")?, Vec::new());
        for architecture in ["amd64", "i386"] {
            let package = packaging("build-deb", &[architecture])?;
            let listing = output_of(Command::new("dpkg-deb").arg("--vextract").args([&package, &root]))?;
            for file in listing.lines().filter(|line| !line.ends_with('/')).map(String::from) {
                assert!(!files.contains(&file), "{file} is in both packages");
                files.push(file);
            }
        }
        Ok(root)
    };
    Ok(ROOT.get_or_init(install).as_ref().map_err(ToString::to_string)?)
}

#[test]
fn the_arm64_package_has_a_launcher_that_finds_the_driver() -> Result {
    let (package, root) = (packaging("build-deb", &["arm64"])?, scratch_folder("platforms/arm64")?);
    assert_eq!(output_of(Command::new("dpkg-deb").arg("--field").arg(&package).arg("Architecture"))?, "arm64\n");
    output_of(Command::new("dpkg-deb").arg("--extract").args([&package, &root]))?;
    assert!(root.join("usr/lib/libgl_compat_embed.so").exists());
    let report = output_of(Platform::Arm64.command(&root.join("usr/bin/gl-compat"))?.arg("info"))?;
    assert!(report.contains("llvmpipe") && report.contains("GL_ARB_multitexture"), "{report}");
    Ok(())
}

#[test]
fn the_zip_has_both_dlls_for_each_machine() -> Result {
    let (zip, root) = (packaging("build-zip", &[""; 0])?, scratch_folder("platforms/zip")?);
    output_of(Command::new("unzip").arg(zip).current_dir(&root))?;
    let root = fs::read_dir(root)?.next().ok_or("the zip is empty")??.path();
    for (platform, folder, format) in
        [(Platform::WindowsX64, "x64", "pei-x86-64"), (Platform::WindowsX86, "x86", "pei-i386")]
    {
        for (library, prefix) in [("opengl32", "gl"), ("opengl32", "wgl"), ("glu32", "glu")] {
            let table =
                output_of(platform.tool("objdump").arg("-p").arg(root.join(format!("{folder}/{library}.dll"))))?;
            assert!(table.contains(format));
            // It would be its own driver, or need a library of the compiler's.
            let needed = table.lines().filter_map(|line| line.trim().strip_prefix("DLL Name: ")).map(str::to_lowercase);
            needed.for_each(|name| assert!(name != "opengl32.dll" && !name.starts_with("lib"), "it needs {name}"));

            let system = output_of(platform.tool("gcc").arg(format!("-print-file-name=lib{library}.a")))?;
            let symbols = output_of(platform.tool("nm").args(["--just-symbols", system.trim()]))?;
            let names = symbols.lines().filter_map(|symbol| symbol.trim_start_matches('_').split('@').next());
            let names: Vec<_> = names.filter(|name| name.starts_with(prefix) && !name.contains('_')).collect();
            let missing: Vec<_> = names.iter().filter(|name| !table.contains(&format!("] {name}\n"))).collect();
            // Nothing documents that one, and it does nothing.
            assert!(names.len() > 20 && missing.iter().all(|&&name| name == "glDebugEntry"), "it lacks {missing:?}");
        }
    }
    Ok(())
}
