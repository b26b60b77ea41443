//! The attribute stacks (section 6.1.15).

use crate::error::require;
use crate::geometry::Current;
use crate::limits::ATTRIB_STACK_DEPTH;
use crate::objects::framebuffer::Selected;
use crate::objects::texture::TextureObject;
use crate::state::arrays::Client;
use crate::state::attrib_stack::Saved;
use crate::state::texturing::TexParameters;
use crate::{Attribs, Context, Error, Result, consts as gl};
use std::sync::Arc;

/// [`Saved`], and the parts of its groups that are not plain state.
#[derive(Default)]
struct Frame {
    saved: Saved,
    current: Current,
    buffers: Selected,
    /// What the bound textures had at the push. Noted when they first change, since few ever do.
    parameters: Vec<(Arc<TextureObject>, TexParameters)>,
}

#[derive(Default)]
pub struct AttribStacks {
    /// Those from `depth` on are spare. They are large, so they are made when first needed and never moved.
    frames: [Option<Box<Frame>>; ATTRIB_STACK_DEPTH],
    pub depth: usize,
    pub client: Vec<(u32, Client)>,
}

impl AttribStacks {
    pub fn note_old_parameters(&mut self, texture: &Arc<TextureObject>, old: TexParameters) {
        for frame in
            self.frames[..self.depth].iter_mut().flatten().filter(|frame| frame.saved.mask.contains(Attribs::TEXTURE))
        {
            let was_bound =
                frame.saved.texturing.bindings.iter().any(|unit| unit[texture.target as usize].0 == texture.name);
            if was_bound && !frame.parameters.iter().any(|(noted, _)| Arc::ptr_eq(noted, texture)) {
                frame.parameters.push((texture.clone(), old));
            }
        }
    }
}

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
            require(gl.stacks.depth < ATTRIB_STACK_DEPTH, Error::StackOverflow("the attribute stack is full"))?;
            let mut frame = gl.stacks.frames[gl.stacks.depth].take().unwrap_or_default();
            gl.capture(&mut frame, groups);
            gl.stacks.frames[gl.stacks.depth] = Some(frame);
            gl.stacks.depth += 1;
            Ok(())
        });
    }

    /// Brings back the groups last saved.
    #[doc(alias = "glPopAttrib")]
    pub fn pop_attrib(&mut self) {
        self.command(|gl| {
            gl.stacks.depth =
                gl.stacks.depth.checked_sub(1).ok_or(Error::StackUnderflow("no attributes were pushed"))?;
            let mut frame = gl.stacks.frames[gl.stacks.depth].take().unwrap_or_default();
            let restored = gl.restore(&mut frame).and_then(|()| gl.restore_buffers(&frame));
            gl.stacks.frames[gl.stacks.depth] = Some(frame);
            restored
        });
    }

    fn capture(&self, frame: &mut Frame, groups: Attribs) {
        frame.saved.capture(&self.state, groups);
        if groups.contains(Attribs::LIGHTING) {
            frame.saved.lighting.materials = self.state.materials(self.current(crate::shaders::stage::Attrib::COLOR));
        }
        if groups.contains(Attribs::CURRENT) {
            frame.current = *self.builder.current();
        }
        if groups.intersects(Attribs::COLOR_BUFFER | Attribs::PIXEL_MODE) {
            frame.buffers = self.framebuffers.selected();
        }
    }

    /// Makes no driver call.
    fn restore(&mut self, frame: &mut Frame) -> Result {
        self.settle_materials();
        frame.saved.restore(&mut self.state);
        if frame.saved.mask.contains(Attribs::CURRENT) {
            self.builder.set_all(&frame.current);
        }
        if frame.saved.mask.contains(Attribs::TEXTURE) {
            self.restore_bindings(&frame.saved.texturing.bindings);
        }
        while let Some((texture, parameters)) = frame.parameters.pop() {
            self.edit_parameters(&texture, |_| Ok(parameters))?;
        }
        Ok(())
    }

    fn restore_buffers(&mut self, frame: &Frame) -> Result {
        let now = self.framebuffers.selected();
        if frame.saved.mask.contains(Attribs::COLOR_BUFFER) && frame.buffers.draw != now.draw {
            self.select_draw_buffers(frame.buffers.draw_list())?;
        }
        if frame.saved.mask.contains(Attribs::PIXEL_MODE) && frame.buffers.read != now.read {
            self.select_read_buffer(frame.buffers.read)?;
        }
        Ok(())
    }
}

#[doc(hidden)]
impl Context {
    /// `glXCopyContext`. Makes no driver call.
    pub fn copy_state_from(&mut self, source: &Context, mask: u32) {
        let mut frame = Box::<Frame>::default();
        source.capture(&mut frame, Attribs::from_bits_truncate(mask));
        if !Arc::ptr_eq(&self.shared, &source.shared) {
            frame.saved.texturing.bindings = self.state.texturing.bindings;
        }
        let restored = self.restore(&mut frame);
        self.latch(restored);
        if frame.saved.mask.contains(Attribs::VIEWPORT) {
            self.framebuffers.note_viewport(self.state.viewport.rect);
        }
    }

    pub fn push_client_attrib(&mut self, mask: u32) -> Result {
        require(
            self.stacks.client.len() < ATTRIB_STACK_DEPTH,
            Error::StackOverflow("the client attribute stack is full"),
        )?;
        self.stacks.client.push((mask, self.client.clone()));
        Ok(())
    }

    pub fn pop_client_attrib(&mut self) -> Result {
        let (mask, mut saved) =
            self.stacks.client.pop().ok_or(Error::StackUnderflow("no client attributes were pushed"))?;
        // A buffer that was deleted meanwhile does not come back as a binding.
        for binding in [&mut saved.pack.buffer, &mut saved.unpack.buffer, &mut saved.array_buffer] {
            binding.take_if(|buffer| {
                !self.shared.buffers.lock().get(buffer.name).is_some_and(|named| Arc::ptr_eq(named, buffer))
            });
        }
        if mask & gl::CLIENT_PIXEL_STORE_BIT != 0 {
            (self.client.pack, self.client.unpack) = (saved.pack, saved.unpack);
        }
        if mask & gl::CLIENT_VERTEX_ARRAY_BIT != 0 && self.bind_vertex_array(saved.vertex_array).is_ok() {
            (self.client.arrays, self.client.array_buffer) = (saved.arrays, saved.array_buffer);
            (self.client.active_texture, self.client.locked) = (saved.active_texture, saved.locked);
        }
        Ok(())
    }
}
