//! `KHR_debug` and `ARB_debug_output`. They carry the layer's errors and explanations, and none of the driver's.

use crate::debug_output::{DebugCallback, DebugMessage, GROUP_DEPTH, LONGEST_LABEL, LONGEST_MESSAGE, Rule};
use crate::error::require;
use crate::{
    Buffer, Cap, Context, Error, Framebuffer, List, Program, Renderbuffer, Result, Shader, Texture, consts as gl,
};

const TOO_LONG: Error = Error::InvalidValue("the text is too long");

fn is_type(ty: u32) -> bool {
    matches!(ty, gl::DEBUG_TYPE_ERROR..=gl::DEBUG_TYPE_OTHER | gl::DEBUG_TYPE_MARKER..=gl::DEBUG_TYPE_POP_GROUP)
}

fn is_severity(severity: u32) -> bool {
    matches!(severity, gl::DEBUG_SEVERITY_HIGH..=gl::DEBUG_SEVERITY_LOW | gl::DEBUG_SEVERITY_NOTIFICATION)
}

fn check_programs_own(DebugMessage { source, ty, severity, text, .. }: &DebugMessage) -> Result {
    let is_valid = matches!(*source, gl::DEBUG_SOURCE_APPLICATION | gl::DEBUG_SOURCE_THIRD_PARTY)
        && is_type(*ty)
        && is_severity(*severity);
    require(is_valid, Error::InvalidEnum("a program's message cannot have this source, type or severity"))?;
    require(text.len() < LONGEST_MESSAGE, TOO_LONG)
}

impl Context {
    fn send_debug_message(&mut self, message: impl FnOnce() -> DebugMessage) {
        if self.state.enables.has(Cap::DebugOutput) {
            self.diagnostics.debug.send(message());
        }
    }

    fn tell(&mut self, source: u32, ty: u32, id: u32, text: impl FnOnce() -> String) {
        let severity = if ty == gl::DEBUG_TYPE_ERROR { gl::DEBUG_SEVERITY_HIGH } else { gl::DEBUG_SEVERITY_MEDIUM };
        let describe_call = self.diagnostics.debug.describe_call;
        self.send_debug_message(|| {
            let call = describe_call.and_then(|describe| describe()).map(|call| call + ": ");
            DebugMessage { source, ty, id, severity, text: (call.unwrap_or_default() + &text()).into_bytes() }
        });
    }

    pub(crate) fn note_error(&mut self, error: &Error) {
        self.tell(gl::DEBUG_SOURCE_API, gl::DEBUG_TYPE_ERROR, error.code(), || format!("{error}{}", error.advice()));
    }

    pub(crate) fn note_shader_failure(&mut self, log: &str) {
        self.tell(gl::DEBUG_SOURCE_SHADER_COMPILER, gl::DEBUG_TYPE_ERROR, 0, || log.trim_end().into());
    }

    /// Passes on what the explainer has said since the last time.
    pub(crate) fn note_explanations(&mut self) {
        let unsent = self.diagnostics.explainer.as_mut().map(|explainer| std::mem::take(&mut explainer.unsent));
        unsent.into_iter().flatten().for_each(|text| self.tell(gl::DEBUG_SOURCE_API, gl::DEBUG_TYPE_OTHER, 0, || text));
    }
}

#[doc(hidden)]
impl Context {
    /// For a context that was asked for with the debug flag.
    pub fn become_debug_context(&mut self) {
        self.diagnostics.debug.is_debug_context = true;
        self.enable(Cap::DebugOutput);
    }

    /// Has the layer's messages start with what `describe` gives.
    pub fn describe_calls_with(&mut self, describe: fn() -> Option<String>) {
        self.diagnostics.debug.describe_call = Some(describe);
    }

    /// # Safety
    /// `callback` can be called with `user_parameter` until it is replaced, and calls no GL function.
    pub unsafe fn debug_message_callback(&mut self, callback: Option<DebugCallback>, user_parameter: usize) {
        (self.diagnostics.debug.callback, self.diagnostics.debug.user_parameter) = (callback, user_parameter);
    }

    pub fn debug_message_control(
        &mut self,
        fields @ [source, ty, severity]: [u32; 3],
        ids: &[u32],
        is_enabled: bool,
    ) -> Result {
        let is_source = (gl::DEBUG_SOURCE_API..=gl::DEBUG_SOURCE_OTHER).contains(&source);
        let (are_known, match_all) =
            ([is_source, is_type(ty), is_severity(severity)], fields.map(|field| field == gl::DONT_CARE));
        require(
            (0..3).all(|field| are_known[field] || match_all[field]),
            Error::InvalidEnum("there is no such source, type or severity"),
        )?;
        require(
            ids.is_empty() || match_all == [false, false, true],
            Error::InvalidOperation("ids need a source and a type, and no severity"),
        )?;
        self.diagnostics.debug.add_rule(Rule { source_type_severity: fields, ids: ids.to_vec(), is_enabled });
        Ok(())
    }

    pub fn debug_message_insert(&mut self, message: DebugMessage) -> Result {
        check_programs_own(&message).map(|()| self.send_debug_message(|| message))
    }

    /// Takes the oldest message from the log, if its text and a terminator fit in `room`.
    pub fn next_debug_message(&mut self, room: usize) -> Option<DebugMessage> {
        self.diagnostics.debug.log.pop_front_if(|message| message.text.len() < room)
    }

    pub fn push_debug_group(&mut self, source: u32, id: u32, text: Vec<u8>) -> Result {
        let message =
            DebugMessage { source, ty: gl::DEBUG_TYPE_PUSH_GROUP, id, severity: gl::DEBUG_SEVERITY_NOTIFICATION, text };
        check_programs_own(&message)?;
        require(self.diagnostics.debug.depth() < GROUP_DEPTH, Error::StackOverflow("there are too many debug groups"))?;
        self.diagnostics.debug.push_group(message.clone());
        self.send_debug_message(|| message);
        Ok(())
    }

    pub fn pop_debug_group(&mut self) -> Result {
        let pushed = self.diagnostics.debug.pop_group().ok_or(Error::StackUnderflow("no debug group was pushed"))?;
        self.send_debug_message(|| DebugMessage { ty: gl::DEBUG_TYPE_POP_GROUP, ..pushed });
        Ok(())
    }

    /// `kind` is an identifier of `glObjectLabel`, or `None` for a sync object.
    fn check_labelled(&self, kind: Option<u32>, object: usize) -> Result {
        let name = object as u32;
        let exists = match kind {
            None => self.is_sync(object),
            Some(gl::BUFFER) => self.is_buffer(Buffer(name)),
            Some(gl::DISPLAY_LIST) => self.is_list(List(name)),
            Some(gl::FRAMEBUFFER) => self.is_framebuffer(Framebuffer(name)),
            Some(gl::PROGRAM) => self.is_program(Program(name)),
            Some(gl::QUERY) => self.bindings.queries.table.is_used(name),
            Some(gl::RENDERBUFFER) => self.is_renderbuffer(Renderbuffer(name)),
            Some(gl::SAMPLER) => self.shared.samplers.lock().is_used(name),
            Some(gl::SHADER) => self.is_shader(Shader(name)),
            Some(gl::TEXTURE) => self.is_texture(Texture(name)),
            Some(gl::VERTEX_ARRAY) => self.bindings.vertex_arrays.is_used(name),
            Some(_) => return Err(Error::InvalidEnum("there is no such kind of object")),
        };
        require(exists, Error::InvalidValue("there is no such object"))
    }

    pub fn set_label(&mut self, kind: Option<u32>, object: usize, label: Vec<u8>) -> Result {
        self.check_labelled(kind, object).and(require(label.len() < LONGEST_LABEL, TOO_LONG))?;
        self.shared.labels.lock().insert((kind, object), label);
        Ok(())
    }

    pub fn label(&self, kind: Option<u32>, object: usize) -> Result<Vec<u8>> {
        self.check_labelled(kind, object)
            .map(|()| self.shared.labels.lock().get(&(kind, object)).cloned().unwrap_or_default())
    }
}
