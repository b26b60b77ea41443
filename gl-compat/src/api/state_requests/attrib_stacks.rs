//! The attribute stacks (section 6.1.15).

use crate::error::require;
use crate::limits::ATTRIB_STACK_DEPTH;
use crate::objects::attrib_stacks::Pushed;
use crate::{Attribs, Context, Error, Result, consts as gl};
use std::sync::Arc;

impl Context {
    /// Runs `scope`, then puts the `groups` of state back as they were.
    pub fn with_attribs<T>(&mut self, groups: Attribs, scope: impl FnOnce(&mut Self) -> T) -> T {
        self.push_attrib(groups);
        let result = scope(self);
        self.pop_attrib();
        result
    }

    /// Saves `groups` of state.
    #[doc(alias = "glPushAttrib")]
    pub fn push_attrib(&mut self, groups: Attribs) {
        self.command(move |gl| {
            require(
                gl.bindings.stacks.depth < ATTRIB_STACK_DEPTH,
                Error::StackOverflow("the attribute stack is full"),
            )?;
            let mut entry = gl.bindings.stacks.entries[gl.bindings.stacks.depth].take().unwrap_or_default();
            gl.capture(&mut entry, groups);
            gl.bindings.stacks.entries[gl.bindings.stacks.depth] = Some(entry);
            gl.bindings.stacks.depth += 1;
            Ok(())
        });
    }

    /// Brings back the groups last saved.
    #[doc(alias = "glPopAttrib")]
    pub fn pop_attrib(&mut self) {
        self.command(|gl| {
            gl.bindings.stacks.depth =
                gl.bindings.stacks.depth.checked_sub(1).ok_or(Error::StackUnderflow("no attributes were pushed"))?;
            let mut entry = gl.bindings.stacks.entries[gl.bindings.stacks.depth].take().unwrap_or_default();
            let restored = gl.restore(&mut entry).and_then(|()| gl.restore_buffers(&entry));
            gl.bindings.stacks.entries[gl.bindings.stacks.depth] = Some(entry);
            restored
        });
    }

    fn capture(&self, entry: &mut Pushed, groups: Attribs) {
        entry.saved.capture(&self.state, groups);
        if groups.contains(Attribs::LIGHTING) {
            entry.saved.lighting.materials = self.state.materials(self.current(crate::attrib::Attrib::COLOR));
        }
        if groups.contains(Attribs::CURRENT) {
            entry.current = *self.builder.current();
        }
        if groups.intersects(Attribs::COLOR_BUFFER | Attribs::PIXEL_MODE) {
            entry.buffers = self.bindings.framebuffers.selected();
        }
    }

    /// Makes no driver call.
    fn restore(&mut self, entry: &mut Pushed) -> Result {
        self.settle_materials();
        entry.saved.restore(&mut self.state);
        if entry.saved.mask.contains(Attribs::CURRENT) {
            self.builder.set_all(&entry.current);
        }
        if entry.saved.mask.contains(Attribs::TEXTURE) {
            self.restore_bindings(&entry.saved.texturing.bindings);
        }
        while let Some((texture, parameters)) = entry.parameters.pop() {
            self.edit_parameters(&texture, |_| Ok(parameters))?;
        }
        Ok(())
    }

    fn restore_buffers(&mut self, entry: &Pushed) -> Result {
        let now = self.bindings.framebuffers.selected();
        if entry.saved.mask.contains(Attribs::COLOR_BUFFER) && entry.buffers.draw != now.draw {
            self.select_draw_buffers(entry.buffers.draw_list())?;
        }
        if entry.saved.mask.contains(Attribs::PIXEL_MODE) && entry.buffers.read != now.read {
            self.select_read_buffer(entry.buffers.read)?;
        }
        Ok(())
    }
}

#[doc(hidden)]
impl Context {
    /// `glXCopyContext`. Makes no driver call.
    pub fn copy_state_from(&mut self, source: &Context, mask: u32) {
        let mut entry = Box::<Pushed>::default();
        source.capture(&mut entry, Attribs::from_bits_truncate(mask));
        if !Arc::ptr_eq(&self.shared, &source.shared) {
            entry.saved.texturing.bindings = self.state.texturing.bindings;
        }
        let restored = self.restore(&mut entry);
        self.latch(restored);
        if entry.saved.mask.contains(Attribs::VIEWPORT) {
            self.note_viewport();
        }
    }

    pub fn push_client_attrib(&mut self, mask: u32) -> Result {
        require(
            self.bindings.stacks.client.len() < ATTRIB_STACK_DEPTH,
            Error::StackOverflow("the client attribute stack is full"),
        )?;
        let restarts = self.is_enabled(crate::Cap::PrimitiveRestart);
        self.bindings.stacks.client.push((mask, self.bindings.client.clone(), restarts));
        Ok(())
    }

    pub fn pop_client_attrib(&mut self) -> Result {
        let (mask, mut saved, restarts) =
            self.bindings.stacks.client.pop().ok_or(Error::StackUnderflow("no client attributes were pushed"))?;
        // A buffer that was deleted meanwhile does not come back as a binding.
        for binding in [&mut saved.pack.buffer, &mut saved.unpack.buffer, &mut saved.array_buffer] {
            binding.take_if(|buffer| {
                !self.shared.buffers.lock().get(buffer.name).is_some_and(|named| Arc::ptr_eq(named, buffer))
            });
        }
        if mask & gl::CLIENT_PIXEL_STORE_BIT != 0 {
            (self.bindings.client.pack, self.bindings.client.unpack) = (saved.pack, saved.unpack);
        }
        if mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0 && self.bind_vertex_array(saved.vertex_array).is_ok() {
            (self.bindings.client.arrays, self.bindings.client.array_buffer) = (saved.arrays, saved.array_buffer);
            (self.bindings.client.active_texture, self.bindings.client.locked) = (saved.active_texture, saved.locked);
            self.set_restart_index(saved.restart_index);
            self.set_restarting(restarts);
        }
        Ok(())
    }
}
