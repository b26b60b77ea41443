//! The built-in functions on constant arguments.

use super::{BinaryOp, Constant, Scalar, Shape, Value, binary, matrix_product};

/// Calls a function whose arguments have been checked. `result` is its return type.
pub fn call(name: &str, arguments: &[&Constant], result: Shape) -> Option<Constant> {
    let first = arguments.first()?.values();
    let compare = |operator| first.iter().zip(arguments[1].values()).map(|(&a, &b)| binary(operator, a, b)).collect();
    Some(match name {
        "lessThan" => compare(BinaryOp::Less),
        "lessThanEqual" => compare(BinaryOp::LessEqual),
        "greaterThan" => compare(BinaryOp::Greater),
        "greaterThanEqual" => compare(BinaryOp::GreaterEqual),
        "equal" => compare(BinaryOp::Equal),
        "notEqual" => compare(BinaryOp::NotEqual),
        "any" => Value::Bool(first.iter().any(|value| value.as_bool())).into(),
        "all" => Value::Bool(first.iter().all(|value| value.as_bool())).into(),
        "not" => first.iter().map(|value| Value::Bool(!value.as_bool())).collect(),
        "outerProduct" => matrix_product(first, arguments[1].values(), 1),
        "transpose" => {
            let (columns, rows) = (usize::from(result.columns), usize::from(result.rows));
            (0..first.len()).map(|index| first[index % rows * columns + index / rows]).collect()
        }
        _ if result.scalar == Scalar::Int => (0..result.components())
            .map(|index| integer(name, arguments, index).map(Value::Int))
            .collect::<Option<_>>()?,
        _ => {
            let floats = |argument: &&Constant| argument.values().iter().map(|value| value.as_float()).collect();
            let arguments: Vec<Vec<f32>> = arguments.iter().map(floats).collect();
            let component =
                |index| geometric(name, &arguments, index).or_else(|| per_component(name, &arguments, index));
            (0..result.components()).map(|index| component(index).map(Value::Float)).collect::<Option<_>>()?
        }
    })
}

fn integer(name: &str, arguments: &[&Constant], index: usize) -> Option<i32> {
    let operand = |argument: &&Constant| argument.values()[index % argument.values().len()].as_int();
    Some(match (name, &arguments.iter().map(operand).collect::<Vec<_>>()[..]) {
        ("abs", &[x]) => x.wrapping_abs(),
        ("sign", &[x]) => x.signum(),
        ("min", &[x, y]) => x.min(y),
        ("max", &[x, y]) => x.max(y),
        ("clamp", &[x, low, high]) => x.max(low).min(high),
        _ => return None,
    })
}

fn geometric(name: &str, arguments: &[Vec<f32>], index: usize) -> Option<f32> {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    Some(match (name, arguments) {
        ("dot", [a, b]) => dot(a, b),
        ("length", [a]) => dot(a, a).sqrt(),
        ("distance", [a, b]) => a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt(),
        ("normalize", [a]) => a[index] / dot(a, a).sqrt(),
        ("cross", [a, b]) => a[(index + 1) % 3] * b[(index + 2) % 3] - a[(index + 2) % 3] * b[(index + 1) % 3],
        ("faceforward", [normal, incident, reference]) if dot(reference, incident) < 0.0 => normal[index],
        ("faceforward", [normal, ..]) => -normal[index],
        ("reflect", [incident, normal]) => incident[index] - 2.0 * dot(normal, incident) * normal[index],
        ("refract", [incident, normal, ratio]) => {
            let (ratio, cosine) = (ratio[0], dot(normal, incident));
            let k = 1.0 - ratio * ratio * (1.0 - cosine * cosine);
            if k < 0.0 { 0.0 } else { ratio * incident[index] - (ratio * cosine + k.sqrt()) * normal[index] }
        }
        _ => return None,
    })
}

fn per_component(name: &str, arguments: &[Vec<f32>], index: usize) -> Option<f32> {
    let operands: Vec<f32> = arguments.iter().map(|argument| argument[index % argument.len()]).collect();
    // Not `f32::clamp`, which panics when the bounds cross.
    let clamp = |x: f32, low: f32, high: f32| x.max(low).min(high);
    Some(match (name, &operands[..]) {
        ("radians", &[x]) => x.to_radians(),
        ("degrees", &[x]) => x.to_degrees(),
        ("sin", &[x]) => x.sin(),
        ("cos", &[x]) => x.cos(),
        ("tan", &[x]) => x.tan(),
        ("asin", &[x]) => x.asin(),
        ("acos", &[x]) => x.acos(),
        ("atan", &[x]) => x.atan(),
        ("atan", &[y, x]) => y.atan2(x),
        ("pow", &[x, y]) => x.powf(y),
        ("exp", &[x]) => x.exp(),
        ("log", &[x]) => x.ln(),
        ("exp2", &[x]) => x.exp2(),
        ("log2", &[x]) => x.log2(),
        ("sqrt", &[x]) => x.sqrt(),
        ("inversesqrt", &[x]) => x.sqrt().recip(),
        ("abs", &[x]) => x.abs(),
        ("sign", &[0.0]) | ("dFdx" | "dFdy" | "fwidth", _) => 0.0,
        ("sign", &[x]) => x.signum(),
        ("floor", &[x]) => x.floor(),
        ("ceil", &[x]) => x.ceil(),
        ("fract", &[x]) => x - x.floor(),
        ("mod", &[x, y]) => x - y * (x / y).floor(),
        ("min", &[x, y]) => x.min(y),
        ("max", &[x, y]) => x.max(y),
        ("clamp", &[x, low, high]) => clamp(x, low, high),
        ("mix", &[x, y, a]) => x * (1.0 - a) + y * a,
        ("step", &[edge, x]) => u8::from(x >= edge).into(),
        ("smoothstep", &[low, high, x]) => {
            let t = clamp((x - low) / (high - low), 0.0, 1.0);
            t * t * (3.0 - 2.0 * t)
        }
        ("matrixCompMult", &[x, y]) => x * y,
        _ => return None,
    })
}
