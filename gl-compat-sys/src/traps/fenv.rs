//! The floating-point environment, through the C library.

use std::ffi::c_int;

/// Room for the C library's `fenv_t` on any machine.
#[repr(C, align(16))]
pub struct Environment([u8; 256]);

#[link(name = "m")]
unsafe extern "C" {
    pub fn feholdexcept(saved: *mut Environment) -> c_int;
    pub fn fesetenv(saved: *const Environment) -> c_int;
}
