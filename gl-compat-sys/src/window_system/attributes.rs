//! The lists of names and values that GLX and EGL take and give.

use std::ffi::{CStr, c_char};

#[derive(Clone, Default)]
pub struct Attributes(Vec<[i32; 2]>);

impl Attributes {
    /// # Safety
    /// `list` is null, or holds pairs and then `end`.
    pub unsafe fn read(mut list: *const i32, end: i32) -> Self {
        let mut pairs = Vec::new();
        // SAFETY: the caller's promise; nothing after `end` is read.
        unsafe {
            while !list.is_null() && *list != end {
                pairs.push([*list, *list.add(1)]);
                list = list.add(2);
            }
        }
        Self(pairs)
    }

    /// When a name is repeated, the last value counts.
    pub fn get(&self, name: i32) -> Option<i32> {
        self.0.iter().rev().find(|pair| pair[0] == name).map(|pair| pair[1])
    }

    pub fn without(mut self, name: i32) -> Self {
        self.0.retain(|pair| pair[0] != name);
        self
    }

    pub fn with(mut self, name: i32, value: i32) -> Self {
        self = self.without(name);
        self.0.push([name, value]);
        self
    }

    pub fn names(&self) -> impl Iterator<Item = i32> {
        self.0.iter().map(|pair| pair[0])
    }

    pub fn to_list(&self, end: i32) -> Vec<i32> {
        self.0.iter().flatten().copied().chain([end]).collect()
    }
}

/// Whether a string of names with spaces between has this one.
///
/// # Safety
/// `names` is null or a C string.
pub unsafe fn lists(names: *const c_char, name: &str) -> bool {
    // SAFETY: the caller's promise.
    !names.is_null() && unsafe { CStr::from_ptr(names) }.to_string_lossy().split(' ').any(|listed| listed == name)
}
