//! What to tell the user when the machine cannot draw.

use crate::export::warn_once;

pub fn warn_of_no_core_profile() {
    warn_once!(
        "the driver gave no OpenGL 3.3 core context. Mesa's software driver has one: install libgl1-mesa-dri \
         (Debian, Ubuntu) or mesa-dri-drivers (Fedora), and set LIBGL_ALWAYS_SOFTWARE=1."
    );
}
