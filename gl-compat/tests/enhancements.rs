//! Switching enhancements on and off in a context that has drawn already. The C tests check what each one draws.

#![cfg(feature = "glutin")]

use gl_compat::*;

/// How many pixels of a white triangle on black are neither.
fn mixed_pixels(gl: &mut Context) -> Result<usize> {
    let pixels = gl.read_pixels::<u8>(0, 0, 32, 32, PixelFormat::Red)?;
    assert!(pixels.contains(&255));
    Ok(pixels.iter().filter(|&&red| red != 0 && red != 255).count())
}

#[test]
fn edges_follow_the_setting_and_the_picture_survives_it() -> Result {
    let mut gl = Headless::new(32, 32)?;
    let mut before = None;
    for (enhancements, is_smooth) in
        [(Enhancements::empty(), false), (Enhancements::EDGES, true), (Enhancements::GAMMA, false)]
    {
        gl.set_enhancements(enhancements);
        assert_eq!(gl.enhancements(), enhancements);
        if let Some(before) = before {
            assert_eq!(mixed_pixels(&mut gl)?, before);
        }
        gl.clear(Buffers::COLOR);
        gl.draw(Primitive::Triangles, |triangle| {
            triangle.vertex([-0.9, -0.8]).vertex([0.9, -0.3]).vertex([0.1, 0.9]);
        });
        let mixed = *before.insert(mixed_pixels(&mut gl)?);
        assert!(if is_smooth { mixed > 30 } else { mixed == 0 }, "{mixed} with {enhancements:?}");
    }
    gl.take_error()
}

#[test]
fn the_same_state_is_lit_by_vertex_or_by_pixel() -> Result {
    let mut gl = Headless::new(33, 33)?;
    gl.enable(Cap::Lighting);
    gl.enable(Cap::Light0);
    // The normals lean 60 degrees to either side, so the middle faces the light: 0.04 + 0.8 times the cosine.
    for (enhancements, expected) in
        [(Enhancements::empty(), 112), (Enhancements::LIGHTING, 214), (Enhancements::empty(), 112)]
    {
        gl.set_enhancements(enhancements);
        gl.draw(Primitive::Quads, |quad| {
            for [x, y] in [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]] {
                quad.normal([x * 0.75f32.sqrt(), 0.0, 0.5]).vertex([x, y]);
            }
        });
        assert_eq!(gl.read_pixels::<u8>(16, 16, 1, 1, PixelFormat::Red)?, [expected]);
    }
    gl.take_error()
}
