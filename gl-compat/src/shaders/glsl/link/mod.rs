//! Joins shader objects into stages (`stage`), and the stages to each other and to the application.

mod attributes;
mod globals;
mod stage;
mod uniforms;
mod usage;
mod varyings;

use super::StageKind;
use super::interface::{LinkOptions, Linked};
use super::print::{self, Connections};
use super::tree::Unit;
use crate::shaders::stage::{ColorOutput, FragmentStage, VertexStage};
use crate::shaders::translate::Stages;
pub use attributes::Inputs;
pub use stage::{FunctionRef, Stage};

/// Errors of linking belong to no line.
pub type Result<T> = std::result::Result<T, String>;

pub fn link(units: &[&Unit], options: &LinkOptions) -> Result<Linked> {
    let mut vertex = Stage::join(StageKind::Vertex, units)?;
    let mut fragment = Stage::join(StageKind::Fragment, units)?;
    if vertex.as_ref().is_some_and(|vertex| !vertex.writes("gl_Position")) {
        return Err("the vertex shader does not write `gl_Position'".to_owned());
    }
    if fragment.as_ref().is_some_and(|fragment| fragment.writes("gl_FragColor") && fragment.writes("gl_FragData")) {
        return Err("the fragment shader writes both `gl_FragColor' and `gl_FragData'".to_owned());
    }
    if let (Some(vertex), Some(fragment)) = (&mut vertex, &mut fragment) {
        uniforms::unify(vertex, fragment)?;
        varyings::unify(vertex, fragment)?;
    }
    let stages: Vec<&Stage> = vertex.iter().chain(&fragment).collect();
    let (uniforms, built_in_uniforms) = (uniforms::active(&stages, options)?, uniforms::active_built_in(&stages));
    let inputs = vertex.as_ref().map(|vertex| attributes::assign(vertex, options)).transpose()?.unwrap_or_default();
    let user_varyings = fragment.as_ref().map(varyings::user).transpose()?.unwrap_or_default();

    let print_both = |companions| -> Result<Stages> {
        let mut connections = Connections::new(&inputs.user, &user_varyings, companions);
        let mut stages = Stages::default();
        if let Some(stage) = &vertex {
            let source;
            (source, stages.lookups[0]) = print::stage(stage, &mut connections)?;
            stages.vertex = Some(VertexStage {
                source,
                attribs: inputs.slots,
                user_varyings: user_varyings.clone(),
                writes_clip_vertex: stage.writes("gl_ClipVertex"),
                writes_point_size: stage.writes("gl_PointSize"),
                writes_back_color: stage.writes("gl_BackColor"),
                writes_back_secondary_color: stage.writes("gl_BackSecondaryColor"),
                ..VertexStage::default()
            });
        }
        if let Some(stage) = &fragment {
            let each = stage.writes("gl_FragData").then(|| ColorOutput::Each(stage.element_mask("gl_FragData")));
            let source;
            (source, stages.lookups[1]) = print::stage(stage, &mut connections)?;
            stages.fragment = Some(FragmentStage {
                source,
                varyings: varyings::built_in(stage),
                user_varyings: user_varyings.clone(),
                output: each.unwrap_or_default(),
                ..FragmentStage::default()
            });
        }
        Ok(stages)
    };
    let plain = print_both(false)?;
    let with_companions =
        uniforms.iter().any(|uniform| uniform.companion.is_some()).then(|| print_both(true)).transpose()?;
    Ok(Linked {
        attributes: inputs.user,
        built_in_attributes: inputs.built_in,
        uniforms,
        built_in_uniforms,
        later: Default::default(),
        plain,
        with_companions,
    })
}
