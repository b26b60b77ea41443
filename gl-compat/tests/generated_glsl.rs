//! Mesa forgives GLSL that other drivers refuse, so whole programs for random states go through the reference compiler.

mod scene;

use gl_compat::*;
use scene::Scene;
use std::process::Command;
use std::{env, fs};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const DUMP: &str = "GL_COMPAT_DUMP_SHADERS";

fn draw_random_states(seeds: std::ops::Range<u64>) -> Result {
    for seed in seeds {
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
        gl.accum(AccumOp::Return, 1.0);
        gl.blit_framebuffer([0, 0, 2, 2], [4, 4, 8, 8], Buffers::COLOR, Filter::Linear);
        gl.count_samples(|gl| gl.rect([0.0, 0.0], [1.0, 1.0]))?;
        gl.read_pixels::<f32>(0, 0, 1, 1, PixelFormat::DepthComponent)?;
        gl.draw_pixels(Pixels::new(1, 1, PixelFormat::StencilIndex, &[1u8])?);
        gl.draw_pixels(Pixels::new(1, 1, PixelFormat::DepthComponent, &[0.5f32])?);
        for target in [ImageTarget::Texture2D, ImageTarget::CubeNegativeY] {
            gl.tex_image_empty(target, 1, InternalFormat::Rgba32f, Extent::flat(1, 1))?;
            gl.get_tex_image::<f32>(target, 1, PixelFormat::Red)?;
        }
        gl.take_error()?;
    }
    Ok(())
}

/// The layer reads its variables once, so `test` runs again in a process that has them, and there draws.
fn check_programs(test: &str, seeds: std::ops::Range<u64>, [backend, hidden, version]: [&str; 3]) -> Outcome {
    if env::var_os(DUMP).is_some() {
        return Ok(draw_random_states(seeds)?);
    }
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated_glsl").join(test);
    _ = fs::remove_dir_all(&folder);
    let mut command = Command::new(env::current_exe()?);
    command.args(["--exact", test]).env(DUMP, &folder).env("GL_COMPAT_BACKEND", backend).env("GL_COMPAT_HIDE", hidden);
    let output = command.output()?;
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));

    let programs = fs::read_dir(&folder)?.count() / 2;
    assert!(programs > 10 * seeds.count(), "only {programs} programs were made");
    for number in 0..programs {
        let stages = ["vert", "frag"].map(|stage| folder.join(format!("{number:04}.{stage}")));
        assert!(fs::read_to_string(&stages[0])?.starts_with(version));
        let output = Command::new("glslangValidator").arg("-l").args(stages).output()?;
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
    Ok(())
}

#[test]
fn programs_are_valid_core_glsl() -> Outcome {
    check_programs("programs_are_valid_core_glsl", 100..110, ["core", "", "#version 330 core"])
}

#[test]
fn programs_are_valid_glsl_es() -> Outcome {
    // Debian's validator does not know the extension that gives them.
    check_programs("programs_are_valid_glsl_es", 110..113, ["es", "clip-distances", "#version 300 es"])
}

#[test]
fn programs_with_every_fallback_are_valid_glsl_es() -> Outcome {
    check_programs("programs_with_every_fallback_are_valid_glsl_es", 113..119, ["es", "webgl", "#version 300 es"])
}
