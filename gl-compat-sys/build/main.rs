//! Generates the C ABI from the Khronos registry and the tables in `entry_points/`.

mod coverage;
mod embed;
mod expression;
mod header;
mod registry;
mod table;
mod webgl;
mod window_system;
mod wrappers;

use registry::Registry;
use std::{env, fs, path::PathBuf, process::ExitCode};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match generate() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn generate() -> Result {
    println!("cargo::rerun-if-changed=entry_points");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let system = env::var("CARGO_CFG_TARGET_OS")?;
    let is_elf_shim = !matches!(&*system, "windows" | "macos" | "ios" | "android" | "emscripten");
    let has_assembly = is_elf_shim
        && matches!(&*env::var("CARGO_CFG_TARGET_ARCH")?, "x86_64" | "aarch64")
        && env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? == "64";
    println!("cargo::rustc-check-cfg=cfg(has_assembly)");
    if has_assembly {
        println!("cargo::rustc-cfg=has_assembly");
    }

    let gl = Registry::parse(khronos_api::GL_XML)?;
    let lines = table::read_folder("entry_points".as_ref())?;
    let bindings = table::bind(&lines, &gl)?;
    fs::write(out.join("gl.rs"), wrappers::source(&gl, &bindings, has_assembly)?)?;
    fs::write(out.join("gl_symbols.rs"), wrappers::symbols(&gl))?;
    fs::write(out.join("coverage.md"), coverage::page(&gl, &bindings)?)?;

    if env::var_os("CARGO_FEATURE_EMBEDDING").is_some() {
        fs::write(out.join("gl-compat-names.h"), header::names(&gl)?)?;
    }

    if system == "emscripten" {
        fs::write(out.join("webgl.rs"), webgl::source(&gl))?;
    }
    if is_elf_shim {
        link_as_libgl();
        window_system::write(&out)?;
        embed::write_library(&out)?;
    }
    Ok(())
}

fn link_as_libgl() {
    // Some programs define GL names of their own, which must not capture the calls inside the library.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-Bsymbolic");
    // Programs keep entry points, and threads keep destructors, long after a `dlclose`.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    // A program that is linked with the shim then also runs on the system's libGL.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libGL.so.1");
    // Lets the library find its other names when it was not found through `LD_LIBRARY_PATH`.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-rpath,$ORIGIN");
}
