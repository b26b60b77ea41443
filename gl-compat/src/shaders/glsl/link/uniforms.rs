//! The program's uniforms: matched between stages, counted, and listed as introspection shows them.

use std::collections::HashSet;

use super::{Result, Stage, globals};
use crate::limits::IMAGE_UNITS;
use crate::shaders::glsl::ast::Storage;
use crate::shaders::glsl::builtins::{self, BuiltInVariable};
use crate::shaders::glsl::fold::Constant;
use crate::shaders::glsl::interface::{BuiltInUniform, LinkOptions, Uniform, UniformType};
use crate::shaders::glsl::print::names;
use crate::shaders::glsl::tree::Variable;
use crate::shaders::glsl::types::Type;
use crate::shaders::glsl::{StageKind, bounds};

fn is_user_uniform(variable: &Variable) -> bool {
    variable.qualifiers.storage == Storage::Uniform && variable.built_in.is_none()
}

/// Makes a uniform that both stages declare the same in both.
pub fn unify(vertex: &mut Stage, fragment: &mut Stage) -> Result<()> {
    for uniform in vertex.globals.iter_mut().filter(|variable| is_user_uniform(variable)) {
        if let Some(other) = fragment.global_mut(&uniform.name).filter(|variable| is_user_uniform(variable)) {
            globals::merge(uniform, other)?;
            other.clone_from(uniform);
        }
    }
    Ok(())
}

pub fn active(stages: &[&Stage], options: &LinkOptions) -> Result<Vec<Uniform>> {
    let (mut list, mut seen) = (List::default(), HashSet::new());
    for stage in stages {
        let limit = match stage.kind {
            StageKind::Vertex => options.vertex_uniform_components,
            StageKind::Fragment => options.fragment_uniform_components,
        };
        let (mut components, mut samplers) = (0usize, 0usize);
        for variable in stage.active_globals().filter(|variable| is_user_uniform(variable)) {
            let ty = variable.sized_type();
            components += ty.components() - ty.samplers();
            if components > limit {
                return Err(format!(
                    "the {} shader uses more than the limit of {limit} uniform components",
                    stage.kind
                ));
            }
            samplers += ty.samplers();
            if samplers > IMAGE_UNITS {
                return Err(format!("the {} shader uses more than the limit of {IMAGE_UNITS} samplers", stage.kind));
            }
            if seen.insert(&variable.name) {
                let path = Path {
                    user: variable.name.to_string(),
                    generated: names::global(variable),
                    companion: names::companion(&names::global(variable)),
                };
                let first = list.uniforms.len();
                list.add(path, &ty, variable.value.as_ref())?;
                let used =
                    stages.iter().try_fold(0, |used, stage| Some(used.max(stage.usage.elements_used(&variable.name)?)));
                if let ([array], Some(used)) = (&mut list.uniforms[first..], used)
                    && array.name == *variable.name
                {
                    array.active_length = used;
                }
            }
        }
    }
    Ok(list.uniforms)
}

/// The ways to spell a part of a uniform.
struct Path {
    user: String,
    generated: String,
    companion: String,
}

#[derive(Default)]
struct List {
    uniforms: Vec<Uniform>,
    name_bytes: usize,
}

impl List {
    fn add(&mut self, path: Path, ty: &Type, value: Option<&Constant>) -> Result<()> {
        self.name_bytes += path.user.len() + path.generated.len();
        if self.name_bytes > bounds::OUTPUT_BYTES {
            return Err(format!("the uniforms' names exceed the output size limit of {} bytes", bounds::OUTPUT_BYTES));
        }
        let part = |index| value.and_then(|value| value.part(index));
        let leaf = match (ty, ty.element()) {
            (_, Type::Basic(shape)) => UniformType::Basic(*shape),
            (_, Type::Sampler(sampler)) => UniformType::Sampler(*sampler),
            (Type::Struct(definition), _) => {
                return definition.fields.iter().enumerate().try_for_each(|(index, (name, ty))| {
                    let field = names::field(definition, name);
                    let path = Path {
                        user: format!("{}.{name}", path.user),
                        generated: format!("{}.{field}", path.generated),
                        companion: format!("{}.{}", path.generated, names::companion(&field)),
                    };
                    self.add(path, ty, part(index))
                });
            }
            (_, element) => {
                return (0..ty.length().unwrap_or(0) as usize).try_for_each(|index| {
                    let [user, generated, companion] =
                        [&path.user, &path.generated, &path.companion].map(|name| format!("{name}[{index}]"));
                    self.add(Path { user, generated, companion }, element, part(index))
                });
            }
        };
        let initial = match value {
            Some(Constant::Aggregate(elements)) => elements.iter().flat_map(Constant::values).copied().collect(),
            Some(Constant::Basic(values)) => values.clone(),
            None => Vec::new(),
        };
        let has_companion = matches!(leaf, UniformType::Sampler(_));
        self.uniforms.push(Uniform {
            name: path.user,
            generated_name: path.generated,
            ty: leaf,
            array_length: ty.length(),
            active_length: ty.length().unwrap_or(1),
            initial,
            companion: has_companion.then_some(path.companion),
        });
        Ok(())
    }
}

pub fn active_built_in(stages: &[&Stage]) -> Vec<BuiltInUniform> {
    let mut seen = HashSet::new();
    let used = stages.iter().flat_map(|stage| stage.active_globals());
    used.filter(|variable| variable.built_in == Some(BuiltInVariable::State) && seen.insert(&variable.name))
        .flat_map(|Variable { name, .. }| {
            builtins::state_leaves(name, |element, field| {
                stages.iter().any(|stage| stage.usage.touches(name, element, field))
            })
        })
        .collect()
}
