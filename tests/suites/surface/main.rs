//! What has been released keeps working: each line of `tests/surface/released.txt` must still be true.
//!
//! `make surface` adds the present surface to that file, and never takes a line out.

mod rust;
mod shim;

use gl_compat_tests::{Result, driver, repository, scratch_folder};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

const LISTING: &str = "tests/surface/released.txt";
const HEADING: &str = "# The released public surface. `make surface` adds to it; no line is ever changed or removed.\n";

/// A line for each promise.
type Surface = BTreeSet<String>;

fn surface_of(checkout: &Path, launcher: &Path) -> Result<Surface> {
    let mut surface = rust::api(checkout, "gl-compat")?;
    surface.extend(shim::libraries(launcher)?);
    surface.extend(shim::usage(&shim::output_of(launcher, &["--help"])?));
    for package in ["gl-compat", "gl-compat-sys"] {
        surface.extend(shim::variables(&checkout.join(package))?);
    }
    Ok(surface)
}

fn broken<'a>(released: &'a Surface, present: &'a Surface) -> Vec<&'a str> {
    released.difference(present).map(String::as_str).collect()
}

#[test]
fn nothing_released_is_gone() -> Result {
    let listing = fs::read_to_string(repository(LISTING))?;
    let released: Surface = listing.lines().filter(|line| !line.starts_with('#')).map(Into::into).collect();
    // A checkout with a release build in it, whose surface is to be added.
    let release = env::var_os("ADD_SURFACE_OF").map(PathBuf::from);
    let present = match &release {
        Some(checkout) => surface_of(checkout, &checkout.join("target/release/gl-compat"))?,
        None => surface_of(&repository("."), &driver::shim()?.launcher)?,
    };
    let broken = broken(&released, &present);
    assert!(broken.is_empty(), "these were released, and are gone or changed:\n{}", broken.join("\n"));
    if release.is_some() {
        let lines: String = present.iter().map(|line| format!("{line}\n")).collect();
        return Ok(fs::write(repository(LISTING), HEADING.to_owned() + &lines)?);
    }
    for kind in ["rust", "symbol", "library", "command", "flag", "variable"] {
        assert!(released.iter().any(|line| line.starts_with(kind)), "{LISTING} promises no {kind}");
    }
    Ok(())
}

const SAMPLE: &str = "
    mod inner { #[derive(Clone)] pub struct Handle(u8); }
    pub use inner::Handle;
    pub fn open(size: u32) -> Option<Handle> { None }
    pub enum Closed { One }
    #[non_exhaustive] pub enum Open { First, Second }
    pub struct Plain { pub width: u32 }
    pub trait Shape { fn area(&self) -> f32; }
    #[doc(hidden)] pub mod backstage { pub fn internal() {} pub fn shown() {} pub trait Secret {} }
    pub use backstage::shown;
    impl backstage::Secret for Plain {}";

fn sample_api(folder: &Path, changes: &[(&str, &str)]) -> Result<Surface> {
    let manifest = "[package]\nname = 'sample'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n[workspace]";
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let source = changes.iter().fold(SAMPLE.to_owned(), |source, (old, new)| {
        assert!(source.contains(old), "the sample has no `{old}`");
        source.replace(old, new)
    });
    fs::write(folder.join("lib.rs"), source)?;
    rust::api(folder, "sample")
}

#[test]
fn breaking_changes_to_rust_are_found_and_others_are_not() -> Result {
    let folder = scratch_folder("surface/sample")?;
    let released = sample_api(&folder, &[])?;
    let harmless = [
        ("inner", "moved"),
        ("size", "length"),
        ("Second", "Second, Third"),
        ("Clone", "Clone, Debug"),
        ("Secret", "Other"),
        ("pub fn internal", "pub fn renamed"),
        ("-> f32;", "-> f32; fn sides(&self) {}"),
    ];
    assert_eq!(broken(&released, &sample_api(&folder, &harmless)?), [""; 0]);
    for (old, new, line) in [
        ("pub fn open", "fn open", "sample::open"),
        ("pub fn open", "#[doc(hidden)] pub fn open", "sample::open"),
        ("shown()", "shown(_: u8)", "sample::shown"),
        ("size: u32", "size: u64", "sample::open"),
        ("#[derive(Clone)]", "", "Clone for sample::Handle"),
        ("Handle(u8)", "Handle(*const u8)", "Send for sample::Handle"),
        (", Second", "", "sample::Open::Second"),
        ("{ One }", "{ One, Two }", "sample::Closed"),
        ("pub width: u32", "pub width: u32, pub height: u32", "sample::Plain"),
        ("pub width: u32", "pub width: u32, height: u32", "sample::Plain"),
        ("-> f32;", "-> f32; fn sides(&self);", "sample::Shape"),
    ] {
        let present = sample_api(&folder, &[(old, new)])?;
        let broken = broken(&released, &present);
        assert!(broken.iter().any(|broken| broken.contains(line)), "`{old}` to `{new}` broke only {broken:?}");
    }
    Ok(())
}

#[test]
fn symbols_are_the_exported_functions() -> Result {
    let folder = scratch_folder("surface/symbols")?;
    let source = "// link: -shared -fPIC\n#include <stdio.h>\nvoid glShown(void) { puts(\"\"); }
        __attribute__((visibility(\"hidden\"))) void glHidden(void) {}";
    fs::write(folder.join("library.c"), source)?;
    let library = gl_compat_tests::c::build(&folder.join("library.c"), &folder)?;
    assert_eq!(shim::symbols(&library)?, Surface::from(["symbol glShown".into()]));
    Ok(())
}

#[test]
fn commands_and_flags_come_from_the_usage() {
    let usage = "Runs things, as gl-compat does.\n  gl-compat run [--] PROGRAM   Run it\n  gl-compat --help | --version
  --frame N   Which frame; see --other";
    let expected = ["command run", "flag --frame", "flag --help", "flag --version"];
    assert_eq!(shim::usage(usage), expected.map(Into::into).into());
}

#[test]
fn a_variable_that_is_only_spoken_of_does_not_count() -> Result {
    let folder = scratch_folder("surface/variables")?;
    fs::create_dir_all(folder.join("src/bin"))?;
    let source = "/// \"GL_COMPAT_TOLD\"\nfn f() { var(\"GL_COMPAT_READ\"); warn(\"GL_COMPAT_NAMED is bad\") }";
    fs::write(folder.join("src/lib.rs"), source)?;
    fs::write(folder.join("src/bin/launcher.rs"), "fn f() { set_var(\"GL_COMPAT_SET\") }")?;
    assert_eq!(shim::variables(&folder)?, Surface::from(["variable GL_COMPAT_READ".into()]));
    Ok(())
}
