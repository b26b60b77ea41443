//! Copies on the GPU: from the framebuffer into an image, and of a whole texture.

use super::images::NO_IMAGE;
use super::{ImageInfo, TextureData};
use crate::backend::{Backend, ImageAt, Images, Resource, Sampling, Slice, Texels};
use crate::pixels::Upload;
use crate::{Extent, ImageTarget, Rect, Result};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// A second texture, which is sampled while the first is being drawn to.
pub(super) struct Snapshot {
    resource: Arc<Resource>,
    /// The storage, the base level's size and the levels that it has.
    shape: (u32, Extent, RangeInclusive<u32>),
}

impl TextureData {
    pub(super) fn slice(&self, backend: &Backend, target: ImageTarget, level: u32, layer: u32) -> Result<Slice<'_>> {
        let ImageInfo { extent, format, .. } = self.image(target, level).ok_or(NO_IMAGE)?;
        let (storage, size) = (backend.capabilities.storage(format), [extent.width, extent.height]);
        Ok(Slice { at: self.at(target, level)?, layer, storage, size })
    }

    /// Runs `work` while the driver can attach and sample this image, however incomplete the texture is.
    pub(super) fn with_level_alone<T>(
        &mut self,
        backend: &mut Backend,
        target: ImageTarget,
        level: u32,
        work: impl FnOnce(&Self, &mut Backend) -> Result<T>,
    ) -> Result<T> {
        self.fill_faces(backend, level, self.image(target, level).ok_or(NO_IMAGE)?)?;
        let before = self.applied.unwrap_or(Sampling { levels: [0, 1000], ..Sampling::unfiltered(0) });
        self.send_sampling(backend, Sampling::unfiltered(level));
        let result = work(self, backend);
        self.send_sampling(backend, before);
        result
    }

    /// Fills a part of an image with no border from `rect` of the read framebuffer, unless that takes reading it back.
    /// Says whether it did. With `is_shared`, the framebuffer has this level attached.
    pub fn copy(
        &mut self,
        backend: &mut Backend,
        (target, level): (ImageTarget, u32),
        offset @ [x, y, layer]: [u32; 3],
        (from, rect): (&Images, Rect),
        is_shared: bool,
    ) -> Result<bool> {
        let blit = |texture: &Self, backend: &mut Backend| {
            backend.blit_to_slice(
                from,
                rect,
                texture.slice(backend, target, level, layer)?,
                [x as i32, y as i32],
                is_shared,
            )
        };
        let slice = self.slice(backend, target, level, layer)?;
        let is_done = if backend.copies_directly(from, slice.storage, is_shared) {
            backend.copy_to_image(slice.at, offset, rect);
            true
        } else if target == ImageTarget::Texture1DArray {
            false
        } else {
            // Programs copy in every frame, so the parameters are left alone if the driver takes the image as it is.
            let is_base = self.applied.map_or(0, |applied| applied.levels[0]) == level;
            backend.capabilities.can_draw_to(slice.storage)
                && (is_base && blit(self, backend)? || self.with_level_alone(backend, target, level, blit)?)
        };
        if is_done { self.changed(backend, level).map(|()| true) } else { Ok(false) }
    }

    /// The levels that sampling a complete texture may read.
    pub fn sampled_levels(&self) -> RangeInclusive<u32> {
        let first = self.parameters.base_level;
        let mipmapped = self.base_image().ok().filter(|_| self.parameters.min_filter.uses_mipmaps());
        first..=mipmapped.map_or(first, |base| *self.mipmap_levels(base).end())
    }

    /// A copy of a [prepared](Self::prepare) texture as it is now, which samples in the same way.
    pub fn take_snapshot(&mut self, backend: &mut Backend) -> Result<Arc<Resource>> {
        backend.note_approximation(
            "this driver cannot sample a texture that is attached to the draw framebuffer, so a copy is sampled. Unbind \
             one or the other.",
        );
        let (base, sampling) = self.base_image().ok().zip(self.applied).ok_or(NO_IMAGE)?;
        let shape @ (storage, ..) = &(backend.capabilities.storage(base.format), base.extent, self.sampled_levels());
        let (copy, is_new) = match self.snapshot.take() {
            Some(old) if old.shape == *shape => (old.resource, false),
            _ => (Arc::new(backend.create_texture()?), true),
        };
        for level in self.sampled_levels() {
            let extent = self.target.level_extent(base.extent, level - self.parameters.base_level);
            let to = |target: ImageTarget| ImageAt { texture: &copy, target, level };
            for &face in self.target.faces().iter().filter(|_| is_new) {
                backend.define_image(to(face), *storage, extent, Texels::Plain(&Upload::undefined(*storage)))?;
            }
            backend.set_sampling(self.target, &copy, None, &Sampling::unfiltered(level));
            self.with_level_alone(backend, self.target.faces()[0], level, |texture, backend| {
                for (&face, layer) in
                    texture.target.faces().iter().flat_map(|face| (0..extent.depth).map(move |layer| (face, layer)))
                {
                    let from = texture.slice(backend, face, level, layer)?;
                    let twin = Slice { at: to(face), ..from };
                    backend.with_slice(from, |backend, images| {
                        backend.blit_to_slice(images, from.rect(), twin, [0; 2], false)
                    })?;
                }
                Ok(())
            })?;
        }
        backend.set_sampling(self.target, &copy, None, &sampling);
        self.snapshot = Some(Snapshot { resource: copy.clone(), shape: shape.clone() });
        Ok(copy)
    }
}
