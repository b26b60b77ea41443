//! The documented Rust API, from rustdoc's JSON.

use crate::Surface;
use gl_compat_tests::{Result, cargo, target_folder};
use public_api::{PublicItem, tokens::Token};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{collections::BTreeSet, fs};

const UNSTABLE_TRAITS: [&str; 3] = ["core::Freeze", "core::UnsafeUnpin", "core::StructuralPartialEq"];

pub fn api(workspace: &Path, package: &str) -> Result<Surface> {
    let json = run_rustdoc(workspace, package)?;
    let mut documentation: Value = serde_json::from_slice(&fs::read(&json)?)?;
    // Rustdoc's own filter would also drop what a hidden module holds and the root exports in plain view.
    let index = documentation["index"].as_object_mut().ok_or("rustdoc's JSON has no index")?;
    index.retain(|_, item| !item["attrs"].to_string().contains("doc(hidden)"));
    fs::write(&json, documentation.to_string())?;
    let items = public_api::Builder::from_rustdoc_json(&json).omit_blanket_impls(true).build();
    let items = items.map_err(|error| format!("update `public-api` to read this toolchain's JSON: {error}"))?;

    let index = &documentation["index"];
    let modules =
        items.items().filter_map(|item| Some(item.to_string().strip_prefix("pub mod ")?.to_owned())).collect();
    let public: BTreeSet<u64> = items.items().map(|item| item.id().0.into()).collect();
    let implements_hidden_trait = |id: u32| {
        let implemented = &index[id.to_string()]["inner"]["impl"]["trait"]["id"];
        let is_own = documentation["paths"][implemented.to_string()]["crate_id"] == 0;
        is_own && implemented.as_u64().is_some_and(|id| !public.contains(&id))
    };
    let mut surface = Surface::new();
    for item in items.items() {
        let line = signature(item, &modules);
        // Gaining an automatic trait breaks nobody, and some of them are the compiler's own business.
        let is_no_promise = line.contains(" !") && line.starts_with("impl")
            || UNSTABLE_TRAITS.iter().any(|name| line.contains(name))
            || [Some(item.id()), item.parent_id()].into_iter().flatten().any(|id| implements_hidden_trait(id.0));
        if is_no_promise {
            continue;
        }
        // Nobody else can implement a sealed trait.
        if let Some(members) = closed_set(index, item.id().0).filter(|_| !item.to_string().contains("::sealed::")) {
            surface.insert(format!("rust {line} has exactly {{{}}}", members.join(", ")));
        }
        surface.insert(format!("rust {}", line.trim_start_matches("#[non_exhaustive] ")));
    }
    Ok(surface)
}

fn run_rustdoc(workspace: &Path, package: &str) -> Result<PathBuf> {
    // Build scripts watch RUSTC_BOOTSTRAP, so in the usual folder it would have everything rebuilt.
    let target = target_folder().join("surface").join(package);
    let json = target.join(format!("doc/{}.json", package.replace('-', "_")));
    // Cargo would take the file for current, though it has been filtered, or is of another checkout.
    let _ = fs::remove_file(&json);
    let mut rustdoc = cargo();
    rustdoc.args(["rustdoc", "--lib", "--package", package, "-Zunstable-options", "--output-format=json"]);
    rustdoc.arg("--target-dir").arg(target).args(["--", "--document-hidden-items"]);
    let output = rustdoc.env("RUSTC_BOOTSTRAP", "1").current_dir(workspace).output()?;
    if !output.status.success() {
        return Err(format!("rustdoc failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(json)
}

/// The item's line. Of the modules in a path, only the crate's public ones are kept.
fn signature(item: &PublicItem, public_modules: &BTreeSet<String>) -> String {
    let tokens: Vec<&Token> = item.tokens().collect();
    let (mut line, mut at) = (String::new(), 0);
    while let Some(token) = tokens.get(at) {
        let mut path = token.text().to_owned();
        at += 1;
        while let (Token::Identifier(_), [one, Token::Identifier(module), two, ..]) = (token, &tokens[at..])
            && [one.text(), two.text()] == ["::"; 2]
        {
            path = Some(format!("{path}::{module}")).filter(|longer| public_modules.contains(longer)).unwrap_or(path);
            at += 2;
        }
        line += &path;
    }
    line
}

/// What a user's `match`, struct literal or `impl` spells out in full, so that an addition breaks it.
fn closed_set(index: &Value, id: u32) -> Option<Vec<&str>> {
    let item = &index[id.to_string()];
    let (kind, inner) = item["inner"].as_object()?.iter().next()?;
    let is_open = item["attrs"].to_string().contains("non_exhaustive");
    let has_hidden = |list: &Value| list["has_stripped_fields"] == true || list["has_stripped_variants"] == true;
    let ids = match kind.as_str() {
        _ if is_open => return None,
        "enum" if !has_hidden(inner) => &inner["variants"],
        "struct" if inner["kind"]["tuple"].is_array() => &inner["kind"]["tuple"],
        "struct" if !has_hidden(&inner["kind"]["plain"]) => &inner["kind"]["plain"]["fields"],
        "variant" if !has_hidden(&inner["kind"]["struct"]) => &inner["kind"]["struct"]["fields"],
        "trait" => &inner["items"],
        _ => return None,
    };
    let members = ids.as_array()?.iter().map(|id| &index[id.to_string()]);
    let required = members.filter(|member| member["inner"]["function"]["has_body"] != true);
    // A tuple's private field has no name.
    let mut names = required.map(|member| member["name"].as_str()).collect::<Option<Vec<_>>>()?;
    names.sort_unstable();
    Some(names)
}
