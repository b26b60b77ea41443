//! What every shader starts with: functions, variables, constants and the uniforms that mirror GL state.

mod functions;
mod uniforms;
mod variables;

pub use functions::{BuiltInFunction, overloads};
pub use uniforms::{state_leaves, structure};
pub use variables::{BuiltInVariable, constant, is_in_es, variable};
