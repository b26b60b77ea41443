//! What GLSL 3.30 allows and a shader's own version does not. The driver judges it as 3.30, so the layer refuses these.

use super::Unit;
use super::declarations::{Declaration, Length};
use crate::ShaderKind;
use crate::shaders::glsl::log::Result;
use crate::shaders::glsl::preprocess::Extensions;

impl Unit {
    /// Whether it has what came with `version`, or sooner with any of `extensions`.
    fn has_since(&self, version: u32, extensions: Extensions) -> bool {
        self.language.version >= version || self.language.extensions.intersects(extensions)
    }

    /// Whether `word` is a type, a built-in variable or a built-in function only in later versions.
    pub(super) fn is_later_built_in(&self, word: &str, is_called: bool) -> bool {
        let (version, extensions) = match word {
            "gl_ClipDistance" => (130, Extensions::empty()),
            "gl_VertexID" => (130, Extensions::GPU_SHADER4),
            "gl_InstanceID" => (140, Extensions::GPU_SHADER4 | Extensions::DRAW_INSTANCED),
            "gl_InstanceIDARB" => (u32::MAX, Extensions::DRAW_INSTANCED),
            "gl_PrimitiveID" => (150, Extensions::GPU_SHADER4),
            "inverse" if is_called => (140, Extensions::empty()),
            "determinant" if is_called => (150, Extensions::empty()),
            "floatBitsToInt" | "floatBitsToUint" | "intBitsToFloat" | "uintBitsToFloat" => {
                (330, Extensions::BIT_ENCODING)
            }
            _ => match word.strip_prefix(['i', 'u']).unwrap_or(word) {
                "sampler2DMS" | "sampler2DMSArray" => (150, Extensions::MULTISAMPLE),
                _ => return false,
            },
        };
        !self.has_since(version, extensions)
    }

    pub(super) fn check_version(&self) -> Result<()> {
        for declaration in self.declarations.iter().filter(|declaration| declaration.function.is_none()) {
            if let Some(feature) = self.later_feature(declaration) {
                refuse!(self.tokens[declaration.range.start].at, "this version of GLSL does not allow {feature}");
            }
        }
        if self.language.version == 130
            && !self.has(Extensions::UNIFORM_BLOCKS)
            && let Some(word) = self.tokens.iter().find(|token| token.is("packed") || token.is("row_major"))
        {
            refuse!(word.at, "`{}' is a reserved word", word.text);
        }
        let built_in = ["gl_FragColor", "gl_FragData"].into_iter().find_map(|name| self.uses(name).next());
        let mut outputs = self.variables().filter(|(declaration, _)| self.is_output(declaration));
        if let Some((at, (_, own))) = built_in.zip(outputs.find(|(_, variable)| self.mentions(&variable.name)))
            && self.kind == ShaderKind::Fragment
        {
            refuse!(self.tokens[at].at, "the shader writes both `{}' and a built-in colour", own.name);
        }
        Ok(())
    }

    fn later_feature(&self, declaration: &Declaration) -> Option<String> {
        let has_qualifier = |name: &&str| match *name {
            "location" | "index" => self.has_since(330, Extensions::LOCATIONS),
            "origin_upper_left" | "pixel_center_integer" => self.has_since(150, Extensions::COORD_CONVENTIONS),
            _ => self.has_since(140, Extensions::UNIFORM_BLOCKS),
        };
        if let Some(name) = declaration.layout_names().find(|name| !has_qualifier(name)) {
            return Some(format!("the layout qualifier `{name}'"));
        }
        let (is_input, is_before_150) = (self.is_input(declaration), self.language.version < 150);
        let is_structure = declaration.members.is_some()
            || self.declarations.iter().any(|other| other.members.is_some() && other.ty == declaration.ty);
        let has_array = declaration.declarators.iter().any(|declarator| declarator.length != Length::NoArray);
        let is_interpolated_varying = declaration.is("varying") && declaration.interpolation().is_some();
        let faults = [
            (declaration.is("attribute") && declaration.layout("location").is_some(), "a location on `attribute'"),
            (declaration.is_block && !self.has_since(140, Extensions::UNIFORM_BLOCKS), "blocks"),
            (
                is_before_150 && is_structure && (is_input || self.is_output(declaration)),
                "structures as inputs or outputs",
            ),
            (is_before_150 && is_input && has_array && self.kind == ShaderKind::Vertex, "arrays of attributes"),
            (is_interpolated_varying && !self.has(Extensions::GPU_SHADER4), "an interpolation qualifier on `varying'"),
        ];
        faults.into_iter().find(|&(is_there, _)| is_there).map(|(_, feature)| feature.into())
    }
}
