//! The `glu*` functions.
//!
//! They reach OpenGL only through this library's own `gl*` functions, as a separate libGLU would. So they work alike
//! with an emulated context, with one that passes through to the driver, and inside a display list.

#![allow(non_snake_case, clippy::too_many_arguments, reason = "the names and signatures are C's")]

/// Exports functions whose bodies cannot unwind into C. Each may assume that its pointers are null, or as GLU's
/// specification requires.
macro_rules! glu_functions {
    ($(fn $name:ident($($parameter:ident: $type:ty),* $(,)?) $(-> $returns:ty)? $body:block)*) => {$(
        $crate::export::c_function!(
            #[unsafe(export_name = symbol!($name))]
            fn $name($($parameter: $type),*) -> type_or_unit!($($returns)?) { $crate::export::guard(|| $body) }
        );
    )*};
}

macro_rules! type_or_unit {
    () => {
        ()
    };
    ($type:ty) => {
        $type
    };
}

#[macro_use]
mod callback;
mod errors;
mod gl;
mod matrix;
mod mipmap;
mod nurbs;
mod quadric;
mod strings;
mod tess;

/// A callback before it is cast to its real type.
type Callback = Option<unsafe extern "system" fn()>;

/// A count from C. Negative ones become 0, which is as invalid.
fn count(value: i32) -> u32 {
    value.try_into().unwrap_or(0)
}
