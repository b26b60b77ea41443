//! A call's name and arguments for messages.

use gl_compat::{Buffers, consts};
use std::{ffi::c_void, fmt};

/// A call as the program made it. Displays as `glDepthFunc(func = GL_LEQUAL)`, or with `#` as `glDepthFunc(GL_LEQUAL)`.
pub struct Call<'a> {
    pub name: &'static str,
    pub arguments: &'a [(&'static str, Value)],
}

/// One argument.
#[derive(Clone, Copy)]
pub enum Value {
    Enum(u32),
    Integer(i64),
    Float(f32),
    Double(f64),
    Pointer(*const c_void),
}

const PRIMITIVES: [&str; 10] = [
    "POINTS",
    "LINES",
    "LINE_LOOP",
    "LINE_STRIP",
    "TRIANGLES",
    "TRIANGLE_STRIP",
    "TRIANGLE_FAN",
    "QUADS",
    "QUAD_STRIP",
    "POLYGON",
];

impl fmt::Display for Call<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}(", self.name)?;
        for (position, &(name, value)) in self.arguments.iter().enumerate() {
            out.write_str(if position == 0 { "" } else { ", " })?;
            if !out.alternate() {
                write!(out, "{} = ", name.trim_end_matches('_'))?;
            }
            let draws = name == "mode" && (self.name == "glBegin" || self.name.contains("Draw"));
            // These two are declared as numbers, but often hold names.
            let named = |number: f64| {
                consts::name_of(number as u32)
                    .filter(|_| matches!(name, "param" | "internalformat") && number.fract() == 0.0)
            };
            match value {
                _ if let Some(names) = buffer_names(self.name, name, value) => {
                    write!(out, "{names}")
                }
                Value::Enum(mode @ ..10) if draws => write!(out, "GL_{}", PRIMITIVES[mode as usize]),
                Value::Enum(value) if let Some(name) = consts::name_of(value) => write!(out, "{name}"),
                Value::Integer(value) if let Some(name) = named(value as f64) => write!(out, "{name}"),
                Value::Float(value) if let Some(name) = named(value.into()) => write!(out, "{name}"),
                Value::Enum(value) => write!(out, "{value:#06x}"),
                Value::Integer(value) => write!(out, "{value}"),
                Value::Float(value) => write!(out, "{value}"),
                Value::Double(value) => write!(out, "{value}"),
                Value::Pointer(value) => write!(out, "{value:p}"),
            }?;
        }
        write!(out, ")")
    }
}

/// The mask of a clear or a blit as C would have it.
fn buffer_names(function: &str, parameter: &str, value: Value) -> Option<String> {
    let bits = match value {
        _ if parameter != "mask" || function != "glClear" && !function.starts_with("glBlit") => return None,
        Value::Enum(bits) => bits,
        Value::Integer(bits) => bits as u32,
        _ => return None,
    };
    let buffers = Buffers::from_bits(bits).filter(|buffers| !buffers.is_empty())?;
    Some(buffers.iter_names().map(|(name, _)| format!("GL_{name}_BUFFER_BIT")).collect::<Vec<_>>().join(" | "))
}
