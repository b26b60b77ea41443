//! Each technique by a property that it must have, and the program as a user runs it.

mod command_line;
mod filters;
mod lighting;
mod mapping;
mod procedural;
mod surfaces;
mod window;

use gallery::kit::*;

/// The side of the frame in tests that draw.
const SIDE: u32 = 128;

fn context() -> Headless {
    Headless::new(SIDE, SIDE).unwrap()
}

/// What `draw` makes of a black frame with the depth test on.
fn render(gl: &mut Context, draw: impl FnOnce(&mut Context)) -> RgbaImage {
    gl.clear(Buffers::COLOR | Buffers::DEPTH);
    gl.with_attribs(Attribs::all(), |gl| {
        gl.enable(Cap::DepthTest);
        draw(gl);
    });
    Camera { view: Mat4::IDENTITY, projection: Mat4::IDENTITY }.load(gl);
    gl.read_image().unwrap()
}

/// Looks along -z at the cube from -1 to 1, which just fills the frame.
fn front() -> Camera {
    Camera::orthographic(Vec3::Z * 5.0, Vec3::ZERO, 1.0)
}

/// The colour that `picture`, taken by `camera`, shows at a point of the world.
fn seen(picture: &RgbaImage, camera: &Camera, point: impl Into<Vec3>) -> Vec3 {
    pictures::sample(picture, camera.texture_matrix().project_point3(point.into()).xy())
}

fn colors(picture: &RgbaImage) -> impl Iterator<Item = Vec3> {
    picture.pixels().map(|pixel| pixel.0.into_color().xyz())
}

/// The mean difference of a channel, from 0 to 1.
fn difference(first: &RgbaImage, second: &RgbaImage) -> f32 {
    let sum: f32 = colors(first).zip(colors(second)).map(|(first, second)| (first - second).abs().element_sum()).sum();
    sum / (3 * first.width() * first.height()) as f32
}

/// The share of the pixels that are not black.
fn coverage(picture: &RgbaImage) -> f32 {
    colors(picture).filter(|&color| color != Vec3::ZERO).count() as f32 / colors(picture).count() as f32
}

/// A picture whose red is u and whose green is v.
fn coordinates() -> RgbaImage {
    pictures::paint(64, 64, |uv| uv.extend(0.0))
}

#[track_caller]
fn assert_near(actual: Vec3, expected: impl Into<Vec3>, tolerance: f32) {
    let expected = expected.into();
    assert!(actual.abs_diff_eq(expected, tolerance), "{actual} is not within {tolerance} of {expected}");
}
