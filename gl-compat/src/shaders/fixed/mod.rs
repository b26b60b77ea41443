//! The fixed-function stages: GLSL files, specialised by small keys.
//!
//! A key holds only what changes the shader's text, and is normalised: two states that draw alike have one key. Numbers
//! are in the uniform blocks.

mod fragment;
mod pixel_lighting;
mod vertex;

pub use fragment::{FragmentKey, Lookup};
pub use vertex::VertexKey;

/// The `vec4`s in the longest transform and the longest material.
pub const TRANSFORM_SLOTS: usize = 11;
pub const MATERIAL_SLOTS: usize = 8;
/// A vertex's tag is 1, plus the place of its transform, plus this many times that of its material after the first.
pub const TAG_RADIX: usize = 4096;

/// `#define` lines for switches.
pub(super) fn defines(switches: &[(&str, bool)]) -> String {
    switches.iter().map(|(name, on)| format!("#define {name} {}\n", u8::from(*on))).collect()
}

/// The name of the function, if this line is the whole of a helper that a key may choose.
fn helper_name(line: &str) -> Option<&str> {
    let (name, _) = line.strip_prefix("vec4 ").or(line.strip_prefix("float "))?.split_once('(')?;
    (name.starts_with(|first: char| first.is_ascii_uppercase()) && line.ends_with('}')).then_some(name)
}

/// `text` without the helpers that `choices` does not name. A driver compiles even what is never called.
fn without_spare_helpers(text: &str, choices: &str) -> String {
    let words: Vec<&str> = choices.split(|letter: char| !letter.is_ascii_alphanumeric()).collect();
    let paragraphs = text.split("\n\n").filter_map(|paragraph| {
        let kept: Vec<&str> =
            paragraph.lines().filter(|line| helper_name(line).is_none_or(|name| words.contains(&name))).collect();
        let is_emptied = kept.len() < paragraph.lines().count() && kept.iter().all(|line| line.starts_with("//"));
        (!is_emptied).then(|| kept.join("\n") + "\n")
    });
    paragraphs.collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_chosen_helpers_are_left() {
        let text =
            "// Top.\n\n// Spare.\nvec4 Add(vec4 a) { return a; }\n\n// Used.\nvec4 AddSigned(vec4 a) { return a; }\n";
        let expected = "// Top.\n\n// Used.\nvec4 AddSigned(vec4 a) { return a; }\n";
        assert_eq!(without_spare_helpers(text, "#define STEP AddSigned(color)"), expected);
    }
}
