//! Small draws share a call with earlier ones of the same state only where no pixel can tell.

#[expect(dead_code, reason = "only its random numbers are used")]
mod scene;

use gl_compat::glam::{Vec2, Vec3};
use gl_compat::*;
use scene::Random;

const SIDE: u32 = 160;

fn context() -> Result<Headless> {
    let mut gl = Headless::new(SIDE, SIDE)?;
    for name in 1..=3 {
        paint_texture(&mut gl, name, [80 * name as u8, 255 - 70 * name as u8, 128, 90 + 50 * name as u8])?;
    }
    gl.matrix_mode(MatrixMode::Projection);
    gl.ortho(0.0, SIDE as f32, 0.0, SIDE as f32, -10.0, 10.0);
    gl.matrix_mode(MatrixMode::Modelview);
    gl.blend_func(BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
    gl.alpha_func(CompareFunc::Greater, 0.3);
    gl.enable(Cap::Light0);
    gl.scissor(20, 10, 120, 130);
    gl.clear(Buffers::COLOR | Buffers::DEPTH);
    Ok(gl)
}

fn paint_texture(gl: &mut Context, name: u32, color: [u8; 4]) -> Result {
    gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(name));
    gl.build_2d_mipmaps(Pixels::new(1, 1, PixelFormat::Rgba, &color)?)
}

fn pixels(gl: &mut Context) -> Result<Vec<[u8; 4]>> {
    gl.take_error()?;
    gl.read_pixels(0, 0, SIDE, SIDE, PixelFormat::Rgba)
}

fn widget(gl: &mut Context, random: &mut Random) -> Result {
    for (cap, odds) in [(Cap::Texture2D, 2), (Cap::Blend, 2), (Cap::AlphaTest, 9), (Cap::Lighting, 7)] {
        gl.set_enabled(cap, random.below(odds) == 0);
    }
    gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(1 + random.below(2) as u32));
    gl.color(random.color());
    gl.material(Face::Front, Material::Diffuse(random.color()));
    // Whole pixels put edges on the borders of cells, and make neighbours touch.
    let (place, side) = (random.vector() * 90.0 + 80.0, 1.0 + random.below(9) as f32);
    gl.translate(if random.below(2) == 0 { place.round() } else { place }.with_z(random.unit()));
    let outline = |gl: &mut Context, primitive: Primitive| {
        gl.draw(primitive, |shape| {
            [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].into_iter().for_each(|corner| _ = shape.vertex(corner * side))
        })
    };
    match random.below(200) {
        0 => paint_texture(gl, 1 + random.below(2) as u32, random.color().map(|level| (level * 255.0) as u8))?,
        1 => gl.delete_texture(Texture::from_name(2)),
        2 => gl.rect([-200.0, 0.0], [200.0, 3.0]),
        3 => gl.draw(Primitive::Triangles, |behind| {
            behind.vertex([0.0, 0.0]).vertex([3.0, 0.0]).vertex([2.0, 1.0, 0.0, -0.1]);
        }),
        4 => gl.draw(Primitive::QuadStrip, |long| {
            (0..80).for_each(|at| _ = long.vertex([(at / 2) as f32, (at % 2 * 4) as f32]));
        }),
        5 => gl.set_enabled(Cap::ScissorTest, random.below(2) == 0),
        6 => gl.set_enabled(Cap::DepthTest, random.below(2) == 0),
        7 => gl.viewport(random.below(30) as i32 - 15, 0, SIDE, SIDE - random.below(30) as u32),
        8 => gl.blend_func(BlendFactor::SrcAlpha, random.pick(&[BlendFactor::One, BlendFactor::OneMinusSrcAlpha])),
        9..13 => {
            // What llvmpipe makes of a thin smooth line depends on the others in its draw.
            let (width, smooth) = random.pick(&[(1.0, false), (1.0, false), (7.0, false), (7.0, true)]);
            gl.line_width(width);
            gl.set_enabled(Cap::LineSmooth, smooth);
        }
        13 => {
            gl.point_size(12.0);
            outline(gl, Primitive::Points);
        }
        14..40 => outline(gl, Primitive::LineLoop),
        40..60 => {
            gl.raster_pos(Vec3::ZERO);
            gl.bitmap(&Pixels::bitmap(8, 4, &[random.below(256) as u8, 0xff, 0x81, 0xff])?, [0.0, 0.0], [0.0, 0.0]);
        }
        60..80 => {
            outline(gl, Primitive::Quads);
            gl.rotate(360.0 * random.unit(), Vec3::Z);
            gl.translate([12.0, 0.0, 0.0]);
            outline(gl, Primitive::TriangleFan);
        }
        _ => outline(gl, Primitive::Quads),
    }
    Ok(())
}

#[test]
fn widgets_that_overlap_draw_the_same_either_way() -> Result {
    let (mut frames, mut draws) = (Vec::new(), [0; 2]);
    for batching in [true, false] {
        let gl = &mut context()?;
        gl.set_batching(batching);
        for seed in 0..12 {
            let mut random = Random(seed);
            gl.clear(Buffers::COLOR | Buffers::DEPTH);
            (0..1200).try_for_each(|_| gl.with_matrix(|gl| widget(gl, &mut random)))?;
            frames.push(pixels(gl)?);
            paint_texture(gl, 2, [200, 40, 90, 160])?;
        }
        draws[usize::from(batching)] = gl.statistics().draws;
    }
    (0..12).for_each(|seed| assert!(frames[seed] == frames[12 + seed], "seed {seed}"));
    assert!(draws[1] < draws[0] * 2 / 3, "little was merged: {draws:?}");
    Ok(())
}

/// A white square under the texture `name`, or under none.
fn square(gl: &mut Context, name: u32, x: f32) {
    gl.set_enabled(Cap::Texture2D, name != 0);
    gl.bind_texture(TextureTarget::Texture2D, Texture::from_name(name));
    gl.rect([x, 0.0], [x + 4.0, 4.0]);
}

#[test]
fn a_row_of_three_kinds_takes_three_draws() -> Result {
    let mut gl = context()?;
    // A texture's first use changes it.
    [1, 2].into_iter().for_each(|name| square(&mut gl, name, -20.0));
    gl.flush();
    let before = gl.statistics().draws;
    (0..9).for_each(|at| square(&mut gl, at % 3, 16.0 * at as f32 + 2.0));
    // The last batch is drawn as it is.
    gl.enable(Cap::Blend);
    gl.draw(Primitive::Quads, |_| {});
    let row = pixels(&mut gl)?;
    let kinds = [[255; 4], [80, 185, 128, 140], [160, 115, 128, 190]];
    (0..9).for_each(|at| assert_eq!(row[16 * at + 3], kinds[at % 3], "{at}"));
    assert_eq!(gl.statistics().draws - before, 3);
    Ok(())
}

#[test]
fn a_waiting_draw_keeps_a_texture_that_is_then_changed_or_deleted() -> Result {
    let mut gl = context()?;
    [0, 1, 2, 0].into_iter().zip(0u8..).for_each(|(name, at)| square(&mut gl, name, 16.0 * f32::from(at)));
    gl.delete_texture(Texture::from_name(2));
    [1, 3, 0].into_iter().zip(4u8..).for_each(|(name, at)| square(&mut gl, name, 16.0 * f32::from(at)));
    paint_texture(&mut gl, 1, [9; 4])?;
    square(&mut gl, 1, 112.0);
    let row = pixels(&mut gl)?;
    assert_eq!([1, 2, 4, 5, 7].map(|at| row[16 * at][0]), [80, 160, 80, 240, 9]);
    Ok(())
}

#[test]
fn a_large_point_is_covered_by_what_comes_after_it() -> Result {
    let mut gl = context()?;
    gl.point_size(60.0);
    // A new size would end all waiting.
    gl.draw(Primitive::Points, |_| {});
    square(&mut gl, 0, 100.0);
    gl.color([255u8, 0, 0]);
    gl.draw(Primitive::Points, |point| _ = point.vertex([4.0, 2.0]));
    gl.color([0u8, 255, 0]);
    square(&mut gl, 0, 28.0);
    gl.draw(Primitive::Points, |_| {});
    assert_eq!(pixels(&mut gl)?[27..29], [[255, 0, 0, 255], [0, 255, 0, 255]]);
    Ok(())
}

/// The first frame leaves a normal matrix just where the second would look for one.
#[test]
fn lighting_does_not_take_an_unlit_record_for_its_own() -> Result {
    let mut gl = context()?;
    gl.light_model(LightModel::Ambient([0.0; 4]));
    for starts_lit in [true, false] {
        gl.set_enabled(Cap::Lighting, starts_lit);
        gl.with_matrix(|gl| {
            square(gl, 0, 0.0);
            gl.translate([20.0, 0.0, 0.0]);
            square(gl, 0, 0.0);
            gl.enable(Cap::Lighting);
            gl.material(Face::Front, Material::Diffuse([1.0, f32::from(starts_lit), 0.0, 1.0]));
            square(gl, 0, 20.0);
            gl.disable(Cap::Lighting);
            square(gl, 0, 40.0);
        });
        assert_eq!(pixels(&mut gl)?[40], [255, 255 * u8::from(starts_lit), 0, 255]);
    }
    Ok(())
}

/// More textures, draws and pieces than can wait at once, in a pile and spread out.
#[test]
fn long_sequences_leave_each_place_with_its_last_texture() -> Result {
    let mut gl = context()?;
    (1..=100).try_for_each(|name| paint_texture(&mut gl, name, [name as u8; 4]))?;
    for (textures, places) in [(100, 9), (100, 9), (3, 9), (2, 1), (3, 9)] {
        let (mut random, mut last) = (Random(textures as u64), [0; 9]);
        for _ in 0..2500 {
            let (name, place) = (1 + random.below(textures), random.below(places));
            square(&mut gl, name as u32, 16.0 * place as f32 + 2.0);
            last[place] = name as u8;
        }
        let row = pixels(&mut gl)?;
        (0..places).for_each(|place| assert_eq!(row[16 * place + 3], [last[place]; 4], "{textures} {place}"));
    }
    Ok(())
}
