//! Groups and labels for RenderDoc, which has `KHR_debug` whether or not the driver has.

use super::handles::{Handle, Name, number};
use super::{Backend, DriverFramebuffer, Kind, Resource, StaticMesh};
use crate::consts as gl;
use crate::statistics::Flush;
use glow::HasContext;
use rustc_hash::FxHashMap;

/// The labels that have been given, so that each goes into a capture once.
#[derive(Default)]
pub struct Labels {
    of_resources: FxHashMap<u64, String>,
    of_framebuffers: FxHashMap<u32, String>,
}

impl Backend {
    pub fn push_group(&mut self, text: &str) {
        self.flush(Flush::Requested);
        // SAFETY: glow takes the length from the text.
        unsafe { self.driver.gl().push_debug_group(gl::DEBUG_SOURCE_APPLICATION, 0, text) }
    }

    pub fn pop_group(&mut self) {
        self.flush(Flush::Requested);
        // SAFETY: takes no arguments.
        unsafe { self.driver.gl().pop_debug_group() }
    }

    fn send_label(&self, identifier: u32, name: Name, text: &str) {
        // SAFETY: the object is alive, and glow takes the length from the text.
        unsafe { self.driver.gl().object_label(identifier, number(name), Some(text)) }
    }

    pub fn label(&self, labels: &mut Labels, resource: &Resource, text: &str) {
        self.label_name(labels, (resource.kind, resource.name), resource.id, text);
    }

    /// Passes over a name that has never been bound, and so is no object yet.
    fn label_name(&self, labels: &mut Labels, (kind, name): (Kind, Name), id: u64, text: &str) {
        if labels.of_resources.get(&id).is_some_and(|old| old == text) {
            return;
        }
        let gl = self.driver.gl();
        // SAFETY: these take any name.
        let (identifier, exists) = unsafe {
            match kind {
                Kind::Buffer => (gl::BUFFER, gl.is_buffer(Handle::named(name))),
                Kind::Texture => (gl::TEXTURE, gl.is_texture(Handle::named(name))),
                Kind::Renderbuffer => (gl::RENDERBUFFER, gl.is_renderbuffer(Handle::named(name))),
                Kind::Sampler => (gl::SAMPLER, true),
                Kind::Program => (gl::PROGRAM, true),
            }
        };
        if exists {
            self.send_label(identifier, name, text);
            labels.of_resources.insert(id, text.into());
        }
    }

    /// Labels the stream, and the images and buffers that have no label yet. RenderDoc's own names for those would have
    /// numbers, which could be taken for the program's.
    pub fn label_own_objects(&self, labels: &mut Labels) {
        self.label(labels, &self.stream.buffer, "Immediate vertices and uniforms");
        for (&(kind, name), &id) in self.deletions.owners.lock().iter() {
            if kind != Kind::Program && !labels.of_resources.contains_key(&id) {
                self.label_name(labels, (kind, name), id, "Made by gl-compat");
            }
        }
    }

    pub fn label_mesh(&self, labels: &mut Labels, mesh: &StaticMesh, title: &str) {
        self.label(labels, &mesh.vertices, &format!("{title} vertices"));
        self.label(labels, &mesh.indices, &format!("{title} indices"));
    }

    pub fn label_framebuffer(&self, labels: &mut Labels, framebuffer: DriverFramebuffer, text: &str) {
        let name = framebuffer.0.name();
        if labels.of_framebuffers.insert(number(name), text.into()).as_deref() != Some(text) {
            self.send_label(gl::FRAMEBUFFER, name, text);
        }
    }

    /// RenderDoc's own name for it would have a number, which could be taken for one of the program's.
    pub(super) fn label_new_program(&self, linked: &Resource) {
        if crate::settings::is_captured() && self.driver.gl().supports_debug() {
            let is_fixed = self.programs.current.as_ref().is_some_and(|program| program.is_fixed);
            self.send_label(gl::PROGRAM, linked.name, if is_fixed { "Fixed function" } else { "Generated program" });
        }
    }

    /// Labels what has been linked for the set program.
    pub fn label_program(&self, labels: &mut Labels, text: &str) {
        for linked in
            self.programs.current.iter().filter(|program| !program.is_fixed).flat_map(|program| program.linked())
        {
            self.label(labels, linked, text);
        }
    }
}
