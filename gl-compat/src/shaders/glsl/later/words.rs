//! The words that mean something else in GLSL 3.30 than in a shader's own version.

use super::Unit;
use crate::shaders::glsl::preprocess::Extensions;

/// Stands before a name of the user's that would clash.
const PREFIX: &str = "glc_u_";

/// What the wrapper calls or defines, which a variable of the same name would hide or spoil.
const WRAPPER_WORDS: &str = "abs all any ceil clamp cross dot equal floatBitsToInt floatBitsToUint floor fract \
    greaterThan greaterThanEqual length lessThan lessThanEqual max min mix mod pow round sign step texelFetch trunc \
    BLOCK_SLOTS CONSTANT_SLOTS MANY_MATERIALS MANY_TRANSFORMS layout";
const KEYWORDS_OF_120: &str = "centroid invariant";
const PRECISIONS: &str = "lowp mediump highp precision";
const KEYWORDS_OF_SHADER4: &str = "uint uvec2 uvec3 uvec4 flat noperspective";
const KEYWORDS_OF_130: &str = "active case common filter partition smooth superp image1D image2D image3D imageCube";

const TARGETS: [&str; 8] = ["1DArray", "2DArray", "2DRect", "1D", "2D", "3D", "Cube", "Buffer"];

fn is_among(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|own| own == word)
}

/// A name or a log of the driver's, with the names that the user wrote.
pub fn as_written(text: &str) -> String {
    text.replace(PREFIX, "").replace("glc_main", "main").replace("glc_", "gl_")
}

/// The companion of a shadow sampler: a `mat2x4` that takes a comparison and 1 to what the depth mode makes of it.
pub fn spread_name(sampler: &str) -> String {
    format!("glc_spreadOf{sampler}")
}

/// `Proj`, `Lod` or `Grad`, and `Offset`, each of which may be missing.
fn is_form(form: &str) -> bool {
    let parts = [&["Proj"][..], &["Lod", "Grad"], &["Offset"]];
    let strip = |rest, part: &[&str]| part.iter().find_map(|word| str::strip_prefix(rest, word)).unwrap_or(rest);
    parts.into_iter().fold(form, strip).is_empty()
}

/// Core GLSL's function for one that names its sampler's type, and whether that one gave a `vec4` of a comparison.
pub fn core_function(name: &str) -> Option<(String, bool)> {
    let stem = ["textureSize", "texelFetch", "texture", "shadow"].into_iter().find(|stem| name.starts_with(stem))?;
    let form = TARGETS.iter().find_map(|target| name[stem.len()..].strip_prefix(target))?;
    let (form, is_shadow) = (form.strip_suffix("ARB").unwrap_or(form), stem == "shadow");
    is_form(form).then(|| (format!("{}{form}", if is_shadow { "texture" } else { stem }), is_shadow))
}

impl Unit {
    fn is_later_keyword(&self, word: &str) -> bool {
        let (version, has_shader4) = (self.language.version, self.has(Extensions::GPU_SHADER4));
        version < 130
            && (is_among(KEYWORDS_OF_130, word)
                || !has_shader4 && is_among(KEYWORDS_OF_SHADER4, word)
                || version < 120 && (is_among(PRECISIONS, word) || !has_shader4 && is_among(KEYWORDS_OF_120, word)))
    }

    /// What a name of the user's is in GLSL 3.30.
    pub(super) fn name_in_core(&self, word: &str, is_called: bool) -> String {
        let is_look_up = word == "textureSize" || word.strip_prefix("texture").is_some_and(is_form);
        let clashes = match is_called {
            true => is_look_up && self.language.version < 130 && self.declares_function(word),
            false => is_look_up || is_among(WRAPPER_WORDS, word),
        };
        format!(
            "{}{word}",
            if clashes || self.is_later_keyword(word) || self.is_later_built_in(word, is_called) { PREFIX } else { "" }
        )
    }

    /// A path such as `lights[1].step` in GLSL 3.30.
    pub(super) fn path_in_core(&self, path: &str) -> String {
        let in_core = |part: &str| {
            let (name, subscript) = part.split_at(part.find('[').unwrap_or(part.len()));
            self.name_in_core(name, false) + subscript
        };
        path.split('.').map(in_core).collect::<Vec<_>>().join(".")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn look_ups_lose_their_samplers_type() {
        assert_eq!(core_function("texture2DProjGradARB"), Some(("textureProjGrad".into(), false)));
        assert_eq!(core_function("shadow1DArrayLodOffset"), Some(("textureLodOffset".into(), true)));
        assert_eq!(core_function("texelFetch2DRectOffset"), Some(("texelFetchOffset".into(), false)));
        assert_eq!((core_function("texture2DBlurred"), core_function("textureLod")), (None, None));
    }
}
