//! Images that are given a size and no pixels: all of an immutable texture's, and a multisampled one.

use super::images::NO_IMAGE;
use super::{Image, ImageInfo, ImageSpec, TextureData};
use crate::Result;
use crate::backend::Backend;

impl TextureData {
    /// Makes `levels` levels, of which `first` is level 0, in place of any that there were.
    pub fn make_immutable(&mut self, backend: &mut Backend, first: &ImageSpec, levels: u32) -> Result {
        self.images.clear();
        for level in 0..levels {
            let extent = self.target.level_extent(first.extent, level);
            for &target in self.target.faces() {
                self.allocate(backend, &ImageSpec { target, level, extent, ..*first }, None)?;
            }
        }
        self.immutable_levels = Some(levels);
        self.confine_levels();
        Ok(())
    }

    pub fn define_multisampled(&mut self, backend: &mut Backend, mut info: ImageInfo) -> Result {
        self.create_resource(backend)?;
        self.images.clear();
        self.usable = None;
        let (texture, storage) = (self.resource.as_deref().ok_or(NO_IMAGE)?, backend.capabilities.storage(info.format));
        let (ImageInfo { extent, samples, has_fixed_samples, .. }, face) = (info, self.target.faces()[0]);
        info.samples =
            backend.define_multisampled((self.target, texture), storage, extent, samples, has_fixed_samples)?;
        self.record(face, 0, Image::new(info, face)?);
        Ok(())
    }
}
