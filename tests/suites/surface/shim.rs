//! The surface of the shim and its launcher.

use crate::Surface;
use gl_compat_tests::{Result, files_below, process};
use proc_macro2::{TokenStream, TokenTree};
use std::path::Path;
use std::{fs, process::Command};

pub fn output_of(program: &Path, arguments: &[&str]) -> Result<String> {
    Ok(process::run(Command::new(program).args(arguments))?.successful()?.stdout)
}

/// The names under which the shim is found, and what it exports.
pub fn libraries(launcher: &Path) -> Result<Surface> {
    let printed = output_of(launcher, &["libdir"])?;
    let folder = Path::new(printed.trim_end());
    let mut surface = symbols(&folder.join("libGL.so.1"))?;
    for entry in fs::read_dir(folder)? {
        surface.insert(format!("library {}", entry?.file_name().display()));
    }
    Ok(surface)
}

pub fn symbols(library: &Path) -> Result<Surface> {
    let table = output_of("nm".as_ref(), &["--dynamic", "--defined-only", &library.to_string_lossy()])?;
    Ok(table.lines().filter_map(|line| Some(format!("symbol {}", line.split_once(" T ")?.1))).collect())
}

/// The commands and flags in the left column of the launcher's help.
pub fn usage(help: &str) -> Surface {
    let mut surface = Surface::new();
    for form in help.lines().filter_map(|line| line.strip_prefix("  ")?.split("  ").next()) {
        let command = form.strip_prefix("gl-compat ").and_then(|rest| rest.split(' ').next());
        surface.extend(command.filter(|word| !word.starts_with('-')).map(|word| format!("command {word}")));
        surface.extend(form.split(' ').filter(|word| word.starts_with("--")).map(|word| format!("flag {word}")));
    }
    surface
}

/// The variables that a package's library or build script names in its code. The launcher only sets them.
pub fn variables(package: &Path) -> Result<Surface> {
    let mut surface = Surface::new();
    for file in files_below(package, "rs")? {
        let inside = file.strip_prefix(package)?;
        if inside.starts_with("build") || inside.starts_with("src") && !inside.starts_with("src/bin") {
            let tokens = fs::read_to_string(&file)?.parse().map_err(|error| format!("{}: {error}", file.display()))?;
            add_variables(tokens, &mut surface);
        }
    }
    Ok(surface)
}

fn add_variables(tokens: TokenStream, surface: &mut Surface) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => add_variables(group.stream(), surface),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let name = text.trim_start_matches('c').trim_matches('"');
                if name.starts_with("GL_COMPAT_") && !name.contains(' ') {
                    surface.insert(format!("variable {name}"));
                }
            }
            _ => {}
        }
    }
}
