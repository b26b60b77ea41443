//! The few calls that making or using any texture takes.

use super::*;

/// A bound texture with no image yet, linear filters, and coordinates that stop at its edges.
pub fn new_texture(gl: &mut Context, target: TextureTarget) -> Result<Texture> {
    let texture = gl.gen_texture()?;
    gl.bind_texture(target, texture);
    gl.tex_parameter(target, TexParameter::MinFilter(Filter::Linear));
    for axis in [TexParameter::WrapS, TexParameter::WrapT, TexParameter::WrapR] {
        gl.tex_parameter(target, axis(Wrap::ClampToEdge));
    }
    Ok(texture)
}

/// A bound 2D texture with trilinear filtering.
pub fn mipmapped(gl: &mut Context, picture: &RgbaImage, wrap: Wrap) -> Result<Texture> {
    let texture = new_texture(gl, TextureTarget::Texture2D)?;
    gl.tex_image_2d(0, InternalFormat::Rgba8, picture)?;
    gl.generate_mipmap(TextureTarget::Texture2D)?;
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MinFilter(Filter::LinearMipmapLinear));
    set_wrap(gl, wrap);
    Ok(texture)
}

/// A bound cube map that holds `color` of each direction.
pub fn cube_map(gl: &mut Context, side: u32, color: impl Fn(Vec3) -> Vec3) -> Result<Texture> {
    let texture = new_texture(gl, TextureTarget::CubeMap)?;
    for (face, (forward, up)) in ImageTarget::CUBE_FACES.into_iter().zip(CUBE_VIEWS) {
        let towards = |at: Vec2| (forward + forward.cross(up) * at.x + up * at.y).normalize();
        let picture = pictures::paint(side, side, |uv| color(towards(uv * 2.0 - 1.0)));
        gl.tex_image(face, 0, InternalFormat::Rgba8, &picture)?;
    }
    Ok(texture)
}

/// Forward and up for a camera that draws each of [`ImageTarget::CUBE_FACES`].
pub const CUBE_VIEWS: [(Vec3, Vec3); 6] = [
    (Vec3::X, Vec3::NEG_Y),
    (Vec3::NEG_X, Vec3::NEG_Y),
    (Vec3::Y, Vec3::Z),
    (Vec3::NEG_Y, Vec3::NEG_Z),
    (Vec3::Z, Vec3::NEG_Y),
    (Vec3::NEG_Z, Vec3::NEG_Y),
];

/// Sets both axes of the bound 2D texture.
pub fn set_wrap(gl: &mut Context, wrap: Wrap) {
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::WrapS(wrap));
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::WrapT(wrap));
}

/// Sets the filters of the bound 2D texture.
pub fn set_filters(gl: &mut Context, minify: Filter, magnify: Filter) {
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MinFilter(minify));
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MagFilter(magnify));
}

/// Binds and enables a 2D texture on the active unit.
pub fn use_texture(gl: &mut Context, texture: Texture) {
    gl.bind_texture(TextureTarget::Texture2D, texture);
    gl.enable(Cap::Texture2D);
}

/// Sets the active unit's texture matrix.
pub fn load_texture_matrix(gl: &mut Context, matrix: Mat4) {
    gl.matrix_mode(MatrixMode::Texture);
    gl.load_matrix(matrix);
    gl.matrix_mode(MatrixMode::Modelview);
}

/// Generates the first coordinates of the active unit, one for each setting.
pub fn generate_coords<const N: usize>(gl: &mut Context, settings: [TexGen; N]) {
    for (coord, setting) in [Coord::S, Coord::T, Coord::R, Coord::Q].into_iter().zip(settings) {
        gl.tex_gen(coord, setting);
        gl.enable(Cap::texture_gen(coord));
    }
}

/// The rows of `matrix`, which are the planes that make linear texgen multiply by it.
pub fn planes(matrix: Mat4) -> [[f32; 4]; 4] {
    matrix.transpose().to_cols_array_2d()
}
