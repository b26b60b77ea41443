//! Gives each active attribute its generic location.

use super::{Result, Stage};
use crate::limits::VERTEX_ATTRIBS;
use crate::shaders::glsl::ast::Storage;
use crate::shaders::glsl::builtins::BuiltInVariable;
use crate::shaders::glsl::interface::{Attribute, BuiltInAttribute, LinkOptions};
use crate::shaders::stage::{Attrib, AttribSet};

#[derive(Default)]
pub struct Inputs {
    pub user: Vec<Attribute>,
    pub built_in: Vec<BuiltInAttribute>,
    pub slots: AttribSet,
}

pub fn assign(vertex: &Stage, options: &LinkOptions) -> Result<Inputs> {
    let mut inputs = Inputs::default();
    let mut unbound = Vec::new();
    for variable in vertex.active_globals().filter(|variable| variable.qualifiers.storage == Storage::Attribute) {
        let (name, Some(shape)) = (variable.name.to_string(), variable.ty.shape()) else { continue };
        if let Some(BuiltInVariable::Attribute(slot)) = variable.built_in {
            inputs.slots.insert(slot);
            inputs.built_in.push(BuiltInAttribute { name, shape, slot });
            continue;
        }
        let binding = options.attribute_bindings.iter().rfind(|binding| binding.0 == name).map(|binding| binding.1);
        unbound.extend(binding.is_none().then_some(inputs.user.len()));
        inputs.user.push(Attribute { name, shape, location: binding.unwrap_or(0), array_length: None });
    }
    inputs.placed(unbound)
}

impl Inputs {
    /// With a location for each of the user's attributes whose place in the list is among `unbound`.
    pub fn placed(mut self, mut unbound: Vec<usize>) -> Result<Self> {
        // Bound attributes may alias each other: it is for the shader to use only one of them at a time.
        for (_, attribute) in self.user.iter().enumerate().filter(|(index, _)| !unbound.contains(index)) {
            slots(attribute).ok_or_else(|| no_room(attribute))?.for_each(|slot| self.slots.insert(slot));
        }
        // Matrices go first, while there are still runs of free locations.
        unbound.sort_by_key(|&index| std::cmp::Reverse(locations(&self.user[index])));
        for index in unbound {
            let attribute = &mut self.user[index];
            while slots(attribute).ok_or_else(|| no_room(attribute))?.any(|slot| self.slots.contains(slot)) {
                attribute.location += 1;
            }
            slots(attribute).into_iter().flatten().for_each(|slot| self.slots.insert(slot));
        }
        if self.slots.count() > VERTEX_ATTRIBS {
            return Err(format!(
                "the vertex shader uses more than {VERTEX_ATTRIBS} attributes, counting built-in ones"
            ));
        }
        Ok(self)
    }
}

fn locations(attribute: &Attribute) -> usize {
    usize::from(attribute.shape.columns).saturating_mul(attribute.array_length.unwrap_or(1) as usize)
}

/// The slots of its columns, if they all exist.
fn slots(attribute: &Attribute) -> Option<impl Iterator<Item = Attrib> + use<>> {
    let first = attribute.location as usize;
    let end = first.saturating_add(locations(attribute));
    (end <= VERTEX_ATTRIBS).then(|| (first..end).map(Attrib::generic))
}

fn no_room(attribute: &Attribute) -> String {
    format!("attribute `{}' does not fit in the {VERTEX_ATTRIBS} generic locations", attribute.name)
}
