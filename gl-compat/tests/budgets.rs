//! Guards speed by counts: the draws, uploads and allocations in a steady frame of each benchmark workload. No such
//! frame may do what a tiled GPU pays dearly for.

use gl_compat::glam::{Vec2, Vec3};
use gl_compat::*;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<u64> = const { Cell::new(0) });

struct Counting;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A context with four small textures, which rasterises next to nothing.
fn context(caps: &[Cap]) -> Result<Headless> {
    let mut gl = Headless::new(4, 4)?;
    for name in 1..=4 {
        gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(name));
        gl.build_2d_mipmaps(Pixels::new(1, 1, PixelFormat::Rgba, &[60 * name as u8; 4])?)?;
    }
    gl.ortho(-500.0, 500.0, -500.0, 500.0, -500.0, 500.0);
    caps.iter().for_each(|&cap| gl.enable(cap));
    Ok(gl)
}

/// Otherwise it is the no-op driver, which is tuned for as a GPU is.
fn is_llvmpipe() -> bool {
    std::env::var_os("GALLIUM_NOOP").is_none()
}

/// The read-backs, the switches of framebuffer, and the updates in place.
fn stalls(gl: &Context) -> [u64; 3] {
    let statistics = gl.statistics();
    [statistics.read_backs, statistics.framebuffer_switches, statistics.in_place_updates]
}

#[track_caller]
fn assert_budget(gl: &mut Context, most_draws: u64, most_uploads: u64, frame: impl Fn(&mut Context)) -> Result {
    let (mut costs, mut allocating_frames) = ([0; 3], 0);
    // The first frames build shaders and grow buffers.
    for index in 0..7 {
        let before = [gl.statistics().draws, gl.statistics().uploads, ALLOCATIONS.get()];
        let stalls_before = stalls(gl);
        gl.clear(Buffers::COLOR | Buffers::DEPTH);
        frame(gl);
        // Whether the stream starts over, and uploads its blocks again, must not depend on the driver's pace.
        gl.finish();
        gl.end_frame();
        assert!(index < 3 || stalls(gl) == stalls_before, "{:?} became {:?}", stalls_before, stalls(gl));
        let after = [gl.statistics().draws, gl.statistics().uploads, ALLOCATIONS.get()];
        costs = [0, 1, 2].map(|kind| if index < 3 { 0 } else { costs[kind].max(after[kind] - before[kind]) });
        allocating_frames += usize::from(index >= 3 && after[2] > before[2]);
    }
    let [draws, uploads, _] = costs;
    assert!((1..=most_draws).contains(&draws) && uploads <= most_uploads, "{draws} draws and {uploads} uploads");
    // The stream grows once, whenever the GPU first lags, and the next frame finishes pointing arrays at it. The no-op
    // driver never lags.
    assert!(allocating_frames <= if is_llvmpipe() { 2 } else { 0 });
    gl.take_error()
}

const LIT: [Cap; 3] = [Cap::Lighting, Cap::Light0, Cap::DepthTest];
const CORNERS: [Vec2; 4] = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y];

fn quads(gl: &mut Context, count: usize) {
    gl.draw(Primitive::Quads, |quads| {
        CORNERS
            .iter()
            .cycle()
            .take(4 * count)
            .for_each(|&corner| _ = quads.normal(Vec3::Z).tex_coord(corner).vertex(corner))
    });
}

fn placed(gl: &mut Context, index: u32, draw: impl FnOnce(&mut Context)) {
    gl.with_matrix(|gl| {
        gl.translate([(index % 100) as f32, (index / 100) as f32, 0.0]);
        gl.rotate(index as f32, [1.0, 1.0, 0.0]);
        draw(gl);
    });
}

fn strips(gl: &mut Context) {
    for row in 0..159 {
        gl.draw(Primitive::TriangleStrip, |strip| {
            (0..320).for_each(|at| _ = strip.normal(Vec3::Z).vertex([(at / 2) as f32, (row + at % 2) as f32]))
        });
    }
}

#[test]
fn sprites() -> Result {
    assert_budget(&mut *context(&[Cap::Texture2D, Cap::Blend])?, 4, 8, |gl| {
        for index in 0..10_000 {
            gl.color([index as u8, 0, 255, 128]);
            quads(gl, 1);
        }
    })
}

#[test]
fn objects() -> Result {
    let mut gl = context(&LIT)?;
    gl.enable(Cap::ColorMaterial);
    assert_budget(&mut gl, 8, 14, |gl| {
        for index in 0..2000 {
            gl.color([index as u8, 0, 255]);
            placed(gl, index, |gl| quads(gl, 6));
        }
    })
}

#[test]
fn mesh() -> Result {
    assert_budget(&mut *context(&LIT)?, 3, 6, strips)
}

#[test]
fn lists() -> Result {
    let mut gl = context(&LIT)?;
    let cube = gl.compile_list(|gl| quads(gl, 6))?;
    assert_budget(&mut gl, 9, 14, |gl| {
        for index in 0..2000 {
            gl.material(Face::Front, Material::Diffuse([index as f32 / 2000.0, 0.0, 1.0, 1.0]));
            placed(gl, index, |gl| gl.call_list(cube));
        }
    })
}

#[test]
fn biglist() -> Result {
    let mut gl = context(&LIT)?;
    let list = gl.compile_list(strips)?;
    assert_budget(&mut gl, 4, 4, |gl| (0..4).for_each(|index| placed(gl, index, |gl| gl.call_list(list))))
}

fn write_lines(
    gl: &mut Context,
    most_draws: u64,
    glyph: impl Fn(&mut Context, u8),
    start_line: impl Fn(&mut Context, f32),
) -> Result {
    let base = gl.gen_lists(16)?;
    for index in 0..16 {
        gl.new_list(base.offset(index.into()), ListMode::Compile);
        glyph(gl, index);
        gl.end_list();
    }
    gl.list_base(base);
    assert_budget(gl, most_draws, most_draws + 2, |gl| {
        for row in 0..120u8 {
            gl.with_matrix(|gl| {
                start_line(gl, row.into());
                gl.call_lists((0..40u8).map(|column| (row + column) % 16));
            });
        }
    })
}

#[test]
fn text() -> Result {
    let glyph = |gl: &mut Context, _| {
        quads(gl, 1);
        gl.translate([8.0, 0.0, 0.0]);
    };
    write_lines(&mut *context(&[Cap::Texture2D])?, 6, glyph, |gl, row| gl.translate([0.0, row, 0.0]))
}

#[test]
fn bitmaps() -> Result {
    let glyph =
        |gl: &mut Context, index: u8| gl.bitmap(&Pixels::bitmap(8, 6, &[index; 6]).unwrap(), [0.0, 0.0], [8.0, 0.0]);
    write_lines(&mut *context(&[])?, 2, glyph, |gl, row| gl.raster_pos([0.0, row]))
}

#[test]
fn arrays() -> Result {
    let mut gl = context(&LIT)?;
    gl.enable(Cap::Texture2D);
    let (positions, indices) = ([Vec3::ONE; 24], std::array::from_fn::<u16, 36, _>(|index| index as u16 * 2 / 3));
    let arrays = Arrays::new(&positions).normals(&positions).tex_coords(0, &positions);
    assert_budget(&mut gl, 254, 266, |gl| {
        for index in 0..2000 {
            gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(1 + index / 8 % 4));
            placed(gl, index, |gl| gl.draw_elements(Primitive::Triangles, &arrays, &indices));
        }
    })
}

#[test]
fn states() -> Result {
    let mut gl = context(&[])?;
    gl.viewport(0, 0, 320, 320);
    assert_budget(&mut gl, 140, 16, |gl| {
        for index in 0..1000 {
            gl.with_attribs(Attribs::ENABLE | Attribs::TEXTURE | Attribs::COLOR_BUFFER | Attribs::CURRENT, |gl| {
                gl.set_enabled(Cap::Texture2D, index % 2 == 1);
                gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(1 + index % 4));
                gl.set_enabled(Cap::Blend, index % 3 != 0);
                if index % 5 == 0 {
                    gl.enable(Cap::AlphaTest);
                    gl.alpha_func(CompareFunc::Greater, 0.1);
                }
                gl.tex_env(TexEnv::Mode(if index % 7 == 0 { TexEnvMode::Decal } else { TexEnvMode::Modulate }));
                let corner = Vec2::new((index * 7919 % 1000) as f32, (index * index * 31 % 997) as f32) - 500.0;
                gl.rect(corner, corner + 25.0);
            });
        }
    })
}

#[test]
fn wide_lines_share_a_draw_and_a_large_list_of_them_sends_no_vertices() -> Result {
    let mut gl = context(&[Cap::LineSmooth])?;
    gl.line_width(3.0);
    let outline = |gl: &mut Context| {
        gl.draw(Primitive::LineLoop, |lines| CORNERS.iter().for_each(|&corner| _ = lines.vertex(corner)))
    };
    assert_budget(&mut gl, 1, 2, |gl| (0..50).for_each(|index| placed(gl, index, outline)))?;

    let list = gl.compile_list(|gl| (0..100).for_each(|_| outline(gl)))?;
    let program =
        gl.build_program("void main() { gl_Position = ftransform(); }", "void main() { gl_FragColor = vec4(1.0); }")?;
    gl.enable(Cap::LineStipple);
    gl.line_stipple(1, 0x0f0f);
    for program in [Program::NONE, program] {
        gl.use_program(program);
        let before = gl.statistics().batched_vertices;
        assert_budget(&mut gl, 1, 0, |gl| gl.call_list(list))?;
        assert_eq!(gl.statistics().batched_vertices, before);
    }
    Ok(())
}

#[test]
fn lists_of_placed_meshes_are_one_draw_from_static_buffers() -> Result {
    let mut gl = context(&LIT)?;
    let part = gl.compile_list(|gl| {
        gl.front_face(Winding::Clockwise);
        quads(gl, 4);
        gl.front_face(Winding::CounterClockwise);
        quads(gl, 2);
    })?;
    let whole = gl.compile_list(|gl| (0..100).for_each(|index| placed(gl, index, |gl| gl.call_list(part))))?;
    assert_budget(&mut gl, 1, 2, |gl| gl.call_list(whole))?;
    let before = gl.statistics().batched_vertices;
    gl.call_list(whole);
    gl.end_frame();
    assert_eq!(gl.statistics().batched_vertices, before);
    // Called one by one they are copied, but a front face that nothing heeds does not end the batch.
    assert_budget(&mut gl, 2, 3, |gl| (0..100).for_each(|index| placed(gl, index, |gl| gl.call_list(part))))
}

#[test]
fn large_objects_share_a_draw_only_on_a_gpu() -> Result {
    let mut gl = context(&LIT)?;
    let part = gl.compile_list(|gl| quads(gl, 20))?;
    let one_by_one = |gl: &mut Context| (0..30).for_each(|index| placed(gl, index, |gl| gl.call_list(part)));
    let whole = gl.compile_list(one_by_one)?;
    let draws_of = |gl: &mut Context, frame: &dyn Fn(&mut Context)| {
        (0..4).fold(0, |_, _| {
            let before = gl.statistics().draws;
            frame(gl);
            gl.end_frame();
            gl.statistics().draws - before
        })
    };
    let expected = if is_llvmpipe() { 30 } else { 1 };
    assert_eq!([draws_of(&mut gl, &one_by_one), draws_of(&mut gl, &|gl| gl.call_list(whole))], [expected; 2]);
    gl.take_error()
}

#[test]
fn small_draws_of_one_state_share_one_program() -> Result {
    let mut gl = context(&LIT)?;
    for (matrices, materials) in [(1, 1), (2, 1), (1, 2), (2, 2)] {
        for index in 0..2 {
            gl.material(Face::Front, Material::Diffuse([(index % materials) as f32, 0.0, 1.0, 1.0]));
            placed(&mut gl, index % matrices, |gl| quads(gl, 1));
        }
        gl.end_frame();
    }
    // None is built if the program cache has it, but the no-op driver has no cache.
    assert!((u64::from(!is_llvmpipe())..=1).contains(&gl.statistics().shaders_built));
    gl.take_error()
}

#[test]
fn a_frame_links_no_second_variant_for_a_large_draw() -> Result {
    let mut gl = context(&LIT)?;
    let many = [Vec2::ZERO; 6000];
    let built = [(); 3].map(|()| {
        (0..2).for_each(|index| placed(&mut gl, index, |gl| quads(gl, 1)));
        gl.draw_arrays(Primitive::Triangles, &Arrays::new(&many), 0..many.len());
        gl.end_frame();
        gl.statistics().shaders_built
    });
    // Only the no-op driver is sure to have nothing in the program cache.
    assert!(if is_llvmpipe() { built[0] <= 1 } else { built == [1, 2, 2] }, "{built:?}");
    gl.take_error()
}

#[test]
fn a_frame_reuses_the_memory_of_one_that_is_done() -> Result {
    let mut gl = context(&[])?;
    for _ in 0..20 {
        quads(&mut gl, 1500);
        gl.finish();
        gl.end_frame();
    }
    // Otherwise every fourth frame would reach the end of a segment, which ends its batch.
    assert_eq!(gl.statistics().draws, 20);
    gl.take_error()
}

/// What the second of two frames adds to the [`stalls`].
fn stalls_of(gl: &mut Context, frame: impl Fn(&mut Context) -> Result) -> Result<[u64; 3]> {
    frame(gl)?;
    let before = stalls(gl);
    frame(gl)?;
    gl.take_error().map(|()| std::array::from_fn(|kind| stalls(gl)[kind] - before[kind]))
}

#[test]
fn only_the_program_causes_stalls() -> Result {
    let (mut gl, texels) = (context(&[Cap::Texture2D])?, Pixels::new(1, 1, PixelFormat::Rgba, &[9u8; 4])?);
    let framebuffer = gl.gen_framebuffer()?;
    gl.with_framebuffer(framebuffer, |gl| {
        gl.framebuffer_texture(
            FramebufferTarget::Both,
            Attachment::Color0,
            ImageTarget::Texture2D,
            Texture::from_name(1),
            0,
        )
    })?;
    let render_to_texture = |gl: &mut Context| {
        gl.with_framebuffer(framebuffer, |gl| quads(gl, 1));
        quads(gl, 1);
        gl.window_pos([0.0, 0.0]);
        gl.draw_pixels(Pixels::new(1, 1, PixelFormat::Rgba, &[9u8; 4])?);
        gl.end_frame();
        Ok(())
    };
    assert_eq!(stalls_of(&mut gl, render_to_texture)?, [0, 2, 0]);
    assert_eq!(stalls_of(&mut gl, |gl| gl.read_pixels::<[u8; 3]>(0, 0, 4, 4, PixelFormat::Rgb).map(drop))?, [1, 0, 0]);
    let update = |gl: &mut Context| gl.tex_sub_image(ImageTarget::Texture2D, 0, [0; 3], &texels);
    assert_eq!(stalls_of(&mut gl, update)?, [0, 0, 1]);
    Ok(())
}

#[test]
fn culling_by_queries() -> Result {
    let mut gl = context(&[Cap::DepthTest])?;
    let queries = (0..50).map(|_| gl.gen_query()).collect::<Result<Vec<_>>>()?;
    let frame = |gl: &mut Context| {
        for &query in &queries {
            gl.begin_query(query);
            quads(gl, 1);
            gl.end_query();
        }
    };
    // The first frames tell such a program from one that wants counts.
    assert_budget(&mut gl, 50, 50, frame)
}

/// Runs the other tests of this file again on OpenGL ES 3.0, with its extensions and with none, and as on a GPU.
#[test]
fn budgets_hold_on_other_drivers() -> gl_compat_tests::Result {
    use gl_compat_tests::{driver, process};
    let others = || {
        let mut tests = driver::software_command(std::env::current_exe()?);
        tests.args(["--skip", "other_drivers"]);
        std::io::Result::Ok(tests)
    };
    process::run(others()?.envs(driver::Driver::Es.variables()?))?.successful()?;
    process::run(others()?.envs(driver::Driver::EsBare.variables()?))?.successful()?;
    process::run(others()?.env("GALLIUM_NOOP", "1"))?.successful()?;
    Ok(())
}
