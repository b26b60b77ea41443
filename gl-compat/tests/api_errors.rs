//! Mistakes in safe code are reported, and do no harm.

#![cfg(all(feature = "glutin", feature = "image"))]

use gl_compat::*;

const TRIANGLE: [[f32; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];

/// The error that `mistake` leaves, having checked that it drew nothing and that drawing still works.
#[track_caller]
fn error_of(mistake: impl FnOnce(&mut Context)) -> Error {
    let mut gl = Headless::new(4, 4).unwrap();
    gl.clear(Buffers::COLOR);
    mistake(&mut gl);
    let error = gl.read_image().expect_err("the mistake is reported");
    assert_eq!(gl.read_image().unwrap()[(1, 1)].0, [0; 4]);
    gl.draw_arrays(Primitive::Triangles, &Arrays::new(&TRIANGLE), 0..3);
    assert_eq!(gl.read_image().unwrap()[(1, 1)].0, [255; 4]);
    error
}

#[test]
fn arrays_that_are_too_short_draw_nothing() {
    let (whole, two_colors) = (Arrays::new(&TRIANGLE), [[1.0f32; 3]; 2]);
    error_of(|gl| gl.draw_arrays(Primitive::Triangles, &whole, 0..6));
    error_of(|gl| gl.draw_arrays(Primitive::Triangles, &whole, usize::MAX - 3..usize::MAX));
    error_of(|gl| gl.draw_arrays(Primitive::Triangles, &Arrays::new(&TRIANGLE).colors(&two_colors), 0..3));
    error_of(|gl| gl.draw_elements(Primitive::Triangles, &whole, &[0u8, 1, 2, 0, 1, 3]));
    error_of(|gl| gl.draw_elements(Primitive::Triangles, &whole, &[0, 1, u32::MAX]));
    error_of(|gl| gl.draw(Primitive::Points, |points| _ = points.array_element(&whole, 3)));
}

#[test]
fn buffers_that_are_too_short_or_gone_draw_nothing() {
    let in_buffer = |gl: &mut Context| {
        let buffer = gl.create_buffer(&TRIANGLE, BufferUsage::StaticDraw).unwrap();
        (buffer, Arrays::new(Array::in_buffer::<[f32; 2]>(buffer, 0, 8)))
    };
    error_of(|gl| {
        let (_, arrays) = in_buffer(gl);
        gl.draw_arrays(Primitive::Triangles, &arrays, 0..3000);
    });
    error_of(|gl| {
        let (buffer, arrays) = in_buffer(gl);
        gl.delete_buffer(buffer);
        gl.draw_arrays(Primitive::Triangles, &arrays, 0..3);
    });
    error_of(|gl| {
        let indices = gl.create_buffer(&[0u16, 1, 2], BufferUsage::StaticDraw).unwrap();
        gl.draw_elements(Primitive::Triangles, &Arrays::new(&TRIANGLE), ElementList::in_buffer::<u16>(indices, 0, 6));
    });
}

#[test]
fn pixels_must_be_as_long_as_their_size_says() {
    assert!(Pixels::new(3, 2, PixelFormat::Rgb, &[0u8; 18]).is_ok());
    assert!(Pixels::new(3, 2, PixelFormat::Rgb, &[0u8; 17]).is_err());
    assert!(Pixels::new(3, 2, PixelFormat::Rgb, &[0u8; 24]).is_err(), "padded rows");
    assert!(Pixels::new(u32::MAX, u32::MAX, PixelFormat::Rgba, &[0f32; 4]).is_err());
    assert!(Pixels::bitmap(9, 2, &[0; 3]).is_err());
}

#[test]
fn calls_without_a_result_leave_their_error() {
    assert!(matches!(error_of(Context::pop_matrix), Error::StackUnderflow(_)));
    assert!(matches!(error_of(Context::pop_attrib), Error::StackUnderflow(_)));
    assert!(matches!(error_of(Context::end), Error::InvalidOperation(_)));
    assert!(matches!(error_of(|gl| gl.line_width(-1.0)), Error::InvalidValue(_)));
    assert!(matches!(error_of(|gl| gl.light(8, Light::SpotCutoff(10.0))), Error::InvalidEnum(_)));
    assert!(matches!(error_of(|gl| gl.active_texture(usize::MAX)), Error::InvalidEnum(_)));
}

#[test]
fn the_first_error_is_the_one_kept() {
    let error = error_of(|gl| {
        gl.pop_matrix();
        gl.line_width(-1.0);
    });
    assert!(error.to_string().starts_with("GL_STACK_UNDERFLOW: "), "{error}");
}

#[test]
fn an_error_in_a_list_comes_when_it_runs() {
    error_of(|gl| {
        let list = gl.compile_list(Context::pop_matrix).unwrap();
        assert_eq!(gl.take_error(), Ok(()));
        gl.call_list(list);
    });
}

#[test]
fn impossible_sizes_are_refused() -> Result {
    assert!(matches!(Headless::new(0, 4), Err(Error::InvalidValue(_))));
    assert!(matches!(Headless::new(4, u32::MAX), Err(Error::InvalidValue(_))));
    let (mut gl, huge) = (Headless::new(4, 4)?, 1 << 30);
    assert!(gl.tex_image_empty(ImageTarget::Texture2D, 0, InternalFormat::Rgba8, Extent::flat(huge, huge)).is_err());
    assert!(gl.create_renderbuffer(InternalFormat::Rgba8, huge, huge, 0).is_err());
    assert!(gl.read_pixels::<f32>(0, 0, u32::MAX, u32::MAX, PixelFormat::Rgba).is_err());
    Ok(())
}

#[test]
fn a_bad_shader_gives_its_log() -> Result {
    let vertex = "void main() { gl_Position = ftransform(); }";
    let built = Headless::new(4, 4)?.build_program(vertex, "void main() { gl_FragColor = mauve; }");
    assert!(matches!(&built, Err(Error::Shader(log)) if log.contains("mauve")), "{built:?}");
    Ok(())
}
