//! Writes `docs/coverage.md`, which a test compares with the committed page.

use crate::Result;
use crate::registry::{Feature, Registry};
use crate::table::Bindings;
use std::{collections::BTreeSet, fmt::Write};

const INTRODUCTION: &str = "\
# Coverage

`make coverage` writes this page from the tables in `gl-compat-sys/entry_points/`, and a test fails when it is stale.

It lists what a legacy context does with each function of OpenGL 1.0 to 3.3, and of each later version or extension
that has an emulated function. Any other `gl*` function sets `GL_INVALID_OPERATION` and says so once on stderr. Some
extensions appear only because they have another name for a core function; `gl-compat info` prints the ones that are
advertised. In a context that is the driver's own, every function goes to the driver.
";

pub fn page(registry: &Registry, bindings: &Bindings) -> Result<String> {
    let mut summary = format!("{INTRODUCTION}\n| Version or extension | Emulated | Functions |\n|---|---:|---:|\n");
    let mut details = String::new();
    for Feature { name, commands } in registry.versions.iter().chain(&registry.extensions) {
        let commands: BTreeSet<&str> = commands.iter().map(String::as_str).collect();
        let emulated = commands.iter().filter(|command| bindings.contains_key(*command)).count();
        let is_legacy = matches!(name.strip_prefix("GL_VERSION_"), Some(version) if version < "4");
        if emulated == 0 && !is_legacy {
            continue;
        }
        writeln!(summary, "| [{name}](#{}) | {emulated} | {} |", name.to_lowercase(), commands.len())?;
        writeln!(details, "\n## {name}\n\n| Function | Status |\n|---|---|")?;
        for command in commands {
            let status = if bindings.contains_key(command) { "emulated" } else { "not implemented" };
            writeln!(details, "| `{command}` | {status} |")?;
        }
    }
    Ok(summary + &details)
}
