//! What the attribute stacks hold. It includes bindings, which is why it is here and not in `state`.

use crate::Attribs;
use crate::geometry::Current;
use crate::limits::ATTRIB_STACK_DEPTH;
use crate::objects::framebuffer::Selected;
use crate::objects::texture::TextureObject;
use crate::objects::vertex_array::Client;
use crate::state::attrib_stack::Saved;
use crate::state::texturing::TexParameters;
use std::sync::Arc;

/// [`Saved`], and the parts of its groups that are not plain state.
#[derive(Default)]
pub struct Pushed {
    pub saved: Saved,
    pub current: Current,
    pub buffers: Selected,
    /// What the bound textures had at the push. Noted when they first change, since few ever do.
    pub parameters: Vec<(Arc<TextureObject>, TexParameters)>,
}

#[derive(Default)]
pub struct AttribStacks {
    /// Those from `depth` on are spare. They are large, so they are made when first needed and never moved.
    pub entries: [Option<Box<Pushed>>; ATTRIB_STACK_DEPTH],
    pub depth: usize,
    /// And whether primitives restarted.
    pub client: Vec<(u32, Client, bool)>,
}

impl AttribStacks {
    pub fn note_old_parameters(&mut self, texture: &Arc<TextureObject>, old: TexParameters) {
        for entry in
            self.entries[..self.depth].iter_mut().flatten().filter(|entry| entry.saved.mask.contains(Attribs::TEXTURE))
        {
            let was_bound =
                entry.saved.texturing.bindings.iter().any(|unit| unit[texture.target as usize].0 == texture.name);
            if was_bound && !entry.parameters.iter().any(|(noted, _)| Arc::ptr_eq(noted, texture)) {
                entry.parameters.push((texture.clone(), old));
            }
        }
    }
}
