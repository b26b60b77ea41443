//! Merging primitives into batches never changes a picture or a depth.

mod scene;

use gl_compat::glam::Vec3;
use gl_compat::*;
use scene::{Random, Scene};

const SIDE: u32 = 96;

fn frame(gl: &mut Context) -> Result<(Vec<[u8; 4]>, Vec<u32>)> {
    gl.take_error()?;
    Ok((
        gl.read_pixels(0, 0, SIDE, SIDE, PixelFormat::Rgba)?,
        gl.read_pixels(0, 0, SIDE, SIDE, PixelFormat::DepthComponent)?,
    ))
}

#[test]
fn random_sequences_draw_the_same_either_way() -> Result {
    let mut draws = [0; 2];
    for seed in 0..16 {
        let mut frames = Vec::new();
        for batching in [false, true] {
            let mut gl = Headless::new(SIDE, SIDE)?;
            gl.set_batching(batching);
            gl.clear(Buffers::COLOR | Buffers::DEPTH);
            let mut scene = Scene::new(&mut gl, seed)?;
            for _ in 0..3 {
                (0..12).for_each(|_| scene.change_state(&mut gl));
                (0..40).try_for_each(|_| scene.draw_object(&mut gl))?;
            }
            // Now batches are small enough to wait for one another.
            for _ in 0..12 {
                scene.change_state(&mut gl);
                (0..2).try_for_each(|_| scene.draw_object(&mut gl))?;
            }
            frames.push(frame(&mut gl)?);
            draws[usize::from(batching)] += gl.statistics().draws;
        }
        assert!(frames[0].0.iter().any(|&pixel| pixel != [0; 4]), "seed {seed} drew nothing");
        assert!(frames[0] == frames[1], "seed {seed}");
    }
    // Where the two sides of polygons have different modes, each change of side takes a draw either way.
    assert!(draws[1] < draws[0] * 5 / 6, "little was merged: {draws:?}");
    Ok(())
}

/// Each way is a later pass over a first that was merged. With `GL_EQUAL`, one depth that differs leaves a hole.
#[test]
fn every_way_to_draw_gives_the_same_depths() -> Result {
    let mut gl = Headless::new(SIDE, SIDE)?;
    let mut random = Random(5);
    let triangle = [(); 3].map(|()| random.vector());
    let places: Vec<_> =
        (0..60).map(|_| (random.vector() * 2.0 - Vec3::Z * 6.0, 360.0 * random.unit(), random.vector())).collect();
    // Large enough to be drawn by itself, from the driver's own buffers or from client memory.
    let padded = [&triangle[..], &[triangle[0]; 900]].concat();
    let immediate = |gl: &mut Context, points: &[Vec3]| {
        gl.draw(Primitive::Triangles, |shape| points.iter().for_each(|&point| _ = shape.vertex(point)))
    };
    let (small_list, large_list) =
        (gl.compile_list(|gl| immediate(gl, &triangle))?, gl.compile_list(|gl| immediate(gl, &padded))?);
    let buffer = gl.create_buffer(&padded, BufferUsage::StaticDraw)?;
    let program =
        gl.build_program("void main() { gl_Position = ftransform(); }", "void main() { gl_FragColor = vec4(1.0); }")?;
    gl.program_string(ShaderKind::Vertex, "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, 1; END")?;
    gl.light_model(LightModel::Ambient([10.0; 4]));
    gl.matrix_mode(MatrixMode::Projection);
    gl.perspective(50.0, 1.0, 0.7, 30.0);
    gl.matrix_mode(MatrixMode::Modelview);
    let pass = |gl: &mut Context, draw: &dyn Fn(&mut Context)| {
        gl.clear(Buffers::COLOR);
        for &(offset, angle, axis) in &places {
            gl.load_identity();
            gl.translate(offset);
            gl.rotate(angle, axis);
            draw(gl);
        }
        frame(gl)
    };

    gl.enable(Cap::DepthTest);
    gl.clear(Buffers::DEPTH);
    let first = pass(&mut gl, &|gl| immediate(gl, &triangle))?;
    assert_eq!(gl.statistics().draws, 1);
    assert!(first.0.iter().filter(|&&pixel| pixel == [255; 4]).count() > 1000);
    gl.depth_func(CompareFunc::Equal);
    let with = |cap: Cap| {
        move |gl: &mut Context| {
            gl.enable(cap);
            immediate(gl, &triangle);
            gl.disable(cap);
        }
    };
    type Draw<'a> = &'a dyn Fn(&mut Context);
    let ways: [(&str, Draw); 9] = [
        ("alone", &|gl| {
            immediate(gl, &triangle);
            gl.flush();
        }),
        ("small list", &|gl| gl.call_list(small_list)),
        ("large list", &|gl| gl.call_list(large_list)),
        ("small array", &|gl| gl.draw_arrays(Primitive::Triangles, &Arrays::new(&triangle), 0..3)),
        ("large array", &|gl| gl.draw_arrays(Primitive::Triangles, &Arrays::new(&padded), 0..padded.len())),
        ("buffer", &|gl| {
            gl.draw_arrays(Primitive::Triangles, &Arrays::new(Array::in_buffer::<Vec3>(buffer, 0, 0)), 0..padded.len())
        }),
        ("lit", &with(Cap::Lighting)),
        ("assembly", &with(Cap::VertexProgram)),
        ("GLSL", &|gl| gl.with_program(program, |gl| immediate(gl, &triangle))),
    ];
    for (name, draw) in ways {
        assert!(pass(&mut gl, draw)? == first, "{name}");
    }
    Ok(())
}

/// A large draw may take the variant that small ones have linked, which reads a tag from each of its normals.
#[test]
fn a_large_draw_is_lit_the_same_by_either_variant() -> Result {
    let corners = [[Vec3::ZERO, Vec3::X, Vec3::Y]; 100].concat();
    let (normals, bytes) = (vec![Vec3::new(0.0, 0.6, 0.8); corners.len()], vec![[0i8, 76, 101]; corners.len()]);
    let arrays =
        [Arrays::new(&corners), Arrays::new(&corners).normals(&normals), Arrays::new(&corners).normals(&bytes)];
    for arrays in &arrays {
        let mut gl = Headless::new(SIDE, SIDE)?;
        [Cap::Lighting, Cap::Light0].into_iter().for_each(|cap| gl.enable(cap));
        gl.normal(normals[0]);
        for _ in 0..2 {
            for red in [0.0, 0.5, 1.0] {
                gl.material(Face::Front, Material::Diffuse([red, 0.0, 0.0, 1.0]));
                gl.load_identity();
                gl.translate([-red, -1.0, 0.0]);
                gl.draw(Primitive::Triangles, |shape| corners[..3].iter().for_each(|&corner| _ = shape.vertex(corner)));
            }
            gl.clear(Buffers::COLOR);
            gl.draw_arrays(Primitive::Triangles, arrays, 0..corners.len());
            // Four fifths of the light, and 0.04 of ambient.
            let [red, green, ..] = frame(&mut gl)?.0[0];
            assert!((213..=214).contains(&red) && green == 10, "{red} {green}");
            gl.end_frame();
        }
    }
    Ok(())
}

#[test]
fn a_large_draw_sees_each_change_of_its_buffer() -> Result {
    let mut gl = Headless::new(SIDE, SIDE)?;
    let corners = [[Vec3::new(-1.0, -1.0, 0.0), Vec3::new(3.0, -1.0, 0.0), Vec3::new(-1.0, 3.0, 0.0)]; 100].concat();
    let (positions, colors) = (gl.create_buffer(&corners, BufferUsage::StaticDraw)?, vec![Vec3::X; corners.len()]);
    let buffer = gl.create_buffer(&colors, BufferUsage::DynamicDraw)?;
    let drawn = |gl: &mut Context, buffer: Buffer| {
        let in_buffer = |buffer: Buffer| Array::in_buffer::<Vec3>(buffer, 0, 0);
        let arrays = Arrays::new(in_buffer(positions)).colors(in_buffer(buffer));
        (0..2).for_each(|_| gl.draw_arrays(Primitive::Triangles, &arrays, 0..corners.len()));
        frame(gl).map(|(pixels, _)| pixels[0])
    };
    assert_eq!(drawn(&mut gl, buffer)?, [255, 0, 0, 255]);
    gl.buffer_sub_data(buffer, size_of_val(&colors[3..]), &[Vec3::Y; 3])?;
    assert_eq!(drawn(&mut gl, buffer)?, [0, 255, 0, 255]);
    gl.with_buffer_mapped(buffer, |bytes| bytes.fill(0))?;
    assert_eq!(drawn(&mut gl, buffer)?, [0, 0, 0, 255]);
    gl.buffer_data(buffer, &colors[1..], BufferUsage::DynamicDraw)?;
    assert!(matches!(drawn(&mut gl, buffer), Err(Error::InvalidOperation(_))), "it is now too short");
    gl.delete_buffer(buffer);
    let buffer = gl.create_buffer(&vec![Vec3::Z; corners.len()], BufferUsage::DynamicDraw)?;
    assert_eq!(drawn(&mut gl, buffer)?, [0, 0, 255, 255]);
    Ok(())
}

#[test]
fn many_indices_are_checked_again_after_each_change_of_their_buffer() -> Result {
    let mut gl = Headless::new(SIDE, SIDE)?;
    let (corners, mut indices) = ([Vec3::ZERO; 3], [2u16; 3000]);
    let buffer = gl.create_buffer(&indices, BufferUsage::DynamicDraw)?;
    let is_refused = |gl: &mut Context| {
        gl.draw_elements(Primitive::Triangles, &Arrays::new(&corners), ElementList::in_buffer::<u16>(buffer, 0, 3000));
        gl.take_error().is_err()
    };
    assert!(!is_refused(&mut gl));
    gl.buffer_sub_data(buffer, 100, &[3u16])?;
    assert!(is_refused(&mut gl));
    gl.with_buffer_mapped(buffer, |bytes| bytes.fill(0))?;
    assert!(!is_refused(&mut gl));
    indices[2999] = 3;
    gl.buffer_data(buffer, &indices, BufferUsage::DynamicDraw)?;
    assert!(is_refused(&mut gl));
    Ok(())
}

/// Colour material is another way to give each vertex its own diffuse colour.
#[test]
fn materials_between_vertices_light_as_colour_material_does() -> Result {
    use Primitive::*;
    let mut gl = Headless::new(SIDE, SIDE)?;
    [Cap::Lighting, Cap::Light0].into_iter().for_each(|cap| gl.enable(cap));
    gl.color_material(Face::FrontAndBack, ColorMaterial::Diffuse);
    let long =
        [Points, Lines, LineStrip, Triangles, TriangleStrip, Quads, QuadStrip].map(|primitive| (primitive, 1501));
    for (primitive, count) in long.into_iter().chain([(LineLoop, 96), (TriangleFan, 96), (Polygon, 5)]) {
        for (run, two_sided) in [(1, false), (1, true), (7, false)] {
            gl.light_model(LightModel::TwoSide(two_sided));
            let frames = [true, false].map(|tracked| {
                let (mut random, draws) = (Random(3), gl.statistics().draws);
                gl.set_enabled(Cap::ColorMaterial, tracked);
                let paint = |gl: &mut Context, color| match tracked {
                    true => gl.color(color),
                    false => gl.material(Face::FrontAndBack, Material::Diffuse(color)),
                };
                gl.clear(Buffers::COLOR);
                gl.begin(primitive);
                for vertex in 0..count {
                    if vertex % run == 0 {
                        paint(&mut gl, random.color());
                    }
                    gl.vertex(random.vector());
                }
                // This one belongs to the next primitive alone.
                paint(&mut gl, [1.0, 0.0, 0.0, 1.0]);
                gl.end();
                gl.rect([-1.0, -1.0], [-0.9, -0.9]);
                (frame(&mut gl).unwrap().0, gl.statistics().draws - draws)
            });
            let [(expected, _), (actual, draws)] = frames;
            let difference = |(a, b): (&u8, &u8)| a.abs_diff(*b);
            let worst = expected.as_flattened().iter().zip(actual.as_flattened()).map(difference).max();
            assert!(worst <= Some(1) && draws <= 20, "{primitive:?} {run} {two_sided}: {worst:?}, {draws} draws");
            assert_eq!(actual[0], [255, 10, 10, 255]);
        }
    }
    Ok(())
}

/// Several segments of the stream fill up in the middle of a primitive, of either kind of vertex.
#[test]
fn a_primitive_may_outgrow_the_batch() -> Result {
    let mut gl = Headless::new(SIDE, SIDE)?;
    gl.ortho(0.0, SIDE as f32, 0.0, SIDE as f32, -1.0, 1.0);
    for (color_sum, per_primitive) in [(false, 700), (true, 700), (false, SIDE * SIDE)] {
        gl.set_enabled(Cap::ColorSum, color_sum);
        gl.clear(Buffers::COLOR);
        let color = |pixel: u32| [pixel as u8, (pixel >> 8) as u8, 200, 255];
        for first in (0..SIDE * SIDE).step_by(per_primitive as usize) {
            gl.draw(Primitive::Quads, |quads| {
                for pixel in first..(first + per_primitive).min(SIDE * SIDE) {
                    let (x, y) = ((pixel % SIDE) as f32, (pixel / SIDE) as f32);
                    quads.color(color(pixel)).vertex([x, y]).vertex([x + 1.0, y]);
                    quads.vertex([x + 1.0, y + 1.0]).vertex([x, y + 1.0]);
                }
            });
        }
        assert!(frame(&mut gl)?.0.into_iter().eq((0..SIDE * SIDE).map(color)), "{color_sum} {per_primitive}");
    }
    Ok(())
}

#[test]
fn a_frame_may_end_inside_a_primitive() -> Result {
    let mut gl = Headless::new(2, 1)?;
    gl.rect([-1.0, -1.0], [0.0, 1.0]);
    gl.color([0u8, 255, 0]);
    gl.begin(Primitive::Quads);
    gl.vertex([0.0, -1.0]);
    gl.vertex([1.0, -1.0]);
    gl.end_frame();
    gl.vertex([1.0, 1.0]);
    gl.vertex([0.0, 1.0]);
    gl.end();
    assert_eq!(gl.read_pixels::<[u8; 4]>(0, 0, 2, 1, PixelFormat::Rgba)?, [[255; 4], [0, 255, 0, 255]]);
    gl.take_error()
}

#[test]
fn a_bitmap_in_a_list_outlasts_its_place_in_the_atlas() -> Result {
    let mut gl = Headless::new(8, 1)?;
    let bitmap = Pixels::bitmap(8, 1, &[0b1011_0001])?;
    let glyph = gl.compile_list(|gl| gl.bitmap(&bitmap, [0.0, 0.0], [0.0, 0.0]))?;
    for round in 0..2 {
        gl.clear(Buffers::COLOR);
        gl.call_list(glyph);
        let reds = gl.read_pixels::<u8>(0, 0, 8, 1, PixelFormat::Red)?;
        assert_eq!(reds, [255, 0, 255, 255, 0, 0, 0, 255], "{round}");
        for filler in 0..70 {
            gl.bitmap(&Pixels::bitmap(128, 128, &[filler; 2048])?, [0.0, 0.0], [0.0, 0.0]);
        }
    }
    gl.take_error()
}

#[test]
fn a_long_text_calls_each_list_once_whatever_its_name() -> Result {
    let mut gl = Headless::new(1, 1)?;
    let step = |gl: &mut Context, name: u32, x: f32| {
        gl.new_list(List::from_name(name), ListMode::Compile);
        gl.translate([x, 0.0, 0.0]);
        gl.end_list();
    };
    let travel = |gl: &mut Context| {
        gl.load_identity();
        gl.call_lists([1u32, 257, 513].repeat(50));
        gl.get(query::MODELVIEW_MATRIX).w_axis.x
    };
    step(&mut gl, 1, 1.0);
    step(&mut gl, 257, 100.0);
    assert_eq!(travel(&mut gl), 5050.0);
    step(&mut gl, 257, 2.0);
    assert_eq!(travel(&mut gl), 150.0);
    gl.take_error()
}

/// The list has a form for plain lighting, and another for when the difference would show.
#[test]
fn materials_in_a_list_act_as_they_do_outside_it() -> Result {
    let mut gl = Headless::new(SIDE, SIDE)?;
    gl.enable(Cap::Light0);
    gl.color_material(Face::FrontAndBack, ColorMaterial::Emission);
    let triangles = |gl: &mut Context| {
        let mut random = Random(8);
        for (property, with_colors) in [(Material::Diffuse as fn(_) -> _, true), (Material::Ambient, false)] {
            for _ in 0..50 {
                gl.draw(Primitive::TriangleStrip, |strip| {
                    for _ in 0..6 {
                        let color = random.color().map(|level| level / 2.0);
                        if with_colors {
                            strip.color(color);
                        }
                        strip.material(Face::Front, property(random.color())).vertex(random.vector());
                    }
                });
            }
        }
    };
    let list = gl.compile_list(triangles)?;
    for (caps, most_draws) in [(&[Cap::Lighting][..], 3), (&[Cap::Lighting, Cap::ColorMaterial], 9), (&[], 9)] {
        let outcomes = [false, true].map(|from_list| {
            gl.with_attribs(Attribs::all(), |gl| {
                caps.iter().for_each(|&cap| gl.enable(cap));
                gl.clear(Buffers::COLOR);
                let before = gl.statistics().clone();
                if from_list {
                    gl.call_list(list)
                } else {
                    triangles(gl)
                }
                // This shows the colour and the material that are left.
                gl.rect([-1.0, -1.0], [-0.8, -0.8]);
                let pixels = frame(gl).unwrap().0;
                let left =
                    (gl.get(query::CURRENT_COLOR), gl.get_material(Face::Front), gl.is_enabled(Cap::ColorMaterial));
                assert!(gl.statistics().draws - before.draws <= most_draws);
                (pixels, left, gl.statistics().batched_vertices - before.batched_vertices)
            })
        });
        let [(expected, expected_left, _), (actual, left, batched)] = outcomes;
        let worst = expected.as_flattened().iter().zip(actual.as_flattened()).map(|(a, b)| a.abs_diff(*b)).max();
        assert!(worst <= Some(1), "{caps:?}: {worst:?}");
        assert_eq!(left, expected_left, "{caps:?}");
        assert_eq!(batched, if caps == [Cap::Lighting] { 4 } else { 604 }, "{caps:?}");
    }
    Ok(())
}

/// llvmpipe drops all three when they come without indices.
#[test]
fn two_triangles_are_drawn_before_one_with_no_area() -> Result {
    let mut gl = Headless::new(2, 1)?;
    let corners = [[-1.0, -3.0], [0.0, 0.0], [-1.0, 3.0], [1.0, -3.0], [1.0, 3.0], [0.0, 0.0]];
    gl.draw(Primitive::Triangles, |triangles| {
        corners.into_iter().chain([[0.0; 2]; 3]).for_each(|[x, y]| _ = triangles.vertex([x, y / 3.0]));
    });
    assert_eq!(gl.read_pixels::<u8>(0, 0, 2, 1, PixelFormat::Red)?, [255; 2]);
    gl.take_error()
}
