//! A name space.

use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Names in use, some of which have objects. Runs of names are kept as ranges, so reserving billions costs nothing.
pub struct NameTable<T> {
    /// From the first name of each run to its last.
    used: BTreeMap<u32, u32>,
    objects: FxHashMap<u32, T>,
    /// As in Mesa, deleted names are not given out again while there are new ones.
    highest: u32,
}

impl<T> Default for NameTable<T> {
    fn default() -> Self {
        Self { used: BTreeMap::new(), objects: FxHashMap::default(), highest: 0 }
    }
}

impl<T> NameTable<T> {
    /// Reserves `count` consecutive names, at least one, and gives the first.
    pub fn generate(&mut self, count: u32) -> Result<u32> {
        let first = match self.highest.checked_add(count) {
            Some(_) => self.highest + 1,
            None => self.find_gap(count).ok_or(Error::OutOfMemory)?,
        };
        self.reserve(first, first + (count - 1));
        Ok(first)
    }

    fn find_gap(&self, count: u32) -> Option<u32> {
        let mut free = 1u64;
        for (first, last) in
            self.used.iter().map(|(&first, &last)| (first.into(), u64::from(last))).chain([(1 << 32, 0)])
        {
            if free + u64::from(count) <= first {
                return Some(free as u32);
            }
            free = last + 1;
        }
        None
    }

    /// None of the names is in use.
    fn reserve(&mut self, first: u32, last: u32) {
        self.highest = self.highest.max(last);
        match self.used.range_mut(..first).next_back() {
            Some((_, end)) if *end + 1 == first => *end = last,
            _ => drop(self.used.insert(first, last)),
        }
    }

    pub fn is_used(&self, name: u32) -> bool {
        self.used.range(..=name).next_back().is_some_and(|(_, &last)| name <= last)
    }

    #[inline]
    pub fn get(&self, name: u32) -> Option<&T> {
        self.objects.get(&name)
    }

    pub fn get_mut(&mut self, name: u32) -> Option<&mut T> {
        self.objects.get_mut(&name)
    }

    /// Reserves `name`, and says whether it was free.
    pub fn claim(&mut self, name: u32) -> bool {
        let is_free = !self.is_used(name);
        if is_free {
            self.reserve(name, name);
        }
        is_free
    }

    pub fn insert(&mut self, name: u32, object: T) {
        self.claim(name);
        self.objects.insert(name, object);
    }

    #[inline]
    pub fn get_or_create(&mut self, name: u32, create: impl FnOnce() -> Result<T>) -> Result<T>
    where
        T: Clone,
    {
        if let Some(object) = self.get(name) {
            return Ok(object.clone());
        }
        create().inspect(|object| self.insert(name, object.clone()))
    }

    pub fn remove(&mut self, name: u32) -> Option<T> {
        self.release(name, name);
        self.objects.remove(&name)
    }

    pub fn remove_range(&mut self, first: u32, last: u32) {
        self.release(first, last);
        if (last - first) as usize > self.objects.len() {
            self.objects.retain(|name, _| !(first..=last).contains(name));
        } else {
            (first..=last).for_each(|name| drop(self.objects.remove(&name)));
        }
    }

    fn release(&mut self, first: u32, last: u32) {
        while let Some((&start, &end)) = self.used.range(..=last).next_back().filter(|(_, end)| **end >= first) {
            self.used.remove(&start);
            if start < first {
                self.used.insert(start, first - 1);
            }
            if last < end {
                self.used.insert(last + 1, end);
            }
        }
    }

    #[cfg(not(target_family = "wasm"))]
    pub fn named_objects(&self) -> impl Iterator<Item = (u32, &T)> {
        self.objects.iter().map(|(&name, object)| (name, object))
    }

    pub fn objects(&self) -> impl Iterator<Item = &T> {
        self.objects.values()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_highest_name_does_not_use_up_the_rest() {
        let mut table = NameTable::default();
        table.insert(2, ());
        table.insert(u32::MAX, ());
        assert_eq!(table.generate(1), Ok(1));
        assert_eq!(table.generate(5), Ok(3));
        assert_eq!(table.generate(u32::MAX - 5), Err(Error::OutOfMemory));
    }

    #[test]
    fn removing_splits_a_run() {
        let mut table = NameTable::<()>::default();
        table.generate(2_000_000_000).unwrap();
        table.remove_range(10, 1_000_000_000);
        let used = [9, 10, 1_000_000_000, 1_000_000_001].map(|name| table.is_used(name));
        assert_eq!(used, [true, false, false, true]);
    }
}
