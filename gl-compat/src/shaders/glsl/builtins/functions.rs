//! The signatures of the built-in functions.

use crate::shaders::glsl::StageKind;
use crate::shaders::glsl::preprocess::Language;
use crate::shaders::glsl::types::{Scalar, Shape, Type};
use crate::shaders::sampling::{Level, Lookup, SamplerTarget, SamplerType};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltInFunction {
    /// Core GLSL has it under the same name.
    Core(&'static str),
    Lookup(Lookup),
    /// `noise1` to `noise4`, which return zero as they do on Mesa and in GLSL 4.40.
    Noise,
    FixedTransform,
}

#[derive(PartialEq)]
pub struct Overload {
    pub function: BuiltInFunction,
    pub result: Type,
    pub parameters: Vec<Type>,
}

/// Names, and their forms. A form is the result and then the parameters, a letter each; see [`letter_type`].
const FUNCTIONS: [(&[&str], &[&str]); 25] = [
    (&["radians", "degrees", "sin", "cos", "tan", "asin", "acos", "exp", "log", "exp2", "log2"], &["gg"]),
    (&["sqrt", "inversesqrt", "floor", "ceil", "fract", "normalize"], &["gg"]),
    (&["dFdx", "dFdy", "fwidth"], &["gg"]),
    (&["atan"], &["gg", "ggg"]),
    (&["pow", "reflect"], &["ggg"]),
    (&["mod"], &["ggg", "gg1"]),
    // The integer forms are GLSL 1.30's. Mesa has them in every version, and shaders rely on that.
    (&["abs", "sign"], &["gg", "nn"]),
    (&["min", "max"], &["ggg", "gg1", "nnn", "nnI"]),
    (&["clamp"], &["gggg", "gg11", "nnnn", "nnII"]),
    (&["mix"], &["gggg", "ggg1"]),
    (&["step"], &["ggg", "g1g"]),
    (&["smoothstep"], &["gggg", "g11g"]),
    (&["length", "noise1"], &["1g"]),
    (&["distance", "dot"], &["1gg"]),
    (&["cross"], &["333"]),
    (&["faceforward"], &["gggg"]),
    (&["refract"], &["ggg1"]),
    (&["lessThan", "lessThanEqual", "greaterThan", "greaterThanEqual"], &["bvv", "bii"]),
    (&["equal", "notEqual"], &["bvv", "bii", "bbb"]),
    (&["any", "all"], &["Bb"]),
    (&["not"], &["bb"]),
    (&["noise2"], &["2g"]),
    (&["noise3"], &["3g"]),
    (&["noise4"], &["4g"]),
    (&["ftransform"], &["4"]),
];

/// A digit is that many floats, `I` is `int` and `B` is `bool`. The rest have `size` components: `g` is any float type
/// and `n` any integer type, and `v`, `i` and `b` are float, integer and boolean vectors.
fn letter_type(letter: u8, size: u8) -> Option<Type> {
    let scalar = match letter {
        b'1'..=b'4' => return Some(Type::float(letter - b'0')),
        b'g' => return Some(Type::float(size)),
        b'n' => return Some(Type::Basic(Shape::vector(Scalar::Int, size))),
        b'I' => return Some(Type::INT),
        b'B' => return Some(Type::BOOL),
        b'i' => Scalar::Int,
        b'b' => Scalar::Bool,
        _ => Scalar::Float,
    };
    (size > 1).then_some(Type::Basic(Shape::vector(scalar, size)))
}

/// Every form of the built-in function `name` that this shader may call.
pub fn overloads(name: &str, stage: StageKind, language: Language) -> Vec<Overload> {
    let listed = FUNCTIONS.iter().find_map(|(names, forms)| Some((*names.iter().find(|own| **own == name)?, forms)));
    let Some((name, forms)) = listed else {
        return lookups(name, stage, language).unwrap_or_else(|| matrix_functions(name, language));
    };
    let function = match (name, stage) {
        ("dFdx" | "dFdy" | "fwidth", StageKind::Vertex) | ("ftransform", StageKind::Fragment) => return Vec::new(),
        ("ftransform", _) => BuiltInFunction::FixedTransform,
        _ if name.starts_with("noise") => BuiltInFunction::Noise,
        _ => BuiltInFunction::Core(name),
    };
    let mut found = Vec::new();
    for (form, size) in forms.iter().flat_map(|form| (1..=4).map(move |size| (form, size))) {
        let types: Option<Vec<Type>> = form.bytes().map(|letter| letter_type(letter, size)).collect();
        let overload = types.map(|mut parameters| Overload { function, result: parameters.remove(0), parameters });
        found.extend(overload.filter(|overload| !found.contains(overload)));
    }
    found
}

fn matrix_functions(name: &str, language: Language) -> Vec<Overload> {
    let overload = |(columns, rows)| {
        let matrix = Type::Basic(Shape::matrix(columns, rows));
        let (name, parameters) = match name {
            "matrixCompMult" => ("matrixCompMult", vec![matrix.clone(); 2]),
            "outerProduct" if language.is_120() => ("outerProduct", vec![Type::float(rows), Type::float(columns)]),
            "transpose" if language.is_120() => ("transpose", vec![Type::Basic(Shape::matrix(rows, columns))]),
            _ => return None,
        };
        Some(Overload { function: BuiltInFunction::Core(name), result: matrix, parameters })
    };
    (2..=4).flat_map(|columns| (2..=4).map(move |rows| (columns, rows))).filter_map(overload).collect()
}

/// A look-up's name spells out its form, as in `shadow` `2D` `Proj` `Lod`.
fn lookups(name: &str, stage: StageKind, language: Language) -> Option<Vec<Overload>> {
    use SamplerTarget::{Cube, D1, D2, D3, Rectangle};
    let shadow = name.starts_with("shadow");
    let rest = name.strip_prefix(if shadow { "shadow" } else { "texture" })?;
    let targets = [("1D", D1), ("2DRect", Rectangle), ("2D", D2), ("3D", D3), ("Cube", Cube)];
    let (rest, target) = targets.into_iter().find_map(|(text, target)| Some((rest.strip_prefix(text)?, target)))?;
    let projective = rest.starts_with("Proj");
    let levels: &[Level] = match rest.strip_prefix("Proj").unwrap_or(rest) {
        "" if stage == StageKind::Fragment && target != Rectangle => &[Level::Implicit, Level::Bias],
        "" => &[Level::Implicit],
        "Lod" if target != Rectangle && (stage == StageKind::Vertex || language.texture_lod) => &[Level::Explicit],
        "GradARB" if language.texture_lod => &[Level::Gradients],
        _ => return None,
    };
    let sizes: &[u8] = match (target, shadow, projective) {
        (D3 | Cube, true, _) | (Cube, _, true) => return None,
        (Rectangle, ..) if !language.texture_rectangle => return None,
        (_, true, false) => &[3],
        (_, true, true) | (D3, _, true) => &[4],
        (_, false, false) => &[target.dimensions()],
        (_, false, true) => &[target.dimensions() + 1, 4],
    };
    let sampler = SamplerType { target, shadow };
    let overload = |level, coordinates| {
        let mut parameters = vec![Type::Sampler(sampler), Type::float(coordinates)];
        match level {
            Level::Implicit => {}
            Level::Bias | Level::Explicit => parameters.push(Type::FLOAT),
            Level::Gradients => parameters.resize(4, Type::float(target.dimensions())),
        }
        let function = BuiltInFunction::Lookup(Lookup { sampler, projective, coordinates, level });
        Overload { function, result: Type::float(4), parameters }
    };
    Some(levels.iter().flat_map(|&level| sizes.iter().map(move |&size| overload(level, size))).collect())
}
