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
    let mut costs = Vec::new();
    for _ in 0..4 {
        for (name, format) in (1..).zip(formats) {
            gl.bind_texture(kind, Texture::from_name(name));
            gl.tex_parameter(kind, TexParameter::MinFilter(Filter::LinearMipmapLinear));
            gl.tex_parameter(kind, TexParameter::WrapS(Wrap::Clamp));
            gl.tex_parameter(kind, TexParameter::LodBias(1.0));
            gl.copy_tex_image(image, 0, format, Rect::sized(4, 4));
            gl.generate_mipmap(kind)?;
            gl.rect([-1.0, -1.0], [1.0, 1.0]);
        }
        gl.end_frame();
        let Statistics { read_backs, in_place_updates, shaders_built, .. } = *gl.statistics();
        costs.push([read_backs, in_place_updates, shaders_built]);
    }
    assert_eq!((costs[3][0], costs[3]), (0, costs[1]));
    gl.take_error()
}
