//! Textures, buffers and renderbuffers under the same names as in the modern contexts of the share group.
//!
//! The layer tells the driver what it has kept to itself wherever OpenGL lets another context see a change: at a flush,
//! a fence or a release of the context. It asks the driver about a name that it does not know, and after a modern
//! context's flush about each object that such a context has bound. A group with none does neither.

use crate::backend::{Described, Kind, Resource};
use crate::error::require;
use crate::objects::BufferObject;
use crate::objects::framebuffer::Storage;
use crate::objects::texture::TextureObject;
use crate::state::Changed;
use crate::{BufferUsage, Context, Error, GlEnum, InternalFormat, Renderbuffer, Result, TextureTarget};
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// Makes the same call on whichever table has the names of `kind`.
macro_rules! with_table {
    ($shared:expr, $kind:expr, $($call:tt)*) => {
        match $kind {
            Kind::Texture => $shared.textures.lock()$($call)*,
            Kind::Buffer => $shared.buffers.lock()$($call)*,
            _ => $shared.renderbuffers.lock()$($call)*,
        }
    };
}

impl Context {
    pub(crate) fn generate_name(&mut self, kind: Kind) -> Result<u32> {
        if cfg!(target_family = "wasm") || !self.shared.driver_names.are_used {
            return with_table!(self.shared, kind, .generate(1));
        }
        // The program may have bound some of the driver's next names without generating them.
        loop {
            let (name, resource) = self.backend.reserve_name(kind)?;
            self.shared.driver_names.resources.lock().insert((kind, name), resource.into());
            if with_table!(self.shared, kind, .claim(name)) {
                return Ok(name);
            }
        }
    }

    /// Before the layer's own object of this name is deleted, if it has one.
    pub(crate) fn release_name(&mut self, kind: Kind, name: u32) {
        let names = &self.shared.driver_names;
        if names.release(kind, name).is_none() && names.is_mixed() && self.is_foreign(kind, name) {
            drop(self.backend.adopt(kind, name));
        }
    }

    fn is_foreign(&self, kind: Kind, name: u32) -> bool {
        !self.backend.owns_name(kind, name) && self.backend.has_object(kind, name)
    }

    /// `glIs*`.
    pub(crate) fn is_object(&self, kind: Kind, name: u32) -> bool {
        with_table!(self.shared, kind, .get(name).is_some()) || self.is_modern_object(kind, name)
    }

    /// Whether the driver has an object of the program's under this name, in a mixed group.
    fn is_modern_object(&self, kind: Kind, name: u32) -> bool {
        let names = &self.shared.driver_names;
        let is_programs = || names.resource(kind, name).is_some() || !self.backend.owns_name(kind, name);
        names.is_mixed() && is_programs() && self.backend.has_object(kind, name)
    }

    /// Before a name is looked up: learns of its object, if that is a modern context's. A texture's `target` is given if
    /// the call says it.
    #[inline]
    pub(crate) fn meet(&mut self, kind: Kind, name: u32, target: Option<TextureTarget>) -> Result {
        if self.shared.driver_names.is_mixed() && name != 0 {
            self.meet_in_mixed_group(kind, name, target)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn meet_in_mixed_group(&mut self, kind: Kind, name: u32, target: Option<TextureTarget>) -> Result {
        self.follow_modern_contexts();
        let reserved = self.shared.driver_names.resource(kind, name);
        let is_known = with_table!(self.shared, kind, .get(name).is_some());
        let exists = !is_known && self.is_modern_object(kind, name);
        let may_be_generated = !is_known && reserved.is_none() && !self.backend.owns_name(kind, name);
        if !exists && !(may_be_generated && (kind != Kind::Texture || target.is_some())) {
            return Ok(());
        }
        let any = if kind == Kind::Texture { &TextureTarget::ALL[..] } else { &[TextureTarget::Texture2D] };
        let mut targets = target.as_ref().map_or(any, std::slice::from_ref).iter().copied();
        let backend = &mut self.backend;
        let Some(target) =
            targets.find(|&own| backend.capabilities.has_target(own) && backend.can_bind(kind, name, own))
        else {
            return require(!exists, Error::InvalidOperation("the texture was made for another target"));
        };
        let resource = reserved.or_else(|| self.backend.adopt(kind, name).map(Arc::new)).ok_or(Error::OutOfMemory)?;
        self.shared.driver_names.resources.lock().insert((kind, name), resource.clone());
        self.shared.driver_names.exposed.lock().insert((kind, name));
        match kind {
            Kind::Texture => {
                self.shared.textures.lock().insert(name, TextureObject::new(name, target, Some(resource.clone())))
            }
            Kind::Buffer => {
                let buffer = BufferObject::new(name);
                buffer.is_published.store(true, Ordering::Relaxed);
                self.shared.buffers.lock().insert(name, buffer.into())
            }
            _ => drop(self.renderbuffer_object(Renderbuffer(name))?),
        }
        self.import(kind, name, &resource)
    }

    /// Learns what modern contexts have changed, if one has flushed since the last time.
    pub(crate) fn follow_modern_contexts(&mut self) {
        let names = &self.shared.driver_names;
        if !(names.is_mixed() && names.has_news.swap(false, Ordering::Acquire)) {
            return;
        }
        let exposed: Vec<_> = names.exposed.lock().iter().copied().collect();
        self.backend.flush(crate::Flush::ObjectChange);
        self.backend.forget_bindings();
        for (kind, name) in exposed {
            let Some(resource) = self.shared.driver_names.resource(kind, name) else {
                self.shared.driver_names.exposed.lock().remove(&(kind, name));
                continue;
            };
            if let Err(error) = self.import(kind, name, &resource) {
                log::error!("cannot follow another context's change: {error}");
            }
        }
        self.pipeline.invalidate();
        self.state.changed = Changed::all();
    }

    fn import(&mut self, kind: Kind, name: u32, resource: &Resource) -> Result {
        self.image_redefined();
        match kind {
            Kind::Texture => {
                let texture = self.shared.textures.lock().get(name).cloned();
                let Some(texture) = texture.filter(|texture| texture.target != TextureTarget::Buffer) else {
                    return Ok(());
                };
                let last_level = self.last_level(texture.target);
                texture.data.lock().import(&mut self.backend, last_level)?;
            }
            Kind::Buffer => {
                let buffer = self.shared.buffers.lock().get(name).cloned();
                // Changes of the layer's that the driver has not seen are the later ones.
                let Some(buffer) = buffer.filter(|buffer| buffer.is_published.load(Ordering::Relaxed)) else {
                    return Ok(());
                };
                let mut contents = buffer.contents.write();
                if let (None, Some((bytes, usage))) = (&contents.mapping, self.backend.describe_buffer(resource)?) {
                    (contents.bytes, contents.usage) =
                        (crate::objects::AlignedBytes::of(&bytes)?, BufferUsage::from_gl(usage).unwrap_or_default());
                    buffer.mark_stale(0..contents.bytes.len());
                    buffer.is_published.store(true, Ordering::Relaxed);
                }
            }
            _ => {
                let Some(renderbuffer) = self.shared.renderbuffers.lock().get(name).cloned() else { return Ok(()) };
                let Described { format, extent, samples } = self.backend.describe_renderbuffer(resource);
                let (mut storage, size) = (renderbuffer.storage.lock(), [extent.width, extent.height]);
                let own = storage.map(|own| own.format).filter(|&own| self.backend.capabilities.storage(own) == format);
                let format = own.or(InternalFormat::from_gl(format).ok()).filter(|_| !extent.is_empty());
                *storage = format.map(|format| Storage { format, size, samples });
            }
        }
        Ok(())
    }

    /// Lets the modern contexts of the group see everything as it is now.
    #[doc(hidden)]
    pub fn publish(&mut self) {
        if !self.shared.driver_names.is_mixed() {
            return;
        }
        self.shared.driver_names.is_behind.store(false, Ordering::Relaxed);
        let textures: Vec<_> = self.shared.textures.lock().objects().cloned().collect();
        textures.iter().for_each(|texture| texture.data.lock().publish(&mut self.backend));
        self.state.changed |= Changed::TEXTURES;
        let is_stale = |buffer: &&Arc<BufferObject>| !buffer.is_published.load(Ordering::Relaxed);
        let buffers: Vec<_> = self.shared.buffers.lock().objects().filter(is_stale).cloned().collect();
        for buffer in buffers {
            let contents = buffer.contents.read();
            buffer.is_published.store(true, Ordering::Relaxed);
            if let Some(resource) = self.shared.driver_names.resource(Kind::Buffer, buffer.name)
                && let Err(error) = self.backend.replace_buffer(&resource, &contents.bytes, contents.usage.to_gl())
            {
                log::error!("cannot give a buffer to the other contexts: {error}");
            }
        }
    }
}
