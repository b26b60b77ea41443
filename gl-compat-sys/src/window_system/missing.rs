//! What to tell the user when the machine cannot draw.

use crate::export::warn_once;
use gl_compat::raw::DriverApi;

pub fn warn_of_no_context(has_es_2: bool) {
    warn_once!("{}", DriverApi::explain_refusal(has_es_2));
}
