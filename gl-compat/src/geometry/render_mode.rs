//! Where primitives end: as fragments, as hits or as feedback.

use super::feedback::Feedback;
use super::select::Selection;
use crate::RenderMode;

#[derive(Default)]
pub struct Render {
    pub mode: RenderMode,
    pub selection: Selection,
    pub feedback: Feedback,
    /// The addresses of a C program's buffers, once it has given them.
    pub select_buffer: Option<usize>,
    pub feedback_buffer: Option<usize>,
}
