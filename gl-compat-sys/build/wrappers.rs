//! Writes every `gl*` function, as a use of one of the macros in `src/gl/entry_points.rs`.

use crate::registry::{Command, Registry};
use crate::table::{Binding, Bindings};
use crate::{Result, expression};
use std::{collections::BTreeSet, fmt::Write};

/// Vendor functions that the system's libGL exports and that gl.xml lacks.
const UNREGISTERED: &str = include_str!("unregistered.txt");

fn names(registry: &Registry) -> BTreeSet<&str> {
    // Their signatures are unknown, and on Windows a function must take its arguments off the stack.
    let unregistered = if std::env::var_os("CARGO_CFG_WINDOWS").is_some() { "" } else { UNREGISTERED };
    registry.commands.keys().map(String::as_str).chain(unregistered.split_whitespace()).collect()
}

/// The table of names, for `src/gl/symbols.rs`.
pub fn symbols(registry: &Registry) -> String {
    let names: Vec<String> = names(registry).iter().map(|name| format!("    c\"{name}\",\n")).collect();
    format!("pub const COUNT: usize = {};\npub static NAMES: [&CStr; COUNT] = [\n{}];\n", names.len(), names.concat())
}

pub fn source(registry: &Registry, bindings: &Bindings, has_assembly: bool) -> Result<String> {
    let names = names(registry);
    let mut source = String::new();
    for (index, &name) in names.iter().enumerate() {
        if let Some(binding) = bindings.get(name) {
            let body = body(binding, bindings).map_err(|error| format!("{}: {name}: {error}", binding.line.place))?;
            let line = binding.line;
            let raise = if line.now { "report" } else { "fail" };
            let error_value = line.error_value.as_deref().unwrap_or("Zero::ZERO");
            let signature = signature(binding.command);
            writeln!(
                source,
                "emulated!({index}, {name}{signature}, {raise}, {error_value}, {}, |gl| {{",
                !line.unmasked
            )?;
            writeln!(source, "    /* {} */ {body}\n}});", line.place)?;
        } else if has_assembly {
            writeln!(source, "thunk!({index}, {name});")?;
        } else {
            let signature = registry.commands.get(name).map_or("() -> usize".into(), signature);
            writeln!(source, "thunk!({index}, {name}{signature});")?;
        }
    }
    let is_emulated: Vec<_> = names.iter().map(|name| bindings.contains_key(name)).collect();
    writeln!(source, "#[cfg(windows)]\nstatic IS_EMULATED: [bool; symbols::COUNT] = {is_emulated:?};")?;
    writeln!(source, "static ADDRESSES: [Address; symbols::COUNT] = [")?;
    for name in names {
        writeln!(source, "    Address({name} as *mut c_void),")?;
    }
    Ok(source + "];\n")
}

/// The parameters, each with the way to show it, and the return type.
fn signature(command: &Command) -> String {
    let parameters = command.list(|parameter| {
        let shown_as = match &*parameter.rust_type {
            _ if parameter.is_enum => "Enum",
            _ if parameter.is_pointer() => "Pointer",
            "f32" => "Float",
            "f64" => "Double",
            _ => "Integer",
        };
        format!("{}: {} as {shown_as}", parameter.name, parameter.rust_type)
    });
    format!("({parameters}) -> {}", command.returns)
}

fn body(binding: &Binding, all: &Bindings) -> Result<String> {
    let check = if binding.line.now && !binding.line.anywhere { "gl.check_outside_begin()?; " } else { "" };
    Ok(format!("{check}{}", expression::expand(binding, all)?))
}
