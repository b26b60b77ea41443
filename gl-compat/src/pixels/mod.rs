//! Images in the caller's memory: pure functions that know nothing of the driver or of a context.
//!
//! | To | Use |
//! |---|---|
//! | say what the bytes mean | [`PixelLayout`], [`PixelStore`], [`Extent`]; [`byte_len`] for the bytes they span |
//! | look at them | [`Source`] and [`Destination`]; `region` for a part, [`Source::to_owned_image`] for a copy |
//! | read them | `Source::unpack_*`, through the pixel transfer [`Operations`] |
//! | write them | `Destination::pack_*`, likewise |
//! | make a texture of them | [`InternalFormat::storage`] and [`Upload::new`]; [`Compression`] for compressed blocks |
//!
//! Unpacked pixels are tightly packed, in the order of the memory they came from: the first row is the lowest.

mod base;
mod compression;
pub(crate) mod element;
mod format;
mod integers;
mod internal;
mod pack;
mod small_floats;
pub(crate) mod srgb;
mod storage;
mod store;
mod transfer;
mod unpack;
mod upload;
mod view;

pub use base::BaseFormat;
pub use compression::Compression;
pub use format::{PixelFormat, PixelLayout, PixelType};
pub use internal::{ComponentBits, InternalFormat};
pub use pack::{Luminance, PackColor};
pub use storage::ComponentType;
pub(crate) use storage::with_four_channels;
pub use store::{Extent, PixelStore, StoreSetting, byte_len};
pub use transfer::{Operations, PixelMap, PixelMaps, Transfer};
pub use upload::Upload;
pub use view::{Destination, Source};

/// `len` copies of `value`, or [`Error::OutOfMemory`](crate::Error::OutOfMemory).
pub fn try_filled<T: Clone>(value: T, len: usize) -> crate::Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    items.resize(len, value);
    Ok(items)
}
