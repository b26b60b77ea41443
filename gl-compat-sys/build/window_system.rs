//! Writes the `glX*` and `egl*` functions, and typed calls to the driver's own.

use crate::registry::{Command, Registry};
use crate::{Result, table};
use std::{fmt::Write, fs, path::Path};

/// Functions that the system's libGL exports and that glx.xml lacks.
const UNREGISTERED: &str = "<registry><commands>
<command><proto>void *<name>glXAllocateMemoryNV</name></proto><param>GLsizei <name>size</name></param>
  <param>float <name>read</name></param><param>float <name>write</name></param>
  <param>float <name>priority</name></param></command>
<command><proto>void <name>glXFreeMemoryNV</name></proto><param>void *<name>pointer</name></param></command>
<command><proto>const char *<name>glXGetDriverConfig</name></proto><param>const char *<name>name</name></param></command>
<command><proto>int <name>glXGetRefreshRateSGI</name></proto><param>unsigned int *<name>rate</name></param></command>
<command><proto>const char *<name>glXGetScreenDriver</name></proto><param>Display *<name>display</name></param>
  <param>int <name>screen</name></param></command>
</commands></registry>";

pub fn write(out: &Path) -> Result {
    let mut glx = Registry::parse(khronos_api::GLX_XML)?;
    glx.commands.extend(Registry::parse(UNREGISTERED.as_bytes())?.commands);
    let egl = Registry::parse(khronos_api::EGL_XML)?;
    write_api(out, "glx", &glx, |_| true)?;
    // The system's libEGL exports no extension, and programs take that to mean that they must ask for one.
    write_api(out, "egl", &egl, |name| egl.versions.iter().any(|version| version.commands.contains(name)))
}

fn write_api(out: &Path, api: &str, registry: &Registry, is_exported: impl Fn(&String) -> bool) -> Result {
    let lines = table::read_file(format!("entry_points/window_system/{api}.txt").as_ref())?;
    let bindings = table::bind_named(&lines, registry)?;
    let (mut driver, mut exports, mut listing) = (String::new(), String::new(), String::new());
    for (name, command) in &registry.commands {
        let expression = bindings.get(name.as_str()).map(|binding| binding.line.expression.as_str());
        if expression.is_none() && !is_exported(name) {
            continue;
        }
        let signature = format!("{name}({}) -> {}", command.declarations(), command.returns);
        writeln!(driver, "driver_function!(c\"{name}\", {signature});")?;
        let attribute = if is_exported(name) { "#[unsafe(no_mangle)] " } else { "" };
        let mut body = expand(expression.unwrap_or("$driver"), name, command);
        // Which GLX serves the process is settled by the first call that names a display.
        if api == "glx" && command.parameters.first().is_some_and(|first| matches!(&*first.name, "dpy" | "display")) {
            body = format!("choice::settle({}); {body}", command.parameters[0].name);
        }
        writeln!(exports, "entry_point!({attribute}{signature}, {{ {body} }});")?;
        writeln!(listing, "    (c\"{name}\", Address({name} as *mut c_void)),")?;
    }
    writeln!(exports, "static ALL: &[(&CStr, Address)] = &[\n{listing}];")?;
    fs::write(out.join(format!("{api}_driver.rs")), driver)?;
    Ok(fs::write(out.join(format!("{api}_entry_points.rs")), exports)?)
}

fn expand(expression: &str, name: &str, command: &Command) -> String {
    let mut rust = expression.replace("$driver", &format!("driver::{name}($all)")).replace("$all", &command.names());
    for (position, parameter) in command.parameters.iter().enumerate().rev() {
        rust = rust.replace(&format!("${position}"), &parameter.name);
    }
    rust
}
