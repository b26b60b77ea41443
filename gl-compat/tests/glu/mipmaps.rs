use crate::{Random, system};
use gl_compat::glu::{self, MipmapLevels, Mipmaps};
use gl_compat::pixels::{Destination, Extent, Operations, PackColor, PixelLayout, PixelStore, Source, byte_len};
use gl_compat::pixels::{PixelFormat as Format, PixelType as Type};
use gl_compat::{Error, GlEnum, consts as gl};

const ALL: MipmapLevels = MipmapLevels::All { max_size: 4096 };

/// Layouts, each with the size of a step in its coarsest component, or in what libGLU converts it to.
fn layouts() -> impl Iterator<Item = (PixelLayout, f32)> {
    let layouts = [
        (Format::Rgba, Type::UnsignedByte, 255.0),
        (Format::Bgr, Type::UnsignedByte, 255.0),
        (Format::LuminanceAlpha, Type::UnsignedByte, 255.0),
        (Format::Alpha, Type::UnsignedByte, 255.0),
        (Format::Rgba, Type::Byte, 120.0),
        (Format::Rgb, Type::UnsignedShort, 30_000.0),
        (Format::Luminance, Type::Short, 15_000.0),
        (Format::Red, Type::UnsignedInt, 30_000.0),
        (Format::Rgba, Type::Float, 30_000.0),
        (Format::Rgb, Type::UnsignedShort565, 31.0),
        (Format::Bgra, Type::UnsignedShort4444Rev, 15.0),
        (Format::Rgba, Type::UnsignedInt8888, 255.0),
    ];
    layouts.into_iter().map(|(format, ty, steps)| (PixelLayout::new(format, ty).unwrap(), 1.001 / steps))
}

fn noise(layout: PixelLayout, extent: Extent, store: PixelStore) -> Vec<u8> {
    let random = &mut Random(3);
    let colors: Vec<_> = (0..extent.pixels().unwrap()).map(|_| [(); 4].map(|()| random.unit() as f32)).collect();
    let mut bytes = vec![0; byte_len(layout, extent, store).unwrap()];
    let mut image = Destination::new(&mut bytes, layout, extent, store).unwrap();
    image.pack_rgba(&colors, Operations::NONE, PackColor::TEXTURE).unwrap();
    bytes
}

fn tight(bytes: &[u8], layout: PixelLayout, extent: Extent) -> Source<'_> {
    Source::new(bytes, layout, extent, PixelStore::TIGHT).unwrap()
}

fn largest_difference(a: &Source, b: &Source) -> f32 {
    assert_eq!(a.extent(), b.extent());
    let [a, b] = [a, b].map(|image| image.unpack_rgba(Operations::NONE, false).unwrap().into_flattened());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

fn our_chain(image: Source, dimensions: u32, levels: MipmapLevels) -> Vec<(u32, Source<'static>)> {
    let mut chain = Vec::new();
    let keep = |level, image: Source| {
        assert!(image.tight_bytes().is_some());
        image.to_owned_image().map(|image| chain.push((level, image)))
    };
    Mipmaps::new(image, dimensions, levels).unwrap().build(keep).unwrap();
    chain
}

fn their_chain(bytes: &[u8], layout: PixelLayout, extent: Extent, dimensions: u32) -> Vec<Source<'static>> {
    let (format, ty, pixels) = (layout.format().to_gl(), layout.ty().to_gl(), bytes.as_ptr());
    let Extent { width, height, depth } = extent;
    let status = match dimensions {
        1 => glu!(gluBuild1DMipmaps(
            gl::TEXTURE_1D => u32, 4 => i32, width => u32, format => u32, ty => u32, pixels => *const u8
        ) -> i32),
        2 => glu!(gluBuild2DMipmaps(
            gl::TEXTURE_2D => u32, 4 => i32, width => u32, height => u32, format => u32, ty => u32, pixels => *const u8
        ) -> i32),
        _ => glu!(gluBuild3DMipmaps(
            gl::TEXTURE_3D => u32, 4 => i32, width => u32, height => u32, depth => u32, format => u32, ty => u32,
            pixels => *const u8
        ) -> i32),
    };
    assert_eq!(status, 0);
    system::take_calls().into_iter().filter_map(|call| call.image).collect()
}

/// `steps` is how many steps of rounding may pile up along the chain.
fn compare_chains(extent: Extent, dimensions: u32, steps: f32) {
    // libGLU garbles packed pixels in one dimension.
    let is_packed = |layout: PixelLayout| layout.bits() != 8 * layout.ty().size() * layout.format().components();
    for (layout, step) in layouts().filter(|&(layout, _)| dimensions > 1 || !is_packed(layout)) {
        let mut bytes = noise(layout, extent, PixelStore::TIGHT);
        // libGLU reads a little past the image, with a weight of zero.
        bytes.resize(bytes.len() + 4096, 0);
        let ours = our_chain(tight(&bytes, layout, extent), dimensions, ALL);
        let theirs = their_chain(&bytes, layout, extent, dimensions);
        assert_eq!(ours.len(), theirs.len());
        for ((level, ours), theirs) in ours.iter().zip(&theirs) {
            let difference = largest_difference(ours, theirs) / step;
            assert!(difference <= steps, "{difference} steps at level {level} of {extent:?} in {layout:?}");
        }
    }
}

#[test]
fn black_and_white_survive_rescaling() {
    for value in [0, 255] {
        let bytes = [value; 25 * 19 * 4];
        for (_, level) in our_chain(tight(&bytes, PixelLayout::RGBA8, Extent::flat(25, 19)), 2, ALL) {
            assert!(level.tight_bytes().unwrap().iter().all(|&byte| byte == value));
        }
    }
}

#[test]
fn flat_chains_match() {
    for (width, height) in [(1, 1), (16, 16), (32, 4), (2, 16), (25, 19), (47, 13), (3, 5), (64, 21)] {
        compare_chains(Extent::flat(width, height), 2, 3.0);
    }
}

#[test]
fn line_chains_match() {
    for width in [1, 16, 23, 50] {
        compare_chains(Extent::flat(width, 1), 1, 3.0);
    }
}

#[test]
fn volume_chains_match() {
    for extent in [Extent::new(8, 8, 8), Extent::new(7, 9, 6)] {
        compare_chains(extent, 3, 3.0);
    }
}

#[test]
fn byte_chains_match_exactly_from_powers_of_two_and_within_one_step_otherwise() {
    for (extent, tolerance) in [(Extent::flat(64, 16), 0.0), (Extent::flat(100, 70), 1.001 / 255.0)] {
        let bytes = noise(PixelLayout::RGBA8, extent, PixelStore::TIGHT);
        let ours = our_chain(tight(&bytes, PixelLayout::RGBA8, extent), 2, ALL);
        for ((_, ours), theirs) in ours.iter().zip(their_chain(&bytes, PixelLayout::RGBA8, extent, 2)) {
            assert!(largest_difference(ours, &theirs) <= tolerance);
        }
    }
}

/// libGLU blackens the last row when only the width needs scaling.
#[test]
fn an_even_colour_stays_even() {
    for (width, height) in [(100, 64), (37, 91), (1000, 3)] {
        let (extent, color) = (Extent::flat(width, height), [255, 1, 128, 77]);
        let bytes = color.repeat(extent.pixels().unwrap());
        for (_, level) in our_chain(tight(&bytes, PixelLayout::RGBA8, extent), 2, ALL) {
            assert!(level.unpack_rgba8(Operations::NONE).unwrap().iter().all(|&pixel| pixel == color));
        }
    }
}

#[test]
fn the_pixel_store_does_not_change_the_chain() {
    let store = PixelStore { swap_bytes: true, row_length: 31, skip_pixels: 3, skip_rows: 2, ..PixelStore::default() };
    for (layout, _) in layouts() {
        for extent in [Extent::flat(16, 8), Extent::flat(21, 11)] {
            let chains = [PixelStore::TIGHT, store].map(|store| {
                our_chain(Source::new(noise(layout, extent, store), layout, extent, store).unwrap(), 2, ALL)
            });
            assert_eq!(chains[0], chains[1]);
        }
    }
}

#[test]
fn large_images_shrink_to_the_limit_and_keep_their_shape() {
    let bytes = vec![0; 100 * 30 * 4];
    let chain =
        our_chain(tight(&bytes, PixelLayout::RGBA8, Extent::flat(100, 30)), 2, MipmapLevels::All { max_size: 16 });
    let sizes: Vec<_> = chain.iter().map(|(_, level)| (level.extent().width, level.extent().height)).collect();
    assert_eq!(sizes, [(16, 4), (8, 2), (4, 1), (2, 1), (1, 1)]);
}

#[test]
fn only_the_wanted_levels_are_built() {
    let bytes = vec![0; 16 * 16 * 4];
    let image = |width| tight(&bytes, PixelLayout::RGBA8, Extent::flat(width, 16));
    let chain = our_chain(image(16), 2, MipmapLevels::Some { level: 1, wanted: 2..=4 });
    assert!(chain.iter().map(|(level, image)| (*level, image.extent().width)).eq([(2, 8), (3, 4), (4, 2)]));
    for (width, level, base, max) in [(16, 1, 0, 2), (16, 0, 0, 5), (16, 0, 3, 2), (12, 0, 0, 1), (0, 0, 0, 0)] {
        let levels = MipmapLevels::Some { level, wanted: base..=max };
        assert!(matches!(Mipmaps::new(image(width), 2, levels), Err(Error::InvalidValue(_))));
    }
}

#[test]
fn bitmaps_become_indices() {
    let chain = our_chain(tight(&[0b1110_0000, 0b1100_0000], PixelLayout::BITMAP, Extent::flat(4, 2)), 2, ALL);
    assert_eq!(chain[0].1.tight_bytes().unwrap(), [1, 1, 1, 0, 1, 1, 0, 0]);
    assert_eq!(chain[1].1.tight_bytes().unwrap(), [1, 0]);
}

#[test]
fn scaled_images_match() {
    for (layout, step) in layouts() {
        for (from, to) in [([8, 6], [4, 3]), ([9, 7], [20, 31]), ([33, 5], [7, 12]), ([1, 1], [3, 2]), ([5, 4], [5, 4])]
        {
            let [extent_in, extent_out] = [from, to].map(|[width, height]| Extent::flat(width, height));
            let bytes = noise(layout, extent_in, PixelStore::TIGHT);
            let ours = glu::scale_image(&bytes, layout, from, to).unwrap();
            let (mut theirs, ty) = (vec![0; ours.len()], layout.ty().to_gl());
            let status = glu!(gluScaleImage(
                layout.format().to_gl() => u32, from[0] => u32, from[1] => u32, ty => u32, bytes.as_ptr() => *const u8,
                to[0] => u32, to[1] => u32, ty => u32, theirs.as_mut_ptr() => *mut u8
            ) -> i32);
            let difference = largest_difference(&tight(&ours, layout, extent_out), &tight(&theirs, layout, extent_out));
            assert!(status == 0 && difference <= step, "{difference} from {from:?} to {to:?} in {layout:?}");
        }
    }
}
