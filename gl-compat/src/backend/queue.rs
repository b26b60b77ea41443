//! Small batches that wait, so that those with the same state can share a draw.
//!
//! Widgets, labels and sprites change the program, the texture or blending every few vertices, and each change costs the
//! driver far more than the vertices do. But draws that touch no pixel in common give the same picture in any order. So a
//! small batch that ends for such a change is *deferred*: it joins the earliest waiting draw with its [`Setup`] that
//! comes no sooner than everything which it overlaps. Its vertices stay where they are in the stream.
//!
//! While draws wait, those changes are only noted. Any [`Backend::flush`] makes the draws and then applies them.

use super::programs::Program;
use super::{Backend, Operations, Resource, Switches};
use crate::attrib::{Attrib, AttribSet};
use crate::geometry::indices::Class;
use crate::geometry::overlap::{Bounds, Cells, Coverage};
use crate::statistics::Flush;
use glam::Mat4;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// Finding where more vertices go costs too large a part of a draw.
const MOST_VERTICES: usize = 64;
const MOST_SETUPS: usize = 64;
const MOST_PIECES: usize = 1024;
const MOST_INDICES: usize = 8 * MOST_PIECES;
/// Deferring this many batches costs about as much as one draw.
const PIECES_PER_DRAW: i32 = 6;
/// Once it has cost this many more than it saved, it stops for `REST` batches.
const MOST_DEBT: i32 = 64;
const REST: u32 = 1024;

/// The state that waiting draws may differ in.
struct Setup {
    program: Rc<Program>,
    /// The id of the 2D texture of unit 0, if the program samples that unit.
    texture: Option<u64>,
    class: Class,
    layout: AttribSet,
    operations: Operations,
}

struct Draw {
    setup: usize,
    /// Why its first batch ended.
    reason: Flush,
    first_vertex: usize,
    vertex_count: usize,
    index_count: usize,
    /// The first and the last of its pieces.
    pieces: [usize; 2],
}

/// The indices of one batch.
struct Piece {
    indices: Range<usize>,
    next: Option<usize>,
}

pub(super) struct Queue {
    setups: Vec<Setup>,
    draws: Vec<Draw>,
    pieces: Vec<Piece>,
    indices: Vec<u16>,
    coverage: Coverage,
    /// The id of the 2D texture that unit 0 is to have, if that was set while draws were waiting.
    texture: Option<u64>,
    /// All that it was set to. Another context may delete them before the driver has bound them.
    textures: Vec<Arc<Resource>>,
    debt: i32,
    rest: u32,
}

impl Default for Queue {
    fn default() -> Self {
        Self {
            setups: Vec::with_capacity(MOST_SETUPS),
            draws: Vec::with_capacity(Coverage::MOST_DRAWS),
            pieces: Vec::with_capacity(MOST_PIECES),
            indices: Vec::with_capacity(MOST_INDICES),
            coverage: Coverage::default(),
            texture: None,
            textures: Vec::with_capacity(MOST_SETUPS),
            debt: 0,
            rest: 0,
        }
    }
}

impl Queue {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.draws.is_empty()
    }

    /// What the waiting draws will add to the stream.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.indices[..]) + size_of::<u32>() * self.draws.len()
    }

    /// Whether another batch and the texture after it are sure to fit.
    fn has_room(&self, indices: usize) -> bool {
        self.setups.len().max(self.textures.len()) < MOST_SETUPS
            && self.draws.len() < Coverage::MOST_DRAWS
            && self.pieces.len() < MOST_PIECES
            && self.indices.len() + indices <= MOST_INDICES
    }

    /// Adds a batch whose `indices` count from its own first vertex. `new` is the draw that it would be by itself.
    fn add(&mut self, new: Draw, cells: Option<Cells>, indices: impl Iterator<Item = u16>) {
        let (earliest, piece) = (self.coverage.last_touching(cells, self.draws.len()), self.pieces.len());
        let alike = self.draws[earliest..].iter().position(|draw| draw.setup == new.setup);
        let place = alike.map_or(self.draws.len(), |later| earliest + later);
        self.coverage.touch(cells, place);
        let mut offset = 0;
        if let Some(draw) = self.draws.get_mut(place) {
            self.pieces[std::mem::replace(&mut draw.pieces[1], piece)].next = Some(piece);
            draw.vertex_count += new.vertex_count;
            // Both are in one segment of the stream, so this fits.
            offset = (new.first_vertex - draw.first_vertex) as u16;
        } else {
            self.draws.push(Draw { pieces: [piece; 2], ..new });
        }
        let start = self.indices.len();
        self.indices.extend(indices.map(|index| index + offset));
        self.draws[place].index_count += self.indices.len() - start;
        self.pieces.push(Piece { indices: start..self.indices.len(), next: None });
    }

    fn restart(&mut self) {
        let saved = (self.pieces.len() - self.draws.len()) as i32;
        self.debt = (self.debt + self.pieces.len() as i32 - saved * PIECES_PER_DRAW).max(-4 * MOST_DEBT);
        if self.debt > MOST_DEBT {
            (self.debt, self.rest) = (0, REST);
        }
        self.coverage.restart(self.draws.len());
        self.setups.clear();
        self.draws.clear();
        self.pieces.clear();
        self.indices.clear();
        self.textures.clear();
    }
}

impl Backend {
    /// Ends the batch, before a change to its [`Setup`]. The driver is to be told of that change only if no draws wait.
    #[inline]
    pub(super) fn defer(&mut self, reason: Flush) {
        if self.batch.vertex_count() == 0 {
            self.batch.close();
        } else if !self.try_to_queue(reason) {
            self.flush(reason);
        }
    }

    #[inline(never)]
    fn try_to_queue(&mut self, reason: Flush) -> bool {
        let (batch, queue) = (&self.batch, &mut self.queue);
        let (class, layout, vertex_count) = (batch.class, batch.layout, batch.vertex_count());
        // A point or a wide line may be any size, and a user's shader may put a vertex anywhere.
        let Some(program) =
            self.programs.current.as_ref().filter(|program| program.is_fixed && program.text.expansion.is_none())
        else {
            return false;
        };
        if batch.disabled || class == Class::Points || vertex_count > MOST_VERTICES {
            return false;
        }
        if queue.rest > 0 || !queue.has_room(batch.indices.most_indices()) {
            queue.rest = queue.rest.saturating_sub(1);
            return false;
        }
        let texture = program.samples_first_unit.then(|| queue.texture.unwrap_or(self.textures.first_2d()));
        let is_same = |setup: &Setup| {
            Rc::ptr_eq(&setup.program, program)
                && (setup.texture, setup.operations.switches) == (texture, self.operations.switches)
                && (setup.class, setup.layout, &setup.operations) == (class, layout, &self.operations)
        };
        let setup = queue.setups.iter().position(is_same).unwrap_or_else(|| {
            queue.setups.push(Setup { program: program.clone(), texture, class, layout, operations: self.operations });
            queue.setups.len() - 1
        });
        let cells = self.cells_of_batch(program.text.blocks & super::Block::Objects.bit() != 0);
        let draw =
            Draw { setup, reason, first_vertex: self.batch.first_vertex, vertex_count, index_count: 0, pieces: [0; 2] };
        self.queue.add(draw, cells, self.batch.indices.finish_indexed().iter().copied());
        self.batch.close();
        true
    }

    /// Unless they are `transformed`, its vertices are in clip space.
    fn cells_of_batch(&self, transformed: bool) -> Option<Cells> {
        let (mut bounds, stride) = (Bounds::EMPTY, self.stride());
        let slots = self.stream.written(self.batch.first_vertex * stride, self.batch.vertex_count() * stride);
        for vertex in slots.chunks_exact(stride) {
            let matrix =
                if transformed { self.constants.matrix(vertex[Attrib::NORMAL.index()].w) } else { Mat4::IDENTITY };
            bounds.include(&matrix, vertex[Attrib::POSITION.index()]);
        }
        let is_sharp =
            self.batch.class == Class::Triangles && !self.operations.switches.contains(Switches::POLYGON_SMOOTH);
        bounds.cells(self.operations.viewport, if is_sharp { 0.5 } else { 2.0 })
    }

    /// Sets the 2D texture of unit 0.
    #[inline]
    pub fn set_first_texture(&mut self, texture: Option<&Arc<Resource>>) {
        let id = texture.map_or(0, |texture| texture.id);
        if id == self.queue.texture.unwrap_or(self.textures.first_2d()) {
            return;
        }
        self.defer(Flush::Texture);
        if self.queue.textures.len() == MOST_SETUPS {
            self.flush(Flush::Texture);
        }
        if self.queue.is_empty() {
            return self.bind_first_2d(texture.map(Arc::as_ref));
        }
        self.queue.texture = Some(id);
        if !self.queue.textures.iter().any(|held| held.id == id) {
            self.queue.textures.extend(texture.cloned());
        }
    }

    /// One that is neither held nor 0 was bound before any draw waited, and still is.
    fn bind_queued_texture(&mut self, id: Option<u64>) {
        if let Some(id) = id.filter(|&id| id != self.textures.first_2d()) {
            let textures = std::mem::take(&mut self.queue.textures);
            self.bind_first_2d(textures.iter().find(|held| held.id == id).map(Arc::as_ref));
            self.queue.textures = textures;
        }
    }

    /// Makes the waiting draws, and leaves the driver with the state that is set.
    #[inline(never)]
    pub(super) fn draw_queue(&mut self) {
        let (program, operations) = (self.programs.current.take(), self.operations);
        // All the indices go first, so that a stream which is not mapped takes them in one upload.
        let mut offset = self.stream.push(&[], size_of::<u32>());
        for Draw { pieces: [first, _], .. } in &self.queue.draws {
            let pieces = &self.queue.pieces;
            self.stream.push(&[], size_of::<u32>());
            for piece in std::iter::successors(Some(&pieces[*first]), |piece| piece.next.map(|next| &pieces[next])) {
                self.stream.push(bytemuck::cast_slice(&self.queue.indices[piece.indices.clone()]), size_of::<u16>());
            }
        }
        for index in 0..self.queue.draws.len() {
            let Draw { setup, reason, first_vertex, vertex_count, index_count, .. } = self.queue.draws[index];
            let Setup { ref program, texture, class, layout, operations } = self.queue.setups[setup];
            self.programs.current = Some(program.clone());
            self.apply_operations(&operations, false);
            self.bind_queued_texture(texture);
            self.statistics.count_flush(reason, vertex_count);
            self.draw_from_stream(class, layout, first_vertex, index_count, offset, true);
            offset = (offset + index_count * size_of::<u16>()).next_multiple_of(size_of::<u32>());
        }
        self.programs.current = program;
        self.apply_operations(&operations, false);
        let texture = self.queue.texture.take();
        self.bind_queued_texture(texture);
        self.queue.restart();
    }
}
