//! The words that a shader may not use as names. Those that later versions took, such as `flat`, are free here.

use crate::shaders::glsl::preprocess::Language;
use crate::shaders::glsl::types::{Scalar, Shape, Type};
use crate::shaders::sampling::{SamplerTarget, SamplerType};

pub fn is_keyword(word: &str, language: Language) -> bool {
    match word {
        "attribute" | "const" | "uniform" | "varying" | "break" | "continue" | "do" | "for" | "while" | "if"
        | "else" | "in" | "out" | "inout" | "true" | "false" | "discard" | "return" | "struct" => true,
        "centroid" | "invariant" => language.is_120(),
        _ => is_reserved(word, language) || built_in_type(word, language).is_some(),
    }
}

pub fn is_reserved(word: &str, language: Language) -> bool {
    match word {
        "asm" | "class" | "union" | "enum" | "typedef" | "template" | "this" | "packed" | "goto" | "switch"
        | "default" | "inline" | "noinline" | "volatile" | "public" | "static" | "extern" | "external"
        | "interface" | "long" | "short" | "double" | "half" | "fixed" | "unsigned" | "input" | "output" | "hvec2"
        | "hvec3" | "hvec4" | "dvec2" | "dvec3" | "dvec4" | "fvec2" | "fvec3" | "fvec4" | "sampler3DRect"
        | "sizeof" | "cast" | "namespace" | "using" => true,
        "lowp" | "mediump" | "highp" | "precision" => language.is_120(),
        "sampler2DRect" | "sampler2DRectShadow" => !language.texture_rectangle,
        _ => false,
    }
}

pub fn built_in_type(word: &str, language: Language) -> Option<Type> {
    let sampler = |target, shadow| Type::Sampler(SamplerType { target, shadow });
    let vector = |scalar, digit: u8| Type::Basic(Shape::vector(scalar, digit - b'0'));
    let matrix = |columns: u8, rows: u8| Type::Basic(Shape::matrix(columns - b'0', rows - b'0'));
    Some(match word.as_bytes() {
        b"void" => Type::Void,
        b"bool" => Type::BOOL,
        b"int" => Type::INT,
        b"float" => Type::FLOAT,
        &[b'v', b'e', b'c', size @ b'2'..=b'4'] => vector(Scalar::Float, size),
        &[b'i', b'v', b'e', b'c', size @ b'2'..=b'4'] => vector(Scalar::Int, size),
        &[b'b', b'v', b'e', b'c', size @ b'2'..=b'4'] => vector(Scalar::Bool, size),
        &[b'm', b'a', b't', size @ b'2'..=b'4'] => matrix(size, size),
        &[b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] if language.is_120() => {
            matrix(columns, rows)
        }
        b"sampler1D" => sampler(SamplerTarget::D1, false),
        b"sampler2D" => sampler(SamplerTarget::D2, false),
        b"sampler3D" => sampler(SamplerTarget::D3, false),
        b"samplerCube" => sampler(SamplerTarget::Cube, false),
        b"sampler1DShadow" => sampler(SamplerTarget::D1, true),
        b"sampler2DShadow" => sampler(SamplerTarget::D2, true),
        b"sampler2DRect" if language.texture_rectangle => sampler(SamplerTarget::Rectangle, false),
        b"sampler2DRectShadow" if language.texture_rectangle => sampler(SamplerTarget::Rectangle, true),
        _ => return None,
    })
}
