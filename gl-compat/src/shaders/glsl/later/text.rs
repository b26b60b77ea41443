//! Writes a shader out again, with each token on the line that the user gave it.

use super::Unit;
use super::declarations::{Declaration, Declarator, Length, closing};
use super::legacy::{self, INPUTS};
use super::words::{core_function, spread_name};
use crate::ShaderKind;
use crate::shaders::glsl::builtins::{self, BuiltInVariable};
use crate::shaders::glsl::lexer::TokenKind;
use crate::shaders::glsl::log::Position;
use crate::shaders::glsl::preprocess::Extensions;
use crate::shaders::glsl::types::Type;
use crate::shaders::translate::StageKind;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// How much of a shader is changed, besides being put in core GLSL 3.30.
#[derive(Clone, Copy)]
pub struct Style {
    /// It becomes a stage, so its `main` is renamed and it reads its built-in inputs from globals.
    pub is_stage: bool,
    /// Its outputs go to the wrapper, and not to a geometry shader.
    pub is_wrapped: bool,
    /// It is written after the wrapper's globals.
    pub follows_wrapper: bool,
    /// The user's inputs become globals.
    pub keeps_inputs: bool,
}

impl Style {
    pub const JUDGED: Self = Self { is_stage: false, is_wrapped: false, follows_wrapper: false, keeps_inputs: true };
    pub const STAGE: Self = Self { is_stage: true, is_wrapped: true, ..Self::JUDGED };
}

/// The members of [`INPUTS`], each with its length if it is an array.
pub type Members = [(String, Option<u32>)];

/// The block in which a vertex shader hands a geometry shader its legacy outputs.
pub fn block(direction: &str, members: &Members, instance: &str) -> String {
    let member = |(name, length): &(String, Option<u32>)| {
        let ty = builtins::variable(name, StageKind::Vertex)?.ty;
        Some(legacy::declarator(name, &length.map_or(ty.clone(), |_| ty.element().clone().array(*length))) + "; ")
    };
    let members: String = members.iter().filter_map(member).collect();
    if members.is_empty() { members } else { format!("{direction} glc_PerVertex {{ {members}}} {instance};\n") }
}

/// What stands in place of some tokens.
type Edits = BTreeMap<usize, (usize, String)>;

impl Unit {
    /// The shader without its first lines. A geometry shader's `inputs` may be left for it to find.
    pub(super) fn text(&self, style: Style, inputs: &Members) -> String {
        let mut edits = Edits::new();
        self.declarations.iter().for_each(|declaration| self.edit_declaration(declaration, style, &mut edits));
        let mut writer = Writer { text: self.prelude(style, inputs), at: None };
        self.write(0..self.tokens.len(), style, &edits, |at, text| writer.put(at, text));
        writer.text + "\n"
    }

    /// Some tokens, on one line.
    pub(super) fn excerpt(&self, range: Range<usize>, style: Style) -> String {
        let mut line = String::new();
        self.write(range, style, &Edits::new(), |_, text| line.extend([text, " "]));
        line
    }

    fn write(
        &self,
        Range { start: mut at, end }: Range<usize>,
        style: Style,
        edits: &Edits,
        mut put: impl FnMut(Position, &str),
    ) {
        let mut shadow_ends = Vec::new();
        while at < end {
            let token = &self.tokens[at];
            if let Some((next, text)) = edits.get(&at) {
                put(token.at, text);
                at = *next;
                continue;
            }
            let is_look_up = self.is_called(at) && !self.declares_function(&token.text);
            match is_look_up.then(|| core_function(&token.text)).flatten() {
                Some((function, true)) => {
                    // Where the sampler is not known, as for the default depth mode.
                    let luminance = || "mat2x4(1, 1, 1, 0, 0, 0, 0, 1)".into();
                    put(token.at, &format!("({} * vec2({function}", self.spread_of_call(at).unwrap_or_else(luminance)));
                    shadow_ends.push(closing(&self.tokens, at + 1));
                }
                Some((function, false)) => put(token.at, &function),
                None if token.kind == TokenKind::Word => put(token.at, &self.word(at, style)),
                None if shadow_ends.pop_if(|end| *end == at).is_some() => put(token.at, "), 1.0))"),
                None => put(token.at, &token.text),
            }
            at += 1;
        }
    }

    /// The uniform that makes a `vec4` of the comparison which the call at `at` does, if that names a global sampler.
    fn spread_of_call(&self, at: usize) -> Option<String> {
        let sampler =
            self.tokens.get(at + 2).filter(|_| self.tokens[at].text.starts_with("shadow") && self.is_called(at))?;
        let is_it = |(declaration, variable): (&Declaration, &Declarator)| {
            declaration.is("uniform") && variable.name == sampler.text && variable.length == Length::NoArray
        };
        self.variables().any(is_it).then(|| spread_name(&sampler.text))
    }

    fn word(&self, at: usize, style: Style) -> String {
        let (word, has_shader4) = (&*self.tokens[at].text, self.has(Extensions::GPU_SHADER4));
        let before_out = self.tokens.get(at + 1).is_some_and(|next| next.is("out"));
        let is_vertex_stage = style.is_stage && self.kind == ShaderKind::Vertex;
        match word {
            _ if self.is_member(at) && self.has_legacy_member(word) => return legacy::renamed(word),
            _ if self.is_member(at) => {}
            "gl_PointSize" if self.declarations.iter().any(|block| block.is("in") && block.declares_at(at)) => {}
            "gl_FragColor" if self.is_rewritten(word, style) => return "glc_FragData[0]".into(),
            _ if self.is_rewritten(word, style) || self.built_in_structure(word).is_some() => {
                return legacy::renamed(word);
            }
            _ if self.is_later_built_in(word, false) => {}
            "gl_InstanceIDARB" => {
                return format!("gl{}_InstanceID", ["", "c"][usize::from(style.is_stage)]);
            }
            "gl_VertexID" | "gl_InstanceID" if is_vertex_stage => return legacy::renamed(word),
            "main" if style.is_stage => return "glc_main".into(),
            "EmitVertex" if style.is_stage && self.kind == ShaderKind::Geometry => return "glc_emit".into(),
            "attribute" if self.kind == ShaderKind::Vertex => return "in".into(),
            "varying" if before_out => return String::new(),
            "varying" => return if self.kind == ShaderKind::Fragment { "in" } else { "out" }.into(),
            // The probe's offsets must be those of every program that is linked later.
            "packed" if style.is_stage => return "shared".into(),
            "truncate" if has_shader4 && self.is_called(at) && !self.declares_function(word) => return "trunc".into(),
            _ => {}
        }
        self.name_in_core(word, self.is_called(at))
    }

    /// Whether `name` is a built-in variable for which the text has a global.
    fn is_rewritten(&self, name: &str, style: Style) -> bool {
        self.built_in(name).is_some() && (name != "gl_PointSize" || style.is_wrapped)
    }

    /// Declares the built-ins that the shader names.
    fn prelude(&self, style: Style, inputs: &Members) -> String {
        let words = self.tokens.iter().map(|token| &*token.text).filter(|word| word.starts_with("gl_"));
        let names: BTreeSet<&str> =
            words.map(|name| if name == "gl_FragColor" { "gl_FragData" } else { name }).collect();
        let (mut structures, mut text) = (BTreeMap::new(), String::new());
        for name in names {
            let variable = self.built_in(name).filter(|_| self.is_rewritten(name, style));
            let ty = variable.as_ref().map(|variable| variable.ty.element().clone()).or(self.built_in_structure(name));
            if let Some(Type::Struct(definition)) = ty {
                let fields: String = definition.fields.iter().map(|(name, ty)| format!("{ty} {name}; ")).collect();
                let name = legacy::renamed(&definition.name);
                structures.insert(name.clone(), format!("struct {name} {{ {fields}}};\n"));
            }
            let Some(variable) = variable else { continue };
            let is_uniform = variable.home == BuiltInVariable::State || variable.read_only && !style.is_stage;
            if !(style.follows_wrapper && variable.home == BuiltInVariable::Wrapper) {
                text += &format!(
                    "{}{};\n",
                    if is_uniform { "uniform " } else { "" },
                    legacy::declarator(name, &variable.ty)
                );
            }
        }
        let spreads: BTreeSet<_> = (0..self.tokens.len()).filter_map(|at| self.spread_of_call(at)).collect();
        text.extend(spreads.into_iter().map(|name| format!("uniform mat2x4 {name};\n")));
        match self.kind {
            ShaderKind::Vertex if style.is_stage => text += "int glc_VertexID, glc_InstanceID;\n",
            ShaderKind::Geometry if style.is_stage => text += &(block("in", inputs, "glc_in[]") + "void glc_emit();\n"),
            ShaderKind::Geometry => {
                let members: Vec<_> = self.legacy_inputs().map(|at| (self.tokens[at].text.to_string(), None)).collect();
                text += &block("in", &Vec::from_iter(BTreeSet::from_iter(members)), "glc_in[]");
            }
            _ => {}
        }
        structures.into_values().collect::<String>() + &text
    }

    /// The places of the members that are read from [`INPUTS`].
    pub(super) fn legacy_inputs(&self) -> impl Iterator<Item = usize> {
        self.uses(INPUTS).map(|at| closing(&self.tokens, at + 1) + 2).filter(|&at| at < self.tokens.len())
    }

    fn edit_declaration(&self, declaration: &Declaration, style: Style, edits: &mut Edits) {
        let Declaration { range, type_at, declarators, .. } = declaration;
        let mut replace = |range: Range<usize>, text: &str| {
            if !range.is_empty() {
                edits.insert(range.start, (range.end, text.into()));
            }
        };
        let names = || declarators.iter().map(|declarator| &*declarator.name);
        let members = declaration.members.as_deref().unwrap_or_default();
        let is_legacy = |member: &Declaration| member.declarators.iter().any(|one| self.has_legacy_member(&one.name));
        if declaration.is_per_vertex() && style.is_wrapped && declaration.is("out") {
            // The wrapper writes members that the block may lack.
            let length = self.variables().find(|(_, one)| &*one.name == "gl_ClipDistance" && self.mentions(&one.name));
            let length = length.and_then(|(_, distances)| distances.length.known());
            replace(
                range.clone(),
                &length.map(|length| format!("out float gl_ClipDistance[{length}];")).unwrap_or_default(),
            );
        } else if declaration.is_per_vertex() && !members.is_empty() && members.iter().all(is_legacy) {
            replace(range.clone(), "");
        } else if declaration.is_per_vertex() {
            members.iter().filter(|member| is_legacy(member)).for_each(|member| replace(member.range.clone(), ""));
        } else if declaration.ty.is_none() && !declarators.is_empty() {
            let is_kept = |name: &&str| !(self.is_rewritten(name, style) || style.is_stage && name.starts_with("gl_"));
            let in_text = |name: &str| self.name_in_core(name, false);
            let kept: String = names().filter(is_kept).map(|name| format!("invariant {};", in_text(name))).collect();
            let is_global_now = self.kind == ShaderKind::Fragment && style.is_stage && !style.keeps_inputs;
            replace(range.clone(), if is_global_now { "" } else { &kept });
        } else if !declarators.is_empty() && names().all(|name| self.may_redeclare(name, declaration, style)) {
            replace(range.clone(), "");
        } else if self.becomes_global(declaration, style) && !names().any(|name| name.starts_with("gl_")) {
            replace(range.start..*type_at, if declaration.is_block && !declarators.is_empty() { "struct" } else { "" });
            members.iter().for_each(|member| replace(member.range.start..member.type_at, ""));
            if let (true, [], Some(last)) = (declaration.is_block, &declarators[..], members.last()) {
                replace(*type_at..*type_at + 2, "");
                replace(last.range.end..range.end, "");
            }
        }
    }

    fn becomes_global(&self, declaration: &Declaration, style: Style) -> bool {
        let is_color = style.is_stage && self.kind == ShaderKind::Fragment && self.is_output(declaration);
        declaration.function.is_none() && (is_color || !style.keeps_inputs && self.is_input(declaration))
    }

    /// Whether this is a redeclaration that the text does without. Any other is left to clash with the global.
    fn may_redeclare(&self, name: &str, declaration: &Declaration, style: Style) -> bool {
        if name == "gl_ClipDistance" {
            return style.is_wrapped && self.kind != ShaderKind::Fragment && !self.mentions(name);
        }
        let is_varying = self.built_in(name).is_some_and(|variable| variable.home == BuiltInVariable::Wrapper);
        let has_direction =
            if self.kind == ShaderKind::Fragment { self.is_input(declaration) } else { self.is_output(declaration) };
        let fits = |declarator: &Declarator| declarator.length.known().is_none_or(|length| length <= 8);
        is_varying
            && has_direction
            && declaration.ty.as_deref() == Some("vec4")
            && (name == "gl_TexCoord" && declaration.declarators.iter().all(fits) || name.ends_with("Color"))
    }
}

struct Writer {
    text: String,
    /// Where the driver takes the end of the text to be.
    at: Option<Position>,
}

impl Writer {
    fn put(&mut self, at: Position, text: &str) {
        const LONGEST_GAP: u32 = 16;
        const WIDEST_INDENT: u32 = 200;
        let gap = self.at.filter(|now| now.string == at.string).and_then(|now| at.line.checked_sub(now.line));
        let mut column = self.at.filter(|_| gap == Some(0)).map_or(1, |now| now.column);
        match gap {
            Some(lines @ ..=LONGEST_GAP) => self.text += &"\n".repeat(lines as usize),
            _ => self.text += &format!("\n#line {} {}\n", at.line, at.string),
        }
        let is_word = |letter: char| letter.is_ascii_alphanumeric() || "_.".contains(letter);
        let is_bracket = |letter: char| "()[]{};,\n".contains(letter);
        let would_join =
            self.text.chars().next_back().zip(text.chars().next()).is_some_and(|(last, first)| {
                !is_bracket(last) && !is_bracket(first) && is_word(last) == is_word(first)
            });
        let spaces = at.column.saturating_sub(column).min(WIDEST_INDENT).max(would_join.into());
        self.text.extend([&" ".repeat(spaces as usize), text]);
        column = column.saturating_add(spaces + text.len() as u32);
        self.at = Some(Position { column, ..at });
    }
}
