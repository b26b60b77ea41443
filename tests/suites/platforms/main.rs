//! What `make test-platforms` runs besides the C tests: the launcher with both word sizes, the embedding library, the
//! Rust crate on other machines, and the packages.

mod embedding;
mod gallery;
mod launcher;
mod packages;

use gl_compat_tests::{Result, process};
use std::process::Command;

fn output_of(command: &mut Command) -> Result<String> {
    Ok(process::run(command)?.successful()?.stdout)
}
