//! Holds the sources to the shape that `docs/architecture.md` draws.

mod rules;
mod sources;

use sources::Crate;

/// A crate of the given files, each a path below `src/` and its text.
fn crate_of(files: &[(&str, &str)]) -> Crate {
    Crate::parse(files.iter().map(|&(path, text)| (path.into(), text.into()))).unwrap()
}

/// What the layer rule says of `low/mod.rs`, below a module `high` whose items the root exports in several ways.
fn faults_of_low(text: &str) -> Vec<String> {
    let root = "mod high; mod low; mod base; pub use high::{Named, inner::Long as Renamed}; pub use high::inner::*;
        pub use base::*; pub mod raw { pub use crate::high::Named; }";
    let high = "pub mod inner { pub struct Long; pub fn starred() {} } pub struct Named; use crate::low::Thing;";
    let files = [("lib.rs", root), ("high.rs", high), ("low/mod.rs", text), ("base.rs", "pub struct Base;")];
    rules::upward_imports(&crate_of(&files), &[&["high"], &["low"], &["base", "raw"]])
        .into_iter()
        .filter(|fault| fault.starts_with("low"))
        .collect()
}

#[test]
fn each_way_to_reach_up_is_found() {
    for text in [
        "use crate::high::Named;",
        "use crate::{base::Base, high::{self, inner}};",
        "use super::high::*;",
        "use crate::Named;",
        "use crate::Renamed as Again;",
        "use crate::starred;",
        "use crate::raw::Named;",
        "use crate::*; fn f(_: Named) {}",
        "use crate as root; fn f(_: root::Named) {}",
        "fn f() { crate::high::inner::starred() }",
        "fn f() { println!(\"{}\", size_of::<crate::Named>()) }",
        "macro_rules! m { () => { $crate::Named } }",
        "mod nested { use super::super::Named; }",
        "#[cfg(test)] mod tests {} use crate::Named;",
    ] {
        let faults = faults_of_low(text);
        assert!(!faults.is_empty(), "`{text}` was let through");
        assert!(
            faults.iter().all(|fault| fault.starts_with("low/mod.rs:1: ") && fault.contains("`high`")),
            "{faults:?}"
        );
    }
}

#[test]
fn what_does_not_reach_up_is_let_through() {
    for text in [
        "use crate::Base; use crate::base::*; pub(crate) fn f() {}",
        "use crate::*; fn f(_: Base) {}",
        "/// See [`crate::Named`].\nconst TEXT: &str = \"crate::Named\"; // crate::high",
        "struct Named; mod nested { use super::Named; }",
        "#[cfg(test)] mod tests { use crate::Named; }",
    ] {
        assert_eq!(faults_of_low(text), [""; 0], "in `{text}`");
    }
}

#[test]
fn a_module_must_have_a_layer() {
    let faults = rules::upward_imports(&crate_of(&[("lib.rs", "mod stray;"), ("stray.rs", "")]), &[&["gone"]]);
    assert_eq!(faults, ["`stray` is in no layer", "the layers name `gone`, which is no module"]);
}

#[test]
fn implementations_outside_their_owners_are_found() {
    let faults = |text| {
        rules::implementations(&crate_of(&[("api.rs", "impl Context {}"), ("low.rs", text)]), "Context", &["api"])
    };
    for text in [
        "impl Context {}",
        "impl<'a> crate::Context<'a> where Self: Sized {}",
        "#[doc(hidden)] unsafe impl Send for Context {}",
        "use crate::Context as Gl; impl Gl {}",
        "macro_rules! m { () => { impl Context {} } }",
    ] {
        assert_eq!(faults(text), ["low.rs:1: implements `Context`"], "in `{text}`");
    }
    for text in ["impl From<Context> for Own {}", "impl Own<Context> {}", "fn f() -> impl Context {}"] {
        assert_eq!(faults(text), [""; 0], "in `{text}`");
    }
}

#[test]
fn a_dependency_outside_its_owners_is_found() {
    let owner = ("backend/mod.rs", "pub use glow::Texture; pub struct Own;");
    let faults = |text| rules::uses_of(&crate_of(&[owner, ("low.rs", text)]), "glow", &["backend"]);
    for text in
        ["use glow::HasContext;", "use glow as g;", "const X: u32 = ::glow::RGBA;", "use crate::backend::Texture;"]
    {
        assert_eq!(faults(text), ["low.rs:1: uses `glow`"], "in `{text}`");
    }
    assert_eq!(faults("use crate::backend::Own; fn f(glow: f32) {}"), [""; 0]);
}

#[test]
fn circles_are_found() {
    let circles = |last| {
        let parent = "mod a; mod b; mod c; pub use a::First; pub struct Shared;";
        let files = [
            ("w/mod.rs", parent),
            ("w/a.rs", "use super::b; pub struct First;"),
            ("w/b/deep.rs", "use crate::w::c::X;"),
        ];
        rules::circles(&crate_of(&[&files[..], &[("w/b/mod.rs", "mod deep;"), ("w/c.rs", last)]].concat()))
    };
    let circle = "w::a -> w::b (w/a.rs:1) -> w::c (w/b/deep.rs:1) -> w::a (w/c.rs:1)";
    for text in ["use super::a::First;", "use super::First;", "fn f(_: crate::w::First) {}"] {
        assert_eq!(circles(text), [circle], "in `{text}`");
    }
    assert_eq!(circles("use super::Shared;"), [""; 0]);
}

/// The modules of `gl-compat`, from the top down.
const LAYERS: rules::Layers = &[
    &["raw", "platform"],
    &["api", "context", "share_group"],
    &["pipeline"],
    &["explain", "debug_output"],
    &["lists"],
    &["objects"],
    &["backend"],
    &["shaders"],
    &["glu", "geometry", "state", "pixels"],
    &[
        "types",
        "attrib",
        "settings",
        "environment",
        "driver_api",
        "consts",
        "error",
        "gl_enum",
        "limits",
        "simd",
        "statistics",
    ],
];

fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

#[test]
fn no_import_points_up() -> gl_compat_tests::Result {
    assert_none(&rules::upward_imports(&Crate::read("gl-compat")?, LAYERS));
    Ok(())
}

#[test]
fn only_the_api_implements_the_context() -> gl_compat_tests::Result {
    assert_none(&rules::implementations(&Crate::read("gl-compat")?, "Context", &["api", "context"]));
    Ok(())
}

#[test]
fn only_the_back_end_uses_glow() -> gl_compat_tests::Result {
    assert_none(&rules::uses_of(&Crate::read("gl-compat")?, "glow", &["backend"]));
    Ok(())
}

#[test]
fn the_shim_imports_in_no_circle() -> gl_compat_tests::Result {
    assert_none(&rules::circles(&Crate::read("gl-compat-sys")?));
    Ok(())
}
