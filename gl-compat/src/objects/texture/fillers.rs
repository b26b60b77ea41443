//! Images that only the driver has. ES attaches a face only of a cube map that has all six, and a level after the base
//! one only of a texture that has all its mipmaps. The program never sees these, because the layer judges completeness.

use super::{ImageInfo, TextureData};
use crate::backend::{Backend, Features, Texels};
use crate::pixels::Upload;
use crate::{ImageTarget, Result};

impl TextureData {
    /// Gives the driver an image like `info` for each face that has none at `level`.
    pub(super) fn fill_faces(&mut self, backend: &mut Backend, level: u32, info: ImageInfo) -> Result {
        let storage = backend.capabilities.storage(info.format);
        for &face in self.target.faces() {
            if self.image(face, level).is_none() && self.fillers.insert((face, level), info) != Some(info) {
                let undefined = Texels::Plain(&Upload::undefined(storage));
                backend.define_image(self.at(face, level)?, storage, info.extent, undefined)?;
            }
        }
        Ok(())
    }

    /// Lets the driver attach an image to a framebuffer.
    pub fn prepare_attachment(&mut self, backend: &mut Backend, target: ImageTarget, level: u32) -> Result {
        self.added_mipmaps.forbid();
        // The driver's verdict on a mipmap level depends on the texture's range of levels.
        if let Ok(base) = self.base_image() {
            self.apply_sampling(backend, base);
        }
        let first = self.parameters.base_level;
        let Some(base) = self.image(target, first).filter(|base| !base.extent.is_empty()) else { return Ok(()) };
        if backend.capabilities.has(Features::INCOMPLETE_ATTACHMENTS) {
            return Ok(());
        }
        let last = if level > first { *self.mipmap_levels(base).end() } else { first };
        (first..=last).try_for_each(|level| {
            self.fill_faces(
                backend,
                level,
                ImageInfo { extent: self.target.level_extent(base.extent, level - first), ..base },
            )
        })
    }
}
