//! Instructions.

use super::{Parser, Result};
use crate::limits::IMAGE_UNITS;
use crate::shaders::arb::ir::{Instruction, OPCODES, Opcode};
use crate::shaders::arb::{Sampler, StageKind};
use crate::shaders::sampling::{Level, Lookup, SamplerTarget, SamplerType};

#[derive(Clone, Copy)]
pub enum Mnemonic {
    Compute(&'static Opcode),
    Sample { projective: bool, level: Level },
    LoadAddress,
    Kill,
}

impl Parser<'_> {
    /// The instruction that `word` names in this stage, and whether it saturates.
    pub(super) fn mnemonic(&self, word: &str) -> Option<(Mnemonic, bool)> {
        let is_fragment = self.kind == StageKind::Fragment;
        let name = word.strip_suffix("_SAT").filter(|_| is_fragment).unwrap_or(word);
        let mnemonic = match name {
            "ARL" if !is_fragment => Mnemonic::LoadAddress,
            "KIL" if is_fragment && name == word => Mnemonic::Kill,
            "TEX" | "TXP" if is_fragment => Mnemonic::Sample { projective: name == "TXP", level: Level::Implicit },
            "TXB" if is_fragment => Mnemonic::Sample { projective: false, level: Level::Bias },
            _ => Mnemonic::Compute(
                OPCODES.iter().find(|op| op.name == name && op.only.is_none_or(|only| only == self.kind))?,
            ),
        };
        Some((mnemonic, name != word))
    }

    pub(super) fn instruction(&mut self) -> Result<()> {
        let Some((mnemonic, saturate)) = self.mnemonic(self.token.text) else {
            return self.unexpected("an instruction, a declaration or `END'");
        };
        self.advance();
        let instruction = match mnemonic {
            Mnemonic::Kill => Instruction::Kill(self.vector_source()?),
            Mnemonic::LoadAddress => {
                self.address()?;
                self.expect(",")?;
                Instruction::LoadAddress(self.scalar_source()?)
            }
            Mnemonic::Compute(opcode) => {
                let destination = self.destination(saturate)?;
                let sources = opcode.operands.chars().map(|form| {
                    self.expect(",")?;
                    match form {
                        's' => self.scalar_source(),
                        'e' => self.extended_source(),
                        _ => self.vector_source(),
                    }
                });
                Instruction::Compute(opcode, destination, sources.collect::<Result<_>>()?)
            }
            Mnemonic::Sample { projective, level } => {
                let destination = self.destination(saturate)?;
                self.expect(",")?;
                let coordinates = self.vector_source()?;
                self.expect(",")?;
                let sampler = self.sampler()?;
                let lookup = lookup(self.program.samplers[sampler].ty, projective, level);
                Instruction::Sample { lookup, sampler, destination, coordinates }
            }
        };
        self.program.code.instructions.push(instruction);
        Ok(())
    }

    /// Reads `texture[unit], TARGET`, and gives its index among the program's samplers.
    fn sampler(&mut self) -> Result<usize> {
        self.expect("texture")?;
        let unit = self.optional_subscript(IMAGE_UNITS, "texture image unit")?;
        self.expect(",")?;
        let shadow_target = self.token.text.strip_prefix("SHADOW").filter(|_| self.options.shadow);
        let shadow = shadow_target.is_some();
        let target = match shadow_target.unwrap_or(self.token.text) {
            "1D" => SamplerTarget::D1,
            "2D" => SamplerTarget::D2,
            "RECT" => SamplerTarget::Rectangle,
            "3D" if !shadow => SamplerTarget::D3,
            "CUBE" if !shadow => SamplerTarget::Cube,
            _ => return self.unexpected("a texture target"),
        };
        let (position, ty) = (self.advance().position, SamplerType { target, shadow });
        let samplers = &mut self.program.samplers;
        match samplers.iter().position(|sampler| sampler.unit == unit) {
            Some(index) if samplers[index].ty == ty => Ok(index),
            Some(_) => refuse!(position, "texture image unit {unit} is used with two different targets"),
            None => {
                let (generated_name, companion) = (format!("glc_image{unit}"), format!("glc_image_mode{unit}"));
                samplers.push(Sampler { unit, ty, generated_name, companion });
                Ok(samplers.len() - 1)
            }
        }
    }
}

fn lookup(sampler: SamplerType, projective: bool, level: Level) -> Lookup {
    // Dividing a direction changes nothing, and a rectangle has no levels to bias between.
    let projective = projective && sampler.target != SamplerTarget::Cube;
    let level = if sampler.target == SamplerTarget::Rectangle { Level::Implicit } else { level };
    let coordinates = match (projective, sampler.shadow) {
        (true, _) => 4,
        (false, true) => 3,
        (false, false) => sampler.target.dimensions(),
    };
    Lookup { sampler, projective, coordinates, level }
}
