//! Generated names. Every name of the user's gets a prefix, so none can be a keyword or a built-in of core GLSL.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::shaders::glsl::ast::Storage;
use crate::shaders::glsl::builtins::BuiltInVariable;
use crate::shaders::glsl::tree::Variable;
use crate::shaders::glsl::types::Struct;

/// Drivers may refuse long names, and the legacy language sets no limit.
const LONGEST: usize = 200;

/// `prefix` and `name` joined, with no two underscores in a row, which GLSL reserves. Different names stay different.
pub fn prefixed(prefix: &str, name: &str) -> String {
    if name.len() > LONGEST {
        let mut hasher = DefaultHasher::new();
        name.hash(&mut hasher);
        format!("{prefix}H{:016x}", hasher.finish())
    } else if name.starts_with('_') || name.contains("__") {
        format!("{prefix}E{}", name.replace('U', "UU").replace('_', "Ux"))
    } else {
        format!("{prefix}_{name}")
    }
}

pub fn global(variable: &Variable) -> String {
    let name = &variable.name;
    match (variable.built_in, variable.qualifiers.storage) {
        (None, Storage::Uniform) => prefixed("u", name),
        (None, Storage::Varying) => prefixed("v", name),
        (None, Storage::Attribute) => prefixed("a", name),
        (None, Storage::Plain | Storage::Const) => prefixed("g", name),
        (Some(BuiltInVariable::Core | BuiltInVariable::Constant), _) => name.to_string(),
        (Some(BuiltInVariable::Wrapper | BuiltInVariable::State), _) => name.replacen("gl_", "glc_", 1),
        (Some(BuiltInVariable::FragColor), _) => "glc_FragData[0]".to_owned(),
        (Some(BuiltInVariable::Attribute(slot)), _) => attribute_column(slot.index(), variable.ty.components()),
    }
}

/// The first `rows` components of the wrapper's attribute in `slot`.
pub fn attribute_column(slot: usize, rows: usize) -> String {
    if rows == 4 { format!("glc_attrib{slot}") } else { format!("glc_attrib{slot}.{}", &"xyz"[..rows]) }
}

pub fn field(of: &Struct, name: &str) -> String {
    if of.name.starts_with("gl_") { name.to_owned() } else { prefixed("m", name) }
}

/// The companion of the sampler variable or field with this generated name.
pub fn companion(sampler: &str) -> String {
    format!("c{sampler}")
}
