//! Counts of the work that the layer hands to the driver.

use std::fmt;

macro_rules! reasons {
    ($($(#[$meta:meta])* $reason:ident,)*) => {
        /// Why a batch ended.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Flush {
            $($(#[$meta])* $reason,)*
        }

        impl Flush {
            const ALL: &[Self] = &[$(Self::$reason),*];
        }
    };
}

reasons! {
    /// Points, lines and triangles cannot share a draw, nor can vertices with different attributes.
    Shape,
    /// The state needs another shader.
    Program,
    /// A light, the fog, a texture matrix, a uniform or a like value changed.
    Uniforms,
    /// Another texture is sampled.
    Texture,
    /// Blending, a test, a mask or the viewport changed.
    Operations,
    /// The framebuffer or its draw buffers changed.
    Framebuffer,
    /// An object in use was changed or deleted.
    ObjectChange,
    /// A clear.
    Clear,
    /// Pixels were read or copied.
    ReadBack,
    /// An occlusion query began or ended.
    Query,
    /// A large array or list was drawn by itself.
    DirectDraw,
    /// The batch had no more room.
    Full,
    /// A flush, a finish, a swap or a context switch.
    Requested,
    /// Batching is switched off.
    BatchingOff,
}

/// What a context has done since it was made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Frames ended.
    pub frames: u64,
    /// Draw calls made to the driver.
    pub draws: u64,
    /// Vertices that went through batches.
    pub batched_vertices: u64,
    /// Uniform blocks, buffers and images sent to the driver.
    pub uploads: u64,
    /// Programs compiled, not counting those found in the cache on disk.
    pub shaders_built: u64,
    /// Times that pixels or vertices were read back from the driver, which waits for the GPU.
    pub read_backs: u64,
    /// Times that the driver was given another framebuffer to draw to.
    pub framebuffer_switches: u64,
    /// Changes to a part of a texture or a buffer, which earlier draws may still be reading.
    pub in_place_updates: u64,
    flushes: [u64; Flush::ALL.len()],
}

impl Statistics {
    /// The batches that ended for `reason`.
    pub fn flushes(&self, reason: Flush) -> u64 {
        self.flushes[reason as usize]
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.frames += other.frames;
        self.draws += other.draws;
        self.batched_vertices += other.batched_vertices;
        self.uploads += other.uploads;
        self.shaders_built += other.shaders_built;
        self.read_backs += other.read_backs;
        self.framebuffer_switches += other.framebuffer_switches;
        self.in_place_updates += other.in_place_updates;
        self.flushes.iter_mut().zip(other.flushes).for_each(|(own, other)| *own += other);
    }

    pub(crate) fn count_flush(&mut self, reason: Flush, vertices: usize) {
        self.flushes[reason as usize] += 1;
        self.draws += 1;
        self.batched_vertices += vertices as u64;
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { frames, draws, batched_vertices, uploads, shaders_built, .. } = self;
        writeln!(out, "frames: {frames}\ndraws: {draws}\nbatched vertices: {batched_vertices}")?;
        write!(out, "uploads: {uploads}\nshaders built: {shaders_built}")?;
        write!(out, "\nread-backs: {}\nframebuffer switches: {}", self.read_backs, self.framebuffer_switches)?;
        write!(out, "\nin-place updates: {}", self.in_place_updates)?;
        let mut reasons = Flush::ALL.iter().filter(|&&reason| self.flushes(reason) > 0);
        reasons.try_for_each(|&reason| write!(out, "\nflushes for {reason:?}: {}", self.flushes(reason)))
    }
}
