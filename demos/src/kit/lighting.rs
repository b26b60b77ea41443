//! The usual lights and blending.

use super::*;

/// A warm key light and a cool fill that follow the eye, on a glossy material of the current colour.
pub fn studio_lights(gl: &mut Context) {
    gl.with_matrix(|gl| {
        gl.load_identity();
        gl.light(0, Light::Position([-0.5, 0.7, 0.8, 0.0]));
        gl.light(1, Light::Position([1.0, -0.3, 0.1, 0.0]));
    });
    gl.light(0, Light::Diffuse([0.85, 0.81, 0.74, 1.0]));
    gl.light(1, Light::Diffuse([0.16, 0.22, 0.36, 1.0]));
    gl.light_model(LightModel::Ambient([0.25, 0.25, 0.29, 1.0]));
    gl.light_model(LightModel::ColorControl(ColorControl::SeparateSpecularColor));
    gl.material(Face::FrontAndBack, Material::Specular([0.4, 0.4, 0.4, 1.0]));
    gl.material(Face::FrontAndBack, Material::Shininess(50.0));
    for cap in [Cap::Lighting, Cap::Light0, Cap::Light1, Cap::ColorMaterial, Cap::Normalize] {
        gl.enable(cap);
    }
}

pub fn blend_by_alpha(gl: &mut Context) {
    gl.enable(Cap::Blend);
    gl.blend_func(BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
}

/// Makes a further pass over the same surfaces add its light to them.
pub fn add_to_frame(gl: &mut Context) {
    gl.enable(Cap::Blend);
    gl.blend_func(BlendFactor::One, BlendFactor::One);
    gl.depth_func(CompareFunc::LessEqual);
    gl.light_model(LightModel::Ambient([0.0; 4]));
}
