//! The messages of `KHR_debug`: which are wanted, and where they go.

use crate::consts as gl;
use std::collections::VecDeque;
use std::ffi::{c_char, c_void};

/// With its terminator, as is [`LONGEST_LABEL`].
pub const LONGEST_MESSAGE: usize = 4096;
pub const LONGEST_LABEL: usize = 256;
pub const LOGGED_MESSAGES: usize = 64;
pub const GROUP_DEPTH: usize = 64;

/// `GLDEBUGPROC`.
pub type DebugCallback = unsafe extern "system" fn(u32, u32, u32, u32, i32, *const c_char, *const c_void);

/// A message of `KHR_debug`. The numbers are `GLenum`s, but for its id.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct DebugMessage {
    pub source: u32,
    pub ty: u32,
    pub id: u32,
    pub severity: u32,
    pub text: Vec<u8>,
}

/// A call of `glDebugMessageControl`. `GL_DONT_CARE` and no ids match all.
#[derive(Clone, PartialEq)]
pub struct Rule {
    pub source_type_severity: [u32; 3],
    pub ids: Vec<u32>,
    pub is_enabled: bool,
}

impl Rule {
    fn matches(&self, message: &DebugMessage) -> bool {
        let mut fields = self.source_type_severity.into_iter().zip([message.source, message.ty, message.severity]);
        fields.all(|(wanted, own)| wanted == gl::DONT_CARE || wanted == own)
            && (self.ids.is_empty() || self.ids.contains(&message.id))
    }
}

#[derive(Default)]
pub struct DebugOutput {
    pub is_debug_context: bool,
    /// The program has promised that it can be called with `user_parameter`.
    pub callback: Option<DebugCallback>,
    pub user_parameter: usize,
    /// Gives the C call in progress, with its arguments, where that is known.
    pub describe_call: Option<fn() -> Option<String>>,
    pub log: VecDeque<DebugMessage>,
    /// The last that matches decides.
    rules: Vec<Rule>,
    /// Each pushed group, with the rules from before it.
    groups: Vec<(DebugMessage, Vec<Rule>)>,
}

impl DebugOutput {
    pub fn add_rule(&mut self, rule: Rule) {
        self.rules.retain(|old| (old.source_type_severity, &old.ids) != (rule.source_type_severity, &rule.ids));
        self.rules.push(rule);
    }

    pub fn depth(&self) -> usize {
        self.groups.len() + 1
    }

    /// What the innermost group is called.
    #[cfg(not(target_family = "wasm"))]
    pub fn group_text(&self) -> &[u8] {
        self.groups.last().map_or(&[], |(message, _)| &message.text)
    }

    pub fn push_group(&mut self, message: DebugMessage) {
        self.groups.push((message, self.rules.clone()));
    }

    /// Gives the message that the group was pushed with.
    pub fn pop_group(&mut self) -> Option<DebugMessage> {
        let message;
        (message, self.rules) = self.groups.pop()?;
        Some(message)
    }

    pub fn send(&mut self, mut message: DebugMessage) {
        let rule = self.rules.iter().rfind(|rule| rule.matches(&message));
        if !rule.map_or(message.severity != gl::DEBUG_SEVERITY_LOW, |rule| rule.is_enabled) {
            return;
        }
        message.text.truncate(LONGEST_MESSAGE - 1);
        let Some(callback) = self.callback else {
            return self.log.extend((self.log.len() < LOGGED_MESSAGES).then_some(message));
        };
        let DebugMessage { source, ty, id, severity, mut text } = message;
        let (length, user_parameter) = (text.len() as i32, std::ptr::with_exposed_provenance(self.user_parameter));
        text.push(0);
        // SAFETY: the program's promise, and the text is terminated and outlives the call.
        unsafe { callback(source, ty, id, severity, length, text.as_ptr().cast(), user_parameter) }
    }
}
