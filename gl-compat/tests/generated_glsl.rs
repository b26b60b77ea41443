//! Mesa forgives GLSL that other drivers refuse, so whole programs for random states go through the reference compiler.

mod scene;

use gl_compat::*;
use scene::Scene;
use std::process::Command;
use std::{env, fs};

#[test]
fn programs_for_random_states_are_valid_core_glsl() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated_glsl");
    _ = fs::remove_dir_all(&folder);
    // SAFETY: this is the binary's only test, and it has started no thread.
    unsafe { env::set_var("GL_COMPAT_DUMP_SHADERS", &folder) };
    for seed in 100..110 {
        let mut gl = Headless::new(8, 8)?;
        // Nothing need be rasterised.
        gl.enable(Cap::ScissorTest);
        gl.scissor(0, 0, 0, 0);
        let mut scene = Scene::new(&mut gl, seed)?;
        for _ in 0..6 {
            (0..15).for_each(|_| scene.change_state(&mut gl));
            (0..3).try_for_each(|_| scene.draw_object(&mut gl))?;
        }
        gl.accum(AccumOp::Load, 1.0);
        gl.draw_pixels(Pixels::new(1, 1, PixelFormat::DepthComponent, &[0.5f32])?);
        gl.take_error()?;
    }
    let programs = fs::read_dir(&folder)?.count() / 2;
    assert!(programs > 100, "only {programs} programs were made");
    for number in 0..programs {
        let stages = ["vert", "frag"].map(|stage| folder.join(format!("{number:04}.{stage}")));
        let output = Command::new("glslangValidator").arg("-l").args(stages).output()?;
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
    Ok(())
}
