//! Chapter 5: special functions.

mod display_lists;
mod evaluators;
mod flush_finish;
mod hints;
mod list_playback;
pub mod list_recording;
mod queries;
pub mod selection_feedback;
mod sync_objects;
