//! Writes the `GL_*` constants from the Khronos registry, so that no enum value is typed by hand.

use std::{collections::BTreeMap, env, error::Error, fmt::Write, fs, path::Path};

const VENDORS: &str = "AMD ANGLE APPLE ARM ATI HP IBM IMG INGR INTEL MESA NV NVX OES OML PGI QCOM SGI SGIS SGIX SUN";

fn main() -> Result<(), Box<dyn Error>> {
    // Where glow calls WebGL through `web_sys`, and has no loader.
    println!("cargo::rustc-check-cfg=cfg(web_sys)");
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" && env::var("CARGO_CFG_TARGET_OS")? != "emscripten" {
        println!("cargo::rustc-cfg=web_sys");
    }
    let xml = std::str::from_utf8(khronos_api::GL_XML)?.trim_start_matches('\u{feff}');
    let registry = roxmltree::Document::parse(xml)?;
    let (mut constants, mut names) = (BTreeMap::new(), BTreeMap::new());
    // A page is downloaded, so it goes without the names that only one vendor's extension has.
    let is_page = env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32";
    let is_wanted = |name: &str| {
        !is_page || !name.rsplit('_').next().is_some_and(|last| VENDORS.split(' ').any(|vendor| vendor == last))
    };
    for node in registry.descendants().filter(|node| node.has_tag_name("enum")) {
        let (Some(name), Some(value)) = (node.attribute("name"), node.attribute("value")) else { continue };
        let value = value.strip_prefix("0x").map_or_else(|| value.parse(), |hex| u32::from_str_radix(hex, 16));
        if let (Ok(value), None | Some("gl")) = (value, node.attribute("api")) {
            constants.insert(name.trim_start_matches("GL_"), value);
            // The registry lists a value's plain name before its vendors' names.
            if (0x200..0x10000).contains(&value) && !name.contains("_BIT") && is_wanted(name) {
                names.entry(value).or_insert(name);
            }
        }
    }
    let mut source = String::new();
    for (name, value) in constants {
        // An identifier cannot start with a digit, so `GL_2D` keeps its prefix.
        let prefix = if name.starts_with(|first: char| first.is_ascii_digit()) { "GL_" } else { "" };
        writeln!(source, "pub const {prefix}{name}: u32 = {value:#x};")?;
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("consts.rs"), source)?;
    let names: String = names.iter().map(|(value, name)| format!("{value:x} {name}\n")).collect();
    fs::write(Path::new(&env::var("OUT_DIR")?).join("names.txt"), names)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
