//! Lists that are drawn from static buffers, all their parts at once, against the same lists played call by call.

use gl_compat::glam::{Mat4, Vec3};
use gl_compat::*;

const SIDE: u32 = 48;

struct Random(u64);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % limit
    }

    fn vector(&mut self) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| self.below(1000) as f32 / 500.0 - 1.0))
    }
}

type Kinds = [Primitive; 3];

const POLYGONS: Kinds = [Primitive::Quads, Primitive::TriangleStrip, Primitive::Polygon];
const LINES: Kinds = [Primitive::Lines, Primitive::LineStrip, Primitive::LineLoop];

fn shape(gl: &mut Context, random: &mut Random, kinds: Kinds) {
    let primitive = kinds[random.below(3) as usize];
    gl.draw(primitive, |shape| (0..8).for_each(|_| _ = shape.normal(random.vector()).vertex(random.vector() * 0.2)));
}

/// Shapes between the calls that a model can have, and calls of `callees`.
fn record(gl: &mut Context, random: &mut Random, kinds: Kinds, steps: usize, callees: &[List]) {
    for _ in 0..steps {
        match random.below(9) {
            0 => gl.rotate(40.0, random.vector()),
            1 => gl.front_face([Winding::Clockwise, Winding::CounterClockwise][random.below(2) as usize]),
            2 => gl.material(Face::FrontAndBack, Material::Diffuse(random.vector().abs().extend(0.5).into())),
            3 => gl.material(Face::Front, Material::Shininess(random.below(99) as f32)),
            4 => gl.color(random.vector().abs()),
            _ => gl.with_matrix(|gl| {
                gl.translate(random.vector() * 0.7);
                match callees.get(random.below(4) as usize) {
                    Some(&callee) => gl.call_list(callee),
                    None => shape(gl, random, kinds),
                }
            }),
        }
    }
}

type Outcome = (Vec<[u8; 4]>, Vec<u32>, Mat4, Winding, Vec<Material>);

/// What each frame leaves, and how many vertices went through batches.
fn play(seed: u64, kinds: Kinds, batching: bool) -> Result<(Vec<Outcome>, u64)> {
    let (mut gl, mut random, mut outcomes) = (Headless::new(SIDE, SIDE)?, Random(seed), Vec::new());
    gl.set_batching(batching);
    gl.line_width(3.0);
    [Cap::DepthTest, Cap::Light0, Cap::Lighting].into_iter().for_each(|cap| gl.enable(cap));
    let leaf = gl.compile_list(|gl| record(gl, &mut random, kinds, 6, &[]))?;
    let branch = gl.compile_list(|gl| record(gl, &mut random, kinds, 6, &[leaf]))?;
    // Long enough to need more than one block of constants.
    let tree = gl.compile_list(|gl| {
        gl.color([1.0, 0.5, 0.0]);
        record(gl, &mut random, kinds, 500, &[leaf, branch]);
    })?;
    for frame in 0..12 {
        match frame {
            3 => gl.enable(Cap::CullFace),
            4 => gl.enable(Cap::ColorMaterial),
            5 => gl.disable(Cap::Lighting),
            6 => {
                gl.new_list(leaf, ListMode::Compile);
                record(&mut gl, &mut random, kinds, 8, &[]);
                gl.end_list();
            }
            10 => gl.delete_lists(branch, 1),
            _ => {}
        }
        gl.clear(Buffers::COLOR | Buffers::DEPTH);
        gl.load_identity();
        gl.rotate(10.0 * frame as f32, Vec3::Y);
        gl.call_list(tree);
        shape(&mut gl, &mut random, kinds);
        outcomes.push((
            gl.read_pixels(0, 0, SIDE, SIDE, PixelFormat::Rgba)?,
            gl.read_pixels(0, 0, SIDE, SIDE, PixelFormat::DepthComponent)?,
            gl.get(query::MODELVIEW_MATRIX),
            gl.get(query::FRONT_FACE),
            gl.get_material(Face::Front)?,
        ));
    }
    gl.take_error().map(|()| (outcomes, gl.statistics().batched_vertices))
}

#[test]
fn a_model_draws_and_leaves_what_its_calls_do() -> Result {
    for (seed, kinds) in [(0, POLYGONS), (1, POLYGONS), (2, POLYGONS), (3, LINES), (4, LINES)] {
        let ((alone, copied_alone), (merged, copied)) = (play(seed, kinds, false)?, play(seed, kinds, true)?);
        for (frame, (alone, merged)) in alone.iter().zip(&merged).enumerate() {
            assert!(alone.0.iter().any(|&pixel| pixel != [0; 4]) && alone == merged, "seed {seed}, frame {frame}");
        }
        assert!(copied < copied_alone * 2 / 3, "seed {seed} used no model: {copied} of {copied_alone}");
    }
    Ok(())
}

#[test]
fn a_copied_list_still_counts_towards_the_limit_on_nesting() -> Result {
    for (depth, drawn) in [(limits::LIST_NESTING, true), (limits::LIST_NESTING + 1, false)] {
        let mut gl = Headless::new(4, 4)?;
        let square = gl.compile_list(|gl| {
            gl.draw(Primitive::Quads, |quad| {
                [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                    .into_iter()
                    .for_each(|corner| _ = quad.vertex(corner))
            })
        })?;
        let mut list = gl.compile_list(|gl| (0..40).for_each(|_| gl.call_list(square)))?;
        for _ in 2..depth {
            list = gl.compile_list(|gl| gl.call_list(list))?;
        }
        gl.clear(Buffers::COLOR);
        gl.call_list(list);
        assert_eq!(gl.read_pixels::<u8>(0, 0, 1, 1, PixelFormat::Red)?, [if drawn { 255 } else { 0 }], "{depth} deep");
    }
    Ok(())
}

#[test]
fn a_model_with_no_normals_is_lit_by_the_callers() -> Result {
    let mut gl = Headless::new(4, 4)?;
    [Cap::Lighting, Cap::Light0].into_iter().for_each(|cap| gl.enable(cap));
    let squares = gl.compile_list(|gl| {
        for _ in 0..40 {
            gl.rotate(90.0, Vec3::Z);
            gl.draw(Primitive::Quads, |quad| {
                [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].into_iter().for_each(|corner| _ = quad.vertex(corner))
            });
        }
    })?;
    (0..2).for_each(|_| gl.call_list(squares));
    gl.flush();
    let copied = gl.statistics().batched_vertices;
    for (normal, red) in [(Vec3::Z, 214), (Vec3::X, 10), (Vec3::Z, 214)] {
        gl.normal(normal);
        gl.call_list(squares);
        assert_eq!(gl.read_pixels::<u8>(0, 0, 1, 1, PixelFormat::Red)?, [red]);
    }
    assert_eq!(gl.statistics().batched_vertices, copied);
    Ok(())
}

/// Lists too large for a batch share buffers in the driver, whatever their vertices carry.
#[test]
fn large_lists_keep_their_own_vertices() -> Result {
    let mut gl = Headless::new(SIDE, 1)?;
    gl.ortho(0.0, SIDE as f32, 0.0, 1.0, -1.0, 1.0);
    let color = |column: u32| [5 * column as u8, 255, 0, 255];
    let mut lists = Vec::new();
    for column in 0..SIDE {
        lists.push(gl.compile_list(|gl| {
            gl.draw(Primitive::QuadStrip, |strip| {
                for step in 0..=200 + column {
                    if column % 3 == 0 {
                        strip.color(color(column));
                    }
                    let y = step as f32 / 200.0;
                    strip.vertex([column as f32, y]).vertex([column as f32 + 1.0, y]);
                }
            })
        })?);
    }
    for _ in 0..2 {
        gl.clear(Buffers::COLOR);
        for (column, &list) in (0..).zip(&lists) {
            gl.color(color(if column % 3 == 0 { 0 } else { column }));
            gl.call_list(list);
        }
        let expected: Vec<u8> = (0..SIDE).flat_map(color).collect();
        assert_eq!(gl.read_image()?.into_raw(), expected);
    }
    assert_eq!(gl.statistics().batched_vertices, 0);
    gl.take_error()
}
