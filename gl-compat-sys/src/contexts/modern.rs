//! Modern contexts that share objects with legacy ones, or may come to.

use super::system::{Handle, System};
use crate::gl::modern_groups;
use gl_compat::{Context, ShareGroup, consts};

/// # Safety
/// `handle` is a modern context that has just become current on this thread.
pub(super) unsafe fn enter(system: System, handle: Handle) {
    modern_groups::set_current(Some((system.name(), handle.addr())));
    // SAFETY: the caller's promise. A group is behind only from when a new context joins it until one is made current.
    modern_groups::with_group(|group| _ = group.is_behind().then(|| unsafe { catch_up(system, group) }));
}

/// Has the driver learn of the legacy contexts' objects, since none of those may ever be current again.
///
/// # Safety
/// A context of `group` is current, and still has all its initial state.
#[cold]
unsafe fn catch_up(system: System, group: &ShareGroup) {
    use crate::gl::entry_points as gl;
    let mut scissor = [0; 4];
    // SAFETY: the caller's promise. The emulation leaves the initial state behind it, but for the scissor box.
    unsafe {
        gl::glGetIntegerv(consts::SCISSOR_BOX, scissor.as_mut_ptr());
        if let Ok(mut emulation) = Context::from_loader_sharing(|name| system.proc_address(name).cast_const(), group) {
            emulation.publish();
        }
        gl::glScissor(scissor[0], scissor[1], scissor[2], scissor[3]);
        gl::glFlush();
    }
}
