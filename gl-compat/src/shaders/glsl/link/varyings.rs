//! What passes from the vertex stage to the fragment stage.

use super::{Result, Stage};
use crate::limits::VARYING_FLOATS;
use crate::shaders::glsl::ast::Storage;
use crate::shaders::glsl::print::names;
use crate::shaders::glsl::tree::Variable;
use crate::shaders::stage::{UserVarying, Varyings};

fn is_user_varying(variable: &Variable) -> bool {
    variable.qualifiers.storage == Storage::Varying && variable.built_in.is_none()
}

/// Checks that the two stages declare their varyings alike, and gives arrays one size in both.
pub fn unify(vertex: &mut Stage, fragment: &mut Stage) -> Result<()> {
    let all_invariant = vertex.units.iter().any(|unit| unit.all_invariant);
    for input in fragment.globals.iter_mut().filter(|variable| is_user_varying(variable)) {
        let name = input.name.clone();
        let is_read = fragment.usage.contains(&name);
        let Some(output) = vertex.global_mut(&name).filter(|variable| is_user_varying(variable)) else {
            if is_read {
                return Err(format!(
                    "the fragment shader reads varying `{name}', which the vertex shader does not declare"
                ));
            }
            continue;
        };
        if is_read && !output.written {
            return Err(format!("the fragment shader reads varying `{name}', which the vertex shader does not write"));
        }
        if all_invariant {
            output.qualifiers.invariant = input.qualifiers.invariant;
        } else if output.qualifiers.invariant != input.qualifiers.invariant {
            return Err(format!("varying `{name}' is invariant in only one of the stages"));
        }
        // Only the fragment stage interpolates, so its choice holds.
        output.qualifiers.centroid = input.qualifiers.centroid;
        super::globals::merge(output, input)?;
        (input.ty, input.indexed_length) = (output.ty.clone(), output.indexed_length);
        input.qualifiers.invariant |= all_invariant;
    }
    Ok(())
}

/// The user's varyings that the fragment stage reads.
pub fn user(fragment: &Stage) -> Result<Vec<UserVarying>> {
    let read = || fragment.active_globals().filter(|variable| is_user_varying(variable));
    let floats = read().fold(0usize, |sum, variable| sum.saturating_add(variable.sized_type().components()));
    if floats > VARYING_FLOATS {
        return Err(format!("the shaders use {floats} varying floats, more than the limit of {VARYING_FLOATS}"));
    }
    let describe = |variable: &Variable| {
        let shape = variable.ty.element().shape()?;
        let words = [(variable.qualifiers.invariant, "invariant"), (variable.qualifiers.centroid, "centroid")];
        Some(UserVarying {
            name: names::global(variable),
            columns: shape.columns,
            rows: shape.rows,
            array_length: variable.sized_type().length(),
            qualifiers: words.iter().filter(|word| word.0).map(|word| word.1).collect::<Vec<_>>().join(" "),
        })
    };
    Ok(read().filter_map(describe).collect())
}

pub fn built_in(fragment: &Stage) -> Varyings {
    Varyings {
        color: fragment.usage.contains("gl_Color"),
        secondary_color: fragment.usage.contains("gl_SecondaryColor"),
        fog_coord: fragment.usage.contains("gl_FogFragCoord"),
        tex_coords: fragment.element_mask("gl_TexCoord"),
    }
}
