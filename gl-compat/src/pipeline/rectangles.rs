//! Bitmaps and pixel rectangles (sections 3.6.4 and 3.7): textured quads whose fragments carry the raster position's data.

use super::atlas::{self, Atlas, LastPlace};
use super::{Drawing, Purpose};
use crate::attrib::{Attrib, AttribSet};
use crate::backend::{ImageAt, Images, PIXELS_UNIT, Resource, Texels};
use crate::geometry::index_list::Topology;
use crate::geometry::layout_for;
use crate::pixels::{Source, Upload};
use crate::shaders::wrapper::PixelUse;
use crate::{Extent, ImageTarget, Primitive, Rect, Result, TextureTarget, consts as gl};
use glam::{IVec4, Vec2, Vec4, Vec4Swizzles};
use std::rc::Rc;

#[derive(Default)]
pub struct Textures {
    atlas: Option<Atlas>,
    /// Holds the latest pixel rectangle.
    staging: Option<Rc<Resource>>,
}

/// Texels, and where on the screen they go.
#[derive(Clone, Copy)]
pub struct Placement {
    pub texels: Rect,
    pub corner: Vec2,
    pub zoom: Vec2,
}

impl Drawing<'_> {
    /// Puts an image in the staging texture, which the next rectangle is drawn from.
    pub fn stage_pixels(&mut self, storage: u32, extent: Extent, upload: &Upload) -> Result<Rc<Resource>> {
        let texture = match &mut self.pipeline.rectangles.staging {
            Some(texture) => texture.clone(),
            empty => empty.insert(Rc::new(self.backend.create_unfiltered_texture()?)).clone(),
        };
        let at = ImageAt { texture: &texture, target: ImageTarget::Texture2D, level: 0 };
        self.backend.define_image(at, storage, extent, Texels::Plain(upload))?;
        self.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, Some(&texture));
        Ok(texture)
    }

    /// Stages the colours of a framebuffer, and gives their texels.
    pub fn stage_framebuffer(&mut self, from: &Images, source: Rect) -> Result<Rect> {
        let (texture, texels) = self.backend.copy_colors(from, source)?;
        self.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, Some(&texture));
        Ok(texels)
    }

    pub fn stage_bytes(&mut self, extent: Extent, bytes: Vec<u8>) -> Result<Rc<Resource>> {
        self.stage_pixels(gl::R8, extent, &atlas::one_byte_texels(bytes))
    }

    /// Draws `bitmap`, which fits in a texture, with its lower left pixel at `corner`.
    #[inline(always)]
    pub fn draw_bitmap(&mut self, bitmap: &Source, last_place: &LastPlace, corner: Vec2) -> Result {
        let place = self.stage_bitmap(bitmap, last_place)?;
        self.prepare(Purpose::Pixels(PixelUse::Bitmap))?;
        self.append_bitmap(bitmap, place, corner);
        Ok(())
    }

    /// As [`Self::draw_bitmap`] for one that is where it last was, after another bitmap. Says whether it is.
    #[inline(always)]
    pub fn draw_known_glyph(&mut self, bitmap: &Source, last_place: &LastPlace, corner: Vec2) -> bool {
        if self.pipeline.purpose == Some(Purpose::Pixels(PixelUse::Bitmap))
            && self.state.changed.is_empty()
            && self.state.raster_position.valid
            && let Some(atlas) = &self.pipeline.rectangles.atlas
            && let Some(place) = atlas.recall(last_place)
        {
            self.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, Some(&atlas.texture));
            self.append_bitmap(bitmap, place, corner);
            return true;
        }
        false
    }

    #[inline(always)]
    fn append_bitmap(&mut self, bitmap: &Source, [x, y]: [u32; 2], corner: Vec2) {
        let texels = Rect::new(x as i32, y as i32, bitmap.extent().width, bitmap.extent().height);
        self.append_staged(Placement { texels, corner, zoom: Vec2::ONE });
    }

    /// Puts a texture that holds `bitmap` on the pixel unit, and gives its lower left texel.
    #[inline]
    fn stage_bitmap(&mut self, bitmap: &Source, last_place: &LastPlace) -> Result<[u32; 2]> {
        if !atlas::is_glyph(bitmap) {
            return self.stage_bytes(bitmap.extent(), bitmap.unpack_bitmap()?).map(|_| [0; 2]);
        }
        let atlas = match &mut self.pipeline.rectangles.atlas {
            Some(atlas) => atlas,
            empty => empty.insert(Atlas::new(self.backend)?),
        };
        let place = atlas.place(self.backend, bitmap)?;
        atlas.note(last_place, place);
        self.backend.set_texture(PIXELS_UNIT, TextureTarget::Texture2D, Some(&atlas.texture));
        Ok(place)
    }

    /// Draws the staged texels through the fragment stage and all the tests.
    pub fn draw_staged(&mut self, kind: PixelUse, placement: Placement) -> Result {
        self.prepare(Purpose::Pixels(kind)).map(|()| self.append_staged(placement))
    }

    #[inline(always)]
    fn append_staged(&mut self, placement: Placement) {
        let raster = &self.state.raster_position;
        self.append_rectangle(placement, raster.window.z, |attrib| match attrib {
            Attrib::COLOR => raster.color,
            Attrib::SECONDARY_COLOR => raster.secondary_color,
            Attrib::FOG_COORD => Vec4::splat(raster.fog_coord),
            _ => attrib.tex_coord_unit().map_or(Vec4::ZERO, |unit| raster.tex_coords[unit]),
        });
    }

    #[inline(always)]
    fn append_rectangle(
        &mut self,
        Placement { texels, corner, zoom }: Placement,
        depth: f32,
        varying: impl Fn(Attrib) -> Vec4,
    ) {
        let flat = |vector: Vec2| vector.extend(0.0).extend(0.0);
        let texels = IVec4::new(texels.x, texels.y, texels.width as i32, texels.height as i32).as_vec4();
        let (size, clip_per_pixel) = (flat(texels.zw()), 2.0 / self.backend.capabilities.whole_viewport as f32);
        let start = flat(corner).with_z(depth) * Vec4::new(clip_per_pixel, clip_per_pixel, 2.0, 0.0)
            - Vec4::new(1.0, 1.0, 1.0, -1.0);
        // Beside each corner's texel is the last one, which rounding must not pass.
        let first = texels.xyxy() + (texels - 1.0) * Vec4::new(0.0, 0.0, 1.0, 1.0);
        let (near, far) = ([start, first], [start + size * flat(zoom) * clip_per_pixel, first + size]);
        let across = std::array::from_fn(|slot| near[slot].with_x(far[slot].x));
        let up = std::array::from_fn(|slot| far[slot].with_x(near[slot].x));
        // A mirrored rectangle goes round the other way, to stay a front face.
        let corners = if zoom.x * zoom.y < 0.0 { [near, across, far, up] } else { [near, up, far, across] };
        let layout = self.pipeline.rectangle_layout;
        let vertices = self.backend.append(corners.len(), Topology::InOrder(Primitive::Quads)).vertices;
        // Most text has nothing but a colour.
        if layout == layout_for(AttribSet::of(Attrib::COLOR)) {
            let color = varying(Attrib::COLOR);
            return vertices.copy_from_slice(corners.map(|[place, texel]| [place, texel, color]).as_flattened());
        }
        for (vertex, corner) in vertices.chunks_exact_mut(layout.count()).zip(corners) {
            let values = corner.into_iter().chain(layout.iter().skip(2).map(&varying));
            vertex.iter_mut().zip(values).for_each(|(slot, value)| *slot = value);
        }
    }
}
