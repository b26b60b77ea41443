//! Scopes, selection, feedback, shaders and framebuffers, through the Rust API.

#![cfg(all(feature = "glutin", feature = "image"))]

use gl_compat::glam::{Mat4, Vec3, Vec4};
use gl_compat::*;

fn fill(gl: &mut Context) {
    gl.rect([-1.0, -1.0], [1.0, 1.0]);
}

fn color(gl: &mut Context) -> Result<[u8; 4]> {
    Ok(gl.read_image()?[(1, 1)].0)
}

#[test]
fn two_contexts_on_one_thread_keep_apart() -> Result {
    let (mut first, mut second) = (Headless::new(4, 4)?, Headless::new(8, 2)?);
    for (gl, texel) in [(&mut first, [255u8, 0, 0]), (&mut second, [0, 0, 255])] {
        gl.build_2d_mipmaps(Pixels::new(1, 1, PixelFormat::Rgb, &texel)?)?;
        gl.enable(Cap::Texture2D);
    }
    fill(&mut first);
    fill(&mut second);
    assert_eq!(color(&mut first)?, [255, 0, 0, 255]);
    assert_eq!(color(&mut second)?, [0, 0, 255, 255]);

    second.disable(Cap::Texture2D);
    fill(&mut second);
    drop(first);
    assert_eq!(color(&mut second)?, [255; 4]);
    assert_eq!(second.read_image()?.dimensions(), (8, 2));
    Ok(())
}

#[test]
fn scopes_undo_their_changes_even_on_an_early_return() -> Result {
    let mut gl = Headless::new(4, 4)?;
    let outcome: Result = gl.with_attribs(Attribs::ENABLE | Attribs::CURRENT, |gl| {
        gl.with_matrix(|gl| {
            gl.enable(Cap::Fog);
            gl.color(Vec3::X);
            gl.translate(Vec3::X);
            gl.draw_pixels(Pixels::new(1, 1, PixelFormat::Rgb, &[0u8])?);
            Ok(())
        })
    });
    assert!(outcome.is_err() && !gl.is_enabled(Cap::Fog));
    assert_eq!((gl.get(query::MODELVIEW_MATRIX), gl.get(query::CURRENT_COLOR)), (Mat4::IDENTITY, Vec4::ONE));
    gl.take_error()
}

#[test]
fn selection_names_what_is_in_view_with_its_depth() -> Result {
    let mut gl = Headless::new(4, 4)?;
    gl.clear(Buffers::COLOR);
    let hits = gl.select(|gl| {
        gl.with_name(7, |gl| {
            for (name, place) in [(1, [0.0, 0.0, 0.5]), (2, [5.0, 0.0, 0.0]), (3, [0.0, 0.0, -0.5])] {
                gl.load_matrix(Mat4::from_translation(place.into()));
                gl.with_name(name, fill);
            }
        });
    })?;
    let found: Vec<_> = hits.iter().map(|hit| (&hit.names[..], (hit.near * 100.0).round())).collect();
    assert_eq!(found, [(&[7, 1][..], 75.0), (&[7, 3][..], 25.0)]);
    assert_eq!(color(&mut gl)?, [0; 4], "selection draws nothing");
    Ok(())
}

#[test]
fn feedback_gives_tokens_and_window_coordinates() -> Result {
    const PASS_THROUGH_TOKEN: f32 = 0x700 as f32;
    const POINT_TOKEN: f32 = 0x701 as f32;
    let values = Headless::new(100, 40)?.feedback(FeedbackType::Xy, |gl| {
        gl.pass_through(9.0);
        gl.draw(Primitive::Points, |points| _ = points.vertex([0.5, -0.5]).vertex([2.0, 0.0]));
    })?;
    assert_eq!(values, [PASS_THROUGH_TOKEN, 9.0, POINT_TOKEN, 75.0, 10.0]);
    Ok(())
}

#[test]
fn a_legacy_shader_sees_uniforms_and_fixed_function_state() -> Result {
    let mut gl = Headless::new(4, 4)?;
    let program = gl.build_program(
        "void main() { gl_FrontColor = gl_Color; gl_Position = ftransform(); }",
        "uniform float green; void main() { gl_FragColor = vec4(gl_Color.r, green, gl_Fog.color.b, 1.0); }",
    )?;
    gl.color([51u8, 0, 0]);
    gl.fog(Fog::Color([0.0, 0.0, 0.6, 0.0]));
    gl.with_program(program, |gl| -> Result {
        gl.set_uniform("green", 0.4)?;
        assert!(gl.set_uniform("green", Vec3::ONE).is_err());
        fill(gl);
        Ok(())
    })?;
    assert_eq!(color(&mut gl)?, [51, 102, 153, 255]);
    fill(&mut gl);
    assert_eq!(color(&mut gl)?, [51, 0, 0, 255], "the fixed function is back");
    Ok(())
}

#[test]
fn what_is_drawn_into_a_texture_can_be_drawn_with() -> Result {
    let mut gl = Headless::new(4, 4)?;
    let (texture, framebuffer) = (gl.gen_texture()?, gl.gen_framebuffer()?);
    gl.bind_texture(TextureTarget::Texture2D, texture);
    gl.tex_image_empty(ImageTarget::Texture2D, 0, InternalFormat::Rgba8, Extent::flat(4, 4))?;
    gl.clear(Buffers::COLOR);
    gl.with_framebuffer(framebuffer, |gl| -> Result {
        assert!(gl.check_framebuffer(FramebufferTarget::Both).is_err());
        fill(gl);
        assert!(matches!(gl.take_error(), Err(Error::InvalidFramebufferOperation(_))));
        gl.framebuffer_texture(FramebufferTarget::Both, Attachment::Color0, ImageTarget::Texture2D, texture, 0)?;
        gl.color([0u8, 200, 100]);
        assert_eq!(gl.count_samples(fill)?, 16);
        Ok(())
    })?;
    assert_eq!(color(&mut gl)?, [0; 4]);

    gl.generate_mipmap(TextureTarget::Texture2D)?;
    gl.enable(Cap::Texture2D);
    gl.color(Vec3::ONE);
    fill(&mut gl);
    assert_eq!(color(&mut gl)?, [0, 200, 100, 255]);
    Ok(())
}

#[test]
fn a_geometry_shader_and_integer_arrays_feed_the_fixed_fragment_stage() -> Result {
    let mut gl = Headless::new(4, 4)?;
    assert_eq!(gl.version(), (3, 3));
    let vertex = "#version 150 compatibility
        in int level;
        void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(level >> 20, gl_InstanceID, 0, 255) / 255.0; }";
    let geometry = "#version 150 compatibility
        layout(points) in;
        layout(triangle_strip, max_vertices = 4) out;
        void main() {
            for (int i = 0; i < 4; i++) {
                gl_Position = vec4(i % 2 * 2 - 1, i / 2 * 2 - 1, 5, 1);
                gl_FrontColor = gl_in[0].gl_FrontColor;
                EmitVertex();
            }
        }";
    let shaders = [gl.compile_shader(ShaderKind::Vertex, vertex)?, gl.compile_shader(ShaderKind::Geometry, geometry)?];
    let program = gl.link_program(&shaders, &[("level", 1)])?;
    let arrays = Arrays::new(&[[0.0f32, 0.0]]).attrib(1, Array::from(&[77i32 << 20]).integers());
    gl.use_program(program);
    gl.draw_arrays_instanced(Primitive::Points, &arrays, 0..1, 10);
    assert_eq!(color(&mut gl)?[0], 0, "it lies beyond the far plane");
    gl.enable(Cap::DepthClamp);
    gl.draw_arrays_instanced(Primitive::Points, &arrays, 0..1, 10);
    assert_eq!(color(&mut gl)?, [77, 9, 0, 255]);
    gl.take_error()
}
