//! The binary, on a driver that has no legacy OpenGL.

use crate::*;
use gallery::{demos, stage::Stage};
use gl_compat_tests::driver::{driver_error, software_command};
use gl_compat_tests::process::{self, Finished};
use gl_compat_tests::scratch_folder;
use std::{collections::HashSet, ffi::OsStr, fs, path::Path, process::Command};

pub fn core_only(program: impl AsRef<OsStr>) -> Command {
    let mut command = software_command(program);
    command.envs([("MESA_GL_VERSION_OVERRIDE", "3.3FC"), ("MESA_GLSL_VERSION_OVERRIDE", "330"), ("MESA_DEBUG", "1")]);
    command
}

fn run(folder: &Path, arguments: &[&str]) -> Finished {
    process::run(core_only(env!("CARGO_BIN_EXE_demos")).current_dir(folder).args(arguments)).unwrap()
}

#[test]
fn list_prints_the_names_one_a_line() {
    let names = "decal perspective filtering texenv parameterization environment projector shadows bump solid shading \
                 night-and-day render-to-texture billboards paint synthesis ";
    assert_eq!(run(Path::new("."), &["--list"]).successful().unwrap().stdout, names.replace(' ', "\n"));
}

#[test]
fn every_demo_draws_its_picture_in_the_gallery() {
    let folder = scratch_folder("gallery-screenshots").unwrap();
    for demos::Entry { name, .. } in &demos::ALL {
        let file = format!("{name}.png");
        let finished = run(&folder, &[name, "--screenshot", &file]).successful().unwrap();
        assert_eq!(driver_error(&finished.stderr), None, "{name}");
        // Small, so that drivers may differ in detail.
        let open = |path| image::open(path).unwrap().thumbnail(120, 75).into_rgba8();
        let shown = gl_compat_tests::repository("docs/images").join(&file);
        let error = difference(&open(folder.join(&file)), &open(shown));
        assert!(error < 0.01, "{name} differs from its picture in docs/images by {error}");
    }
}

#[test]
fn a_picture_of_your_own_is_used() {
    let folder = scratch_folder("gallery-image").unwrap();
    image::RgbImage::from_pixel(1301, 3, [0, 255, 0].into()).save(folder.join("green.png")).unwrap();
    run(&folder, &["perspective", "--image", "green.png", "--screenshot", "out.png"]).successful().unwrap();
    let picture = image::open(folder.join("out.png")).unwrap().into_rgba8();
    assert!(colors(&picture).filter(|&color| color == Vec3::Y).count() > 50_000);
}

#[test]
fn mistakes_are_explained() {
    let folder = scratch_folder("gallery-mistakes").unwrap();
    fs::write(folder.join("words.png"), "not a picture").unwrap();
    for (arguments, explanation) in [
        (&["teapot"][..], "possible values: decal"),
        (&[], "Usage"),
        (&["decal", "--screenshot"], "a value is required"),
        (&["decal", "--image", "absent.png", "--screenshot", "out.png"], "cannot use absent.png: No such file"),
        (&["decal", "--image", "words.png", "--screenshot", "out.png"], "cannot use words.png"),
        (&["perspective", "--screenshot", "absent/out.png"], "cannot write absent/out.png"),
        (&["decal"], "cannot reach a display"),
    ] {
        let finished = run(&folder, arguments);
        assert!(matches!(finished.status.code(), Some(1 | 2)), "{arguments:?}: {}", finished.status);
        assert!(finished.stderr.contains(explanation), "{arguments:?}: {}", finished.stderr);
    }
    assert!(!folder.join("out.png").exists());
}

#[test]
fn every_demo_takes_a_one_pixel_picture_its_keys_and_any_size_of_window() {
    let mut gl = Headless::new(320, 200).unwrap();
    for entry in &demos::ALL {
        let dot = pictures::paint(1, 1, |_| Vec3::ONE);
        let mut stage = Stage::new(&mut gl, entry, Some(&dot), uvec2(320, 200)).unwrap();
        let keys: HashSet<_> = entry.keys.iter().flat_map(|(keys, _)| keys.chars()).collect();
        keys.into_iter().for_each(|key| stage.demo.key(key.to_ascii_lowercase()));
        stage.orbit.turn(vec2(300.0, 900.0));
        stage.orbit.approach(50.0);
        stage.demo.drag(vec2(-5.0, 80.0), vec2(90.0, 100.0));
        for size in [uvec2(320, 200), UVec2::ZERO] {
            stage.resize(&mut gl, size).unwrap();
            assert_eq!(stage.draw(&mut gl, 12.5), Ok(()), "{} at {size}", entry.name);
        }
    }
}
