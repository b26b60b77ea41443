//! Tells RenderDoc what the program calls its draws and objects.

use super::special::list_recording::Call;
use crate::backend::{Backend, Labels};
use crate::lists::Op;
use crate::state::Changed;
use crate::{Context, ListMode, consts as gl};

#[doc(hidden)]
impl Context {
    /// Whether a call that draws would do so now.
    pub fn would_draw(&self) -> bool {
        self.lists.recorder.as_ref().is_none_or(|recorder| recorder.mode != ListMode::Compile)
    }

    /// How many groups the program has pushed.
    pub fn debug_group_depth(&self) -> usize {
        self.diagnostics.debug.depth()
    }

    pub fn begin_captured_group(&mut self, text: &str) {
        self.backend.push_group(text);
    }

    pub fn end_captured_group(&mut self) {
        self.backend.pop_group();
    }

    /// Follows the program's `glPushDebugGroup`.
    pub fn begin_captured_debug_group(&mut self) {
        let text = String::from_utf8_lossy(self.diagnostics.debug.group_text()).into_owned();
        self.backend.push_group(&text);
    }

    /// Labels the driver's program, if the last draw was with one of the user's that is still in use.
    pub fn label_captured_program(&mut self) {
        if self.pipeline.has_user_stage() && !self.state.changed.intersects(Changed::PROGRAM | Changed::ENABLES) {
            let name = self.bindings.programs.glsl.as_ref().map(|(name, _)| *name);
            let text = name.map_or("Assembly program".into(), |name| self.title("Program", gl::PROGRAM, name));
            self.backend.label_program(&mut self.diagnostics.labels, &text);
        }
    }

    /// Labels what the driver has of each of the program's objects.
    pub fn label_captured_objects(&mut self) {
        let mut labels = std::mem::take(&mut self.diagnostics.labels);
        let (backend, shared) = (&self.backend, &self.shared);
        for texture in shared.textures.lock().objects().chain(&self.bindings.textures.defaults) {
            let data = texture.data.lock();
            if let Some(resource) = data.resource() {
                backend.label(&mut labels, resource, &self.title("Texture", gl::TEXTURE, texture.name));
            }
        }
        for buffer in shared.buffers.lock().objects() {
            for copy in buffer.driver_copies(backend) {
                backend.label(&mut labels, &copy, &self.title("Buffer", gl::BUFFER, buffer.name));
            }
        }
        for renderbuffer in shared.renderbuffers.lock().objects() {
            let text = self.title("Renderbuffer", gl::RENDERBUFFER, renderbuffer.name);
            backend.label(&mut labels, &renderbuffer.resource, &text);
        }
        for (name, object) in &self.bindings.framebuffers.objects {
            backend.label_framebuffer(&mut labels, object.driver, &self.title("Framebuffer", gl::FRAMEBUFFER, name.0));
        }
        for (name, list) in shared.lists.lock().named_objects() {
            label_meshes(backend, &mut labels, &list.ops, &self.title("List", gl::DISPLAY_LIST, name));
        }
        backend.label_own_objects(&mut labels);
        self.diagnostics.labels = labels;
    }

    /// Such as `Texture 7`, and then whatever `glObjectLabel` called it.
    fn title(&self, word: &str, kind: u32, name: u32) -> String {
        match self.shared.labels.lock().get(&(Some(kind), name as usize)).filter(|label| !label.is_empty()) {
            Some(label) => format!("{word} {name}: {}", String::from_utf8_lossy(&label[..label.len().min(200)])),
            None => format!("{word} {name}"),
        }
    }
}

fn label_meshes(backend: &Backend, labels: &mut Labels, ops: &[Op<Call>], title: &str) {
    for op in ops {
        match op {
            Op::Mesh(mesh) => mesh.visit_buffers(backend, |mesh| backend.label_mesh(labels, mesh, title)),
            Op::Model(model) => label_meshes(backend, labels, &model.ops, title),
            Op::MaterialRun(run) => {
                label_meshes(backend, labels, &run.as_given, title);
                label_meshes(backend, labels, &run.as_colors, title);
            }
            _ => {}
        }
    }
}
