//! The C ABI of gl-compat.
