//! Real windows, each on a private X server.

use crate::command_line::core_only;
use crate::*;
use gl_compat_tests::process::{self, Server};
use gl_compat_tests::{repository, scratch_folder, xvfb::Displays};
use std::process::Command;
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(60);

/// The screen's upper left corner, where a window opens when there is no window manager.
fn screen(display: &str, size: UVec2) -> RgbaImage {
    let dump =
        Command::new("xwd").args(["-root", "-silent", "-display", display]).output().expect("xwd, from x11-apps");
    let field = |index: usize| u32::from_be_bytes(dump.stdout[index * 4..][..4].try_into().unwrap());
    let (header, row_bytes, palette) = (field(0), field(12), field(19) * 12);
    RgbaImage::from_fn(size.x, size.y, |x, y| {
        let bgr = &dump.stdout[(header + palette + y * row_bytes + x * field(11) / 8) as usize..];
        [bgr[2], bgr[1], bgr[0], 255].into()
    })
}

#[track_caller]
fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < PATIENCE, "never happened: {what}");
        std::thread::sleep(Duration::from_millis(200));
    }
}

fn xdotool(display: &str, script: &str) {
    process::run(Command::new("xdotool").env("DISPLAY", display).args(script.split(' ')))
        .unwrap()
        .successful()
        .unwrap();
}

/// Opens a demo, and waits until its window looks like its picture in the gallery, but for what has moved since.
fn open(display: &str, name: &str) -> Server {
    let demo = Server(core_only(env!("CARGO_BIN_EXE_demos")).env("DISPLAY", display).arg(name).spawn().unwrap());
    let expected = image::open(repository(&format!("docs/images/{name}.png"))).unwrap().into_rgba8();
    wait_until(name, || difference(&screen(display, gallery::stage::SIZE), &expected) < 0.04);
    demo
}

#[test]
fn sphere_mapping_and_projective_texturing_run_in_a_window() {
    for name in ["environment", "projector"] {
        let session = |display: &str| {
            drop(open(display, name));
            Ok(())
        };
        Displays::default().with(session).unwrap();
    }
}

#[test]
fn the_mouse_paints_and_orbits_and_the_keys_work() {
    let session = |display: &str| {
        let mut demo = open(display, "paint");
        let color_at = |x, y| screen(display, gallery::stage::SIZE)[(x, y)].0.into_color().xyz();
        let is_blue = |color: Vec3| color.z > color.x + 0.2;
        assert!(!is_blue(color_at(270, 230)));
        // With no window manager, nothing else gives the window the keyboard.
        xdotool(display, "search --name gl-compat windowfocus --sync");
        xdotool(display, "mousemove 240 230 key c key 4 mousedown 1 mousemove 300 230 mouseup 1");
        wait_until("a blue stroke", || is_blue(color_at(270, 230)));
        xdotool(display, "mousedown 3 mousemove 690 230 mouseup 3");
        wait_until("the stroke turns away", || !is_blue(color_at(270, 230)));
        xdotool(display, "key Escape");
        wait_until("the end", || demo.0.try_wait().unwrap().is_some());
        assert!(demo.0.wait()?.success());
        // It has been waited for, so there is nothing left to stop.
        std::mem::forget(demo);
        Ok(())
    };
    Displays::default().with(session).unwrap();
}

#[test]
fn the_first_quad_takes_under_thirty_lines() {
    assert!(include_str!("../../examples/first_quad.rs").lines().count() < 30);
}

#[test]
fn the_first_quad_is_textured_and_lit() {
    let session = |display: &str| {
        let folder = scratch_folder("gallery-first-quad")?;
        // `cargo test` builds the examples beside the binary, unless it is asked for one target only.
        let program = std::path::Path::new(env!("CARGO_BIN_EXE_demos")).with_file_name("examples/first_quad");
        if !program.exists() {
            let mut cargo = Command::new(env!("CARGO"));
            assert!(
                cargo.args(["build", "--package", "gl-compat-demos", "--example", "first_quad"]).status()?.success()
            );
        }
        let _quad = Server(core_only(program).env("DISPLAY", display).spawn()?);
        wait_until("a quad", || coverage(&screen(display, uvec2(800, 600))) > 0.15);
        let picture = screen(display, uvec2(800, 600));
        picture.save(folder.join("screen.png"))?;
        // The middle of the texture is half green and half blue; the default material, turned by 30 degrees, dims it.
        let lit = 0.5 * (0.04 + 0.8 * 30f32.to_radians().cos());
        assert_near(pictures::sample(&picture, Vec2::splat(0.5)).with_x(0.0), [0.0, lit, lit], 0.02);
        Ok(())
    };
    Displays::default().with(session).unwrap();
}
