//! Global variables of the same name, declared in several shader objects.

use super::Result;
use crate::shaders::glsl::tree::Variable;

/// Folds `other` into `merged`, if the two declarations agree.
pub fn merge(merged: &mut Variable, other: &Variable) -> Result<()> {
    let name = &other.name;
    let (own, new) = (&merged.ty, &other.ty);
    let sizes_array = own.is_array() && new.is_array() && (own.is_unsized() || new.is_unsized());
    if own != new && !(sizes_array && own.element() == new.element()) {
        return Err(format!("`{name}' is declared with two different types, `{own}' and `{new}'"));
    }
    if merged.qualifiers != other.qualifiers && merged.built_in.is_none() {
        return Err(format!("`{name}' is declared with different qualifiers"));
    }
    if merged.has_initialiser && other.has_initialiser && (merged.value.is_none() || merged.value != other.value) {
        return Err(format!("the initializers of `{name}' are not one and the same constant"));
    }
    if merged.ty.is_unsized() {
        merged.ty = other.ty.clone();
    }
    merged.indexed_length = merged.indexed_length.max(other.indexed_length);
    if merged.ty.length().is_some_and(|length| length < merged.indexed_length) {
        return Err(format!("`{name}' is declared as `{}' but indexed with {}", merged.ty, merged.indexed_length - 1));
    }
    if other.has_initialiser {
        (merged.has_initialiser, merged.value) = (true, other.value.clone());
    }
    merged.used |= other.used;
    merged.written |= other.written;
    Ok(())
}
