//! Hints (section 5.6).

use crate::state::Changed;
use crate::{Context, Hint, HintMode};

impl Context {
    /// Kept for queries; the layer always draws at its best.
    #[doc(alias = "glHint")]
    pub fn hint(&mut self, about: Hint, mode: HintMode) {
        self.set(Changed::empty(), move |state| &mut state.hints[about as usize], mode);
    }
}
