//! Calling the program's functions.

/// Calls a function that the program gave under a name which stands for these parameters.
#[cfg(not(target_os = "emscripten"))]
macro_rules! call_back {
    ($function:ident $(, $argument:expr => $type:ty)*) => {{
        type Untyped = unsafe extern "system" fn();
        type Typed = unsafe extern "system" fn($($type),*);
        // SAFETY: the program's promise.
        #[allow(clippy::useless_transmute, reason = "only the plain end callbacks have no arguments")]
        crate::traps::unmasked(|| unsafe { std::mem::transmute::<Untyped, Typed>($function)($($argument),*) })
    }};
}

/// Old programs leave out parameters that they do not need. WebAssembly would stop them for it, but JavaScript does not.
#[cfg(target_os = "emscripten")]
macro_rules! call_back {
    ($function:ident $(, $argument:expr => $type:ty)*) => {{
        let arguments: &[usize] = &[$({ let argument: $type = $argument; argument as usize }),*];
        // SAFETY: the program's promise.
        unsafe { crate::glu::callback::gl_compat_call_back($function, arguments.as_ptr(), arguments.len()) }
    }};
}

// SAFETY: that is its signature in `web/contexts.js`.
#[cfg(target_os = "emscripten")]
unsafe extern "C" {
    pub fn gl_compat_call_back(function: unsafe extern "system" fn(), arguments: *const usize, count: usize);
}
