//! On OpenGL ES with nothing optional, a steady frame that uses each texture fallback reads nothing back and changes
//! no texture in place: a tiled GPU would stall for either.

use gl_compat::*;

#[test]
fn fallbacks_stay_on_the_gpu() -> Result {
    // SAFETY: this is the binary's only test, and it has started no thread.
    unsafe {
        std::env::set_var("GL_COMPAT_BACKEND", "es");
        std::env::set_var("GL_COMPAT_HIDE", "webgl");
    }
    let mut gl = Headless::new(8, 8)?;
    let (image, kind) = (ImageTarget::Texture2D, TextureTarget::Texture2D);
    let formats = [
        InternalFormat::Rgb8,
        InternalFormat::LuminanceAlpha,
        InternalFormat::Rgb12,
        InternalFormat::Srgb8,
        InternalFormat::DepthComponent16,
    ];
    gl.enable(Cap::Texture2D);
    let mut shaders_built = Vec::new();
    for _ in 0..3 {
        for (name, format) in (1..).zip(formats) {
            gl.bind_texture(kind, Texture::from_name(name));
            gl.tex_parameter(kind, TexParameter::MinFilter(Filter::LinearMipmapLinear));
            gl.tex_parameter(kind, TexParameter::WrapS(Wrap::Clamp));
            gl.tex_parameter(kind, TexParameter::LodBias(1.0));
            // The copy is the program's own change.
            gl.copy_tex_image(image, 0, format, Rect::sized(4, 4));
            let updates = gl.statistics().in_place_updates;
            gl.generate_mipmap(kind)?;
            gl.rect([-1.0, -1.0], [1.0, 1.0]);
            gl.flush();
            assert_eq!((gl.statistics().read_backs, gl.statistics().in_place_updates), (0, updates), "{format:?}");
        }
        gl.end_frame();
        shaders_built.push(gl.statistics().shaders_built);
    }
    assert_eq!(shaders_built[0], shaders_built[2]);
    gl.take_error()
}
