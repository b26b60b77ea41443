//! A texture that collects small bitmaps, so that a whole text is one batch.

use crate::backend::{Backend, ImageAt, Resource, Texels};
use crate::pixels::{Source, Upload};
use crate::statistics::Flush;
use crate::{Extent, ImageTarget, Result, consts as gl};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering};

const SIDE: u32 = 1024;
const LARGEST_GLYPH: u32 = 128;
const MOST_GLYPH_BYTES: usize = 4096;

/// Larger bitmaps are seldom drawn twice, and would crowd the glyphs out.
#[inline]
pub fn is_glyph(bitmap: &Source) -> bool {
    bitmap.extent().width.max(bitmap.extent().height) <= LARGEST_GLYPH
        && bitmap.bitmap_key().1.len() <= MOST_GLYPH_BYTES
}

struct Glyph {
    shape: [usize; 4],
    bytes: Box<[u8]>,
    place: [u32; 2],
}

/// Where a bitmap was last found, so that one that a list keeps need not be looked up again: the filling of the atlas,
/// the row and the column, as digits in base [`SIDE`].
#[derive(Default)]
pub struct LastPlace(AtomicU64);

/// A number above 0 that no other filling of any atlas has. Contexts share lists, but not atlases.
fn new_filling() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

/// Glyphs stand on shelves, left to right. When the last shelf is full, it starts again from empty.
pub struct Atlas {
    pub texture: Resource,
    /// By a hash of their content, because programs pass the same glyph again and again, from lists or not.
    glyphs: FxHashMap<u64, Glyph>,
    next: [u32; 2],
    shelf_height: u32,
    filling: u64,
}

pub fn one_byte_texels(bytes: Vec<u8>) -> Upload<'static> {
    Upload { format: gl::RED, ty: gl::UNSIGNED_BYTE, bytes: bytes.into(), alignment: 1 }
}

impl Atlas {
    pub fn new(backend: &mut Backend) -> Result<Self> {
        let texture = backend.create_unfiltered_texture()?;
        let at = ImageAt { texture: &texture, target: ImageTarget::Texture2D, level: 0 };
        backend.define_image(at, gl::R8, Extent::flat(SIDE, SIDE), Texels::Plain(&one_byte_texels(Vec::new())))?;
        Ok(Self { texture, glyphs: FxHashMap::default(), next: [0; 2], shelf_height: 0, filling: new_filling() })
    }

    #[inline(always)]
    pub fn recall(&self, last: &LastPlace) -> Option<[u32; 2]> {
        let (digits, base) = (last.0.load(Ordering::Relaxed), u64::from(SIDE));
        (digits / base / base == self.filling).then_some([(digits % base) as u32, (digits / base % base) as u32])
    }

    #[inline]
    pub fn note(&self, last: &LastPlace, [x, y]: [u32; 2]) {
        let base = u64::from(SIDE);
        last.0.store((self.filling * base + u64::from(y)) * base + u64::from(x), Ordering::Relaxed);
    }

    /// The lower left texel of `bitmap`.
    #[inline]
    pub fn place(&mut self, backend: &mut Backend, bitmap: &Source) -> Result<[u32; 2]> {
        let (shape, bytes) = bitmap.bitmap_key();
        let hash = FxBuildHasher.hash_one((shape[0], bytes));
        match self.glyphs.get(&hash).filter(|glyph| glyph.shape == shape && *glyph.bytes == *bytes) {
            Some(glyph) => Ok(glyph.place),
            None => self.add(backend, bitmap, hash),
        }
    }

    #[cold]
    fn add(&mut self, backend: &mut Backend, bitmap: &Source, hash: u64) -> Result<[u32; 2]> {
        let (extent, texels) = (bitmap.extent(), one_byte_texels(bitmap.unpack_bitmap()?));
        if self.next[0] + extent.width > SIDE {
            self.next = [0, self.next[1] + std::mem::take(&mut self.shelf_height)];
        }
        if self.next[1] + extent.height > SIDE {
            backend.flush(Flush::Full);
            self.glyphs.clear();
            (self.next, self.shelf_height, self.filling) = ([0; 2], 0, new_filling());
        }
        let (place, at) = (self.next, ImageAt { texture: &self.texture, target: ImageTarget::Texture2D, level: 0 });
        backend.extend_image(at, [place[0], place[1], 0], extent, Texels::Plain(&texels));
        self.next[0] += extent.width;
        self.shelf_height = self.shelf_height.max(extent.height);
        let (shape, bytes) = bitmap.bitmap_key();
        self.glyphs.insert(hash, Glyph { shape, bytes: bytes.into(), place });
        Ok(place)
    }
}
