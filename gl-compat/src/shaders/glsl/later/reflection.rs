//! What the driver says of a probe, and the program that is made of it.

use super::link::{Draft, Result};
use super::words::{as_written, spread_name};
use crate::limits::ALL_IMAGE_UNITS;
use crate::shaders::blocks::Block;
use crate::shaders::glsl::Value;
use crate::shaders::glsl::builtins::state_leaves;
use crate::shaders::glsl::interface::{
    BlockMember, Geometry, Linked, RecordedVarying, Uniform, UniformBlock, UniformType,
};

/// An active uniform, under the driver's name for it.
pub struct Reflected {
    pub member: BlockMember,
    pub is_in_block: bool,
    /// The bits of its components, if they were asked for.
    pub initial: Vec<u32>,
}

#[derive(Default)]
pub struct Reflection {
    pub uniforms: Vec<Reflected>,
    pub blocks: Vec<UniformBlock>,
    pub recorded: Vec<RecordedVarying>,
    pub geometry: Option<Geometry>,
}

impl Draft {
    pub fn completed(self, reflection: Reflection) -> Result<Linked> {
        let Self { mut linked, recorded_names, .. } = self;
        let is_users = |block: &UniformBlock| Block::ALL.iter().all(|own| own.name() != block.generated_name);
        let numbers: Vec<usize> = (0..reflection.blocks.len()).filter(|&at| is_users(&reflection.blocks[at])).collect();
        for Reflected { member, is_in_block, initial } in reflection.uniforms {
            if !is_in_block {
                add_uniform(&mut linked, &member, initial)?;
            } else if let Some(block) = numbers.iter().position(|&number| number == member.block) {
                linked.later.members.push(BlockMember { name: as_written(&member.name), block, ..member });
            }
        }
        let samplers = linked.uniforms.iter().filter(|uniform| !matches!(uniform.ty, UniformType::Basic(_)));
        if samplers.map(|sampler| sampler.active_length as usize).sum::<usize>() > ALL_IMAGE_UNITS {
            return Err(format!("the shaders use more than the limit of {ALL_IMAGE_UNITS} samplers"));
        }
        let named = |block: UniformBlock| UniformBlock { name: as_written(&block.generated_name), ..block };
        linked.later.blocks = reflection.blocks.into_iter().filter(is_users).map(named).collect();
        let recorded = reflection.recorded.into_iter().zip(recorded_names);
        linked.later.recorded = recorded.map(|(varying, name)| RecordedVarying { name, ..varying }).collect();
        linked.later.geometry = reflection.geometry;
        Ok(linked)
    }
}

fn add_uniform(linked: &mut Linked, found: &BlockMember, initial: Vec<u32>) -> Result<()> {
    let generated_name = found.name.strip_suffix("[0]").unwrap_or(&found.name);
    let (name, is_array) = (as_written(generated_name), generated_name != found.name || found.size > 1);
    if name.starts_with("gl_") {
        let is_found = |leaf: &str| leaf == name || (0..found.size).any(|element| leaf == format!("{name}[{element}]"));
        let leaves = state_leaves(name.split(['[', '.']).next().unwrap_or_default(), |_, _| true);
        linked.built_in_uniforms.extend(leaves.into_iter().filter(|leaf| is_found(&leaf.name)));
        return Ok(());
    }
    let ty = UniformType::of_gl_type(found.gl_type).ok_or(format!("OpenGL 3.3 does not have the type of `{name}'"))?;
    let is_shadow = crate::consts::name_of(found.gl_type).is_some_and(|ty| ty.ends_with("_SHADOW"));
    linked.uniforms.push(Uniform {
        ty,
        companion: is_shadow.then(|| spread_name(&name)),
        name,
        generated_name: generated_name.into(),
        array_length: is_array.then_some(found.size),
        active_length: found.size,
        initial: initial.into_iter().map(|bits| Value::Int(bits as i32)).collect(),
    });
    Ok(())
}
