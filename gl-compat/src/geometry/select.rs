//! Selection (section 5.2).

use super::assembly::Sink;
use super::shaded::{Look, Shaded};
use crate::error::require;
use crate::limits::NAME_STACK_DEPTH;
use crate::state::State;
use crate::{Error, Result};

/// Words on their way to the caller's buffer, of which only the first `capacity` are kept.
#[derive(Default)]
pub struct Report<T> {
    pub capacity: usize,
    pub words: Vec<T>,
    pub overflowed: bool,
}

impl<T> Report<T> {
    pub fn write(&mut self, words: impl IntoIterator<Item = T>) {
        for word in words {
            if self.words.len() < self.capacity && self.words.try_reserve(1).is_ok() {
                self.words.push(word);
            } else {
                self.overflowed = true;
            }
        }
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.overflowed = false;
    }
}

#[derive(Default)]
pub struct Selection {
    pub report: Report<u32>,
    pub hits: usize,
    names: Vec<u32>,
    /// The least and greatest depth of what was drawn since the name stack last changed.
    depths: Option<[f32; 2]>,
}

impl Selection {
    pub fn name_count(&self) -> usize {
        self.names.len()
    }

    pub fn hit(&mut self, depth: f32) {
        let [near, far] = self.depths.unwrap_or([depth; 2]);
        self.depths = Some([near.min(depth), far.max(depth)]);
    }

    /// Writes the record of the pending hit, if there is one.
    fn close_hit(&mut self) {
        if let Some(depths) = self.depths.take() {
            self.report.write([self.names.len() as u32]);
            self.report.write(depths.map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32));
            self.report.write(self.names.iter().copied());
            self.hits += 1;
        }
    }

    pub fn init_names(&mut self) {
        self.close_hit();
        self.names.clear();
    }

    pub fn push_name(&mut self, name: u32) -> Result {
        require(self.names.len() < NAME_STACK_DEPTH, Error::StackOverflow("the name stack is full"))?;
        self.close_hit();
        self.names.push(name);
        Ok(())
    }

    pub fn pop_name(&mut self) -> Result {
        require(!self.names.is_empty(), Error::StackUnderflow("no name was pushed"))?;
        self.close_hit();
        self.names.pop();
        Ok(())
    }

    pub fn load_name(&mut self, name: u32) -> Result {
        self.pop_name().map_err(|_| Error::InvalidOperation("there is no name to replace: push one first"))?;
        self.push_name(name)
    }
}

pub struct Selector<'a>(pub &'a State, pub &'a mut Selection);

impl Selector<'_> {
    fn hit(&mut self, pool: &Shaded, vertices: &[usize]) -> Result {
        vertices.iter().for_each(|&vertex| self.1.hit(pool.window(self.0.viewport, vertex).z));
        Ok(())
    }
}

impl Sink for Selector<'_> {
    fn point(&mut self, pool: &Shaded, vertex: usize, _: Look) -> Result {
        self.hit(pool, &[vertex])
    }

    fn line(&mut self, pool: &Shaded, ends: [usize; 2], _: Look) -> Result {
        self.hit(pool, &ends)
    }

    fn triangle(&mut self, pool: &Shaded, corners: [usize; 3], _: Look) -> Result {
        self.hit(pool, &corners)
    }
}
