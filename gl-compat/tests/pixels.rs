//! Packing, unpacking and uploads: known values, and properties over every layout and pixel store.

use gl_compat::pixels::{PixelFormat as Format, PixelType as Type, *};
use gl_compat::{Error, GlEnum, consts as gl};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::borrow::Cow;

const NONE: Operations = Operations::NONE;

fn every<T: GlEnum>() -> impl Iterator<Item = T> {
    (0..0x9100).filter_map(|raw| T::from_gl(raw).ok())
}

fn layout(format: Format, ty: Type) -> PixelLayout {
    PixelLayout::new(format, ty).unwrap()
}

/// One row of as many pixels as `elements` holds.
fn row<T: bytemuck::Pod>(format: Format, ty: Type, elements: &[T]) -> Source<'_> {
    let layout = layout(format, ty);
    let extent = Extent::flat((8 * size_of_val(elements) / layout.bits()) as u32, 1);
    Source::new(bytemuck::cast_slice(elements), layout, extent, PixelStore::TIGHT).unwrap()
}

/// The elements of one pixel, after `pack` has written it.
fn packed<T: bytemuck::Pod>(
    format: Format,
    ty: Type,
    pack: impl FnOnce(&mut Destination) -> gl_compat::Result,
) -> Vec<T> {
    let mut bytes = vec![0; layout(format, ty).bits().div_ceil(8)];
    pack(&mut Destination::new(&mut bytes, layout(format, ty), Extent::flat(1, 1), PixelStore::TIGHT).unwrap())
        .unwrap();
    bytemuck::pod_collect_to_vec(&bytes)
}

#[test]
fn layouts_that_do_not_fit_give_the_specified_errors() {
    let code = |format, ty| PixelLayout::new(format, ty).unwrap_err().code();
    assert_eq!(code(Format::Rgb, Type::Bitmap), gl::INVALID_ENUM);
    assert_eq!(code(Format::DepthStencil, Type::UnsignedInt), gl::INVALID_ENUM);
    assert_eq!(code(Format::DepthComponent, Type::UnsignedInt248), gl::INVALID_OPERATION);
    assert_eq!(code(Format::Bgr, Type::UnsignedShort565), gl::INVALID_OPERATION);
    assert_eq!(code(Format::Rgb, Type::UnsignedShort4444), gl::INVALID_OPERATION);
}

#[test]
fn byte_counts_stop_at_the_last_pixel() {
    let store = PixelStore::default();
    assert_eq!(byte_len(PixelLayout::RGB8, Extent::flat(3, 2), store), Ok(12 + 9));
    assert_eq!(byte_len(PixelLayout::BITMAP, Extent::flat(9, 2), PixelStore { skip_pixels: 15, ..store }), Ok(4 + 3));
    let layered = PixelStore { image_height: 5, skip_images: 2, ..store };
    assert_eq!(byte_len(PixelLayout::RGBA8, Extent::new(1, 2, 2), layered), Ok(3 * 20 + 8));
    assert_eq!(byte_len(PixelLayout::RGBA8, Extent::flat(1, 2), layered.flat()), Ok(8));
    assert_eq!(byte_len(PixelLayout::RGBA8, Extent::flat(0, 9), layered), Ok(0));
    assert_eq!(byte_len(PixelLayout::RGBA8, Extent::new(u32::MAX, u32::MAX, u32::MAX), store), Err(Error::OutOfMemory));
}

#[test]
fn components_land_in_their_channels() {
    let color = |source: Source| source.unpack_rgba8(NONE).unwrap()[0];
    assert_eq!(color(row(Format::Abgr, Type::UnsignedByte, &[1u8, 2, 3, 4])), [4, 3, 2, 1]);
    assert_eq!(color(row(Format::Green, Type::UnsignedShort, &[0x8080u16])), [0, 128, 0, 255]);
    assert_eq!(color(row(Format::LuminanceAlpha, Type::Float, &[2.0f32, 0.2])), [255, 255, 255, 51]);
    assert_eq!(color(row(Format::Alpha, Type::HalfFloat, &[0x3c00u16])), [0, 0, 0, 255]);
    assert_eq!(color(row(Format::Rgb, Type::UnsignedByte332, &[0b1110_0001u8])), [255, 0, 85, 255]);
    assert_eq!(color(row(Format::Rgb, Type::UnsignedShort565Rev, &[0x001fu16])), [255, 0, 0, 255]);
    assert_eq!(color(row(Format::Bgra, Type::UnsignedShort1555Rev, &[0x801fu16])), [0, 0, 255, 255]);
    assert_eq!(color(row(Format::Bgra, Type::UnsignedInt8888, &[0x0102_0304u32])), [3, 2, 1, 4]);
    assert_eq!(color(row(Format::Rgba, Type::UnsignedInt2101010Rev, &[0x4000_03ffu32])), [255, 0, 0, 85]);
}

#[test]
fn signed_integers_follow_version_2_1() {
    let colors = row(Format::Rgb, Type::Byte, &[-128i8, 0, 127]).unpack_rgba(NONE, false).unwrap();
    assert_eq!(colors, [[-1.0, 1.0 / 255.0, 1.0, 1.0]]);
    let pack = |image: &mut Destination| image.pack_rgba(&[[-1.0, 0.0, 1.0, 1.0]], NONE, PackColor::TEXTURE);
    assert_eq!(packed::<i16>(Format::Rgb, Type::Short, pack), [i16::MIN, 0, i16::MAX]);
}

#[test]
fn small_floats_round_and_saturate() {
    let pack = |ty, color| packed::<u32>(Format::Rgb, ty, |to| to.pack_rgba(&[color], NONE, PackColor::TEXTURE));
    let round_trip = |ty, color| row(Format::Rgb, ty, &pack(ty, color)).unpack_rgba(NONE, false).unwrap()[0];
    assert_eq!(pack(Type::UnsignedInt10f11f11fRev, [1.0, 0.0, 0.0, 0.0]), [15 << 6]);
    assert_eq!(round_trip(Type::UnsignedInt10f11f11fRev, [-1.0, 1e9, 1.02, 0.0]), [0.0, 65024.0, 1.03125, 1.0]);
    assert_eq!(round_trip(Type::UnsignedInt5999Rev, [511.9, 3.0, f32::NAN, 0.0]), [512.0, 4.0, 0.0, 1.0]);
}

#[test]
fn integers_saturate_and_signed_fractions_keep_zero() {
    let pack = |to: &mut Destination| to.pack_integers(&[[-300, 300, 5, 0]], Luminance::Red);
    assert_eq!(packed::<i8>(Format::BgrInteger, Type::Byte, pack), [5, 127, -128]);
    assert_eq!(packed::<u16>(Format::RgbInteger, Type::UnsignedShort565, pack), [63 << 5 | 5]);
    let signed = row(Format::Rgb, Type::Byte, &[-128i8, 0, 127]).unpack_for(NONE, InternalFormat::Rgb8Snorm).unwrap();
    assert_eq!(signed[0].map(|value| (value * 1e5).round()), [-1e5, 0.0, 1e5, 1e5]);
}

#[test]
fn luminance_is_a_sum_only_when_reading_pixels() {
    for (rules, byte, float) in [(PackColor::READ_PIXELS, 60, 1.0), (PackColor::TEXTURE, 10, 1.5)] {
        let bytes =
            packed::<u8>(Format::Luminance, Type::UnsignedByte, |to| to.pack_rgba8(&[[10, 20, 30, 0]], NONE, rules));
        let floats =
            packed::<f32>(Format::Luminance, Type::Float, |to| to.pack_rgba(&[[1.5, 0.25, 0.0, 0.0]], NONE, rules));
        assert_eq!((bytes[0], floats[0]), (byte, float));
    }
}

#[test]
fn the_transfer_scales_biases_shifts_and_maps() {
    let mut maps = PixelMaps::default();
    maps.set(PixelMap::RedToRed, &[0.0, 0.25, 7.0]).unwrap();
    maps.set(PixelMap::IndexToGreen, &[0.0, 0.0, 0.0, 0.5]).unwrap();
    maps.set(PixelMap::StencilToStencil, &[9.0, 300.2]).unwrap();
    let mut transfer = Transfer { scale: [0.25; 4], bias: [0.25; 4], ..Transfer::IDENTITY };
    (transfer.index_shift, transfer.index_offset, transfer.depth_scale, transfer.depth_bias) = (1, 1, 2.0, 0.25);
    let plain = Operations { transfer: &transfer, maps: &maps };
    let mapped = Operations { transfer: &Transfer { map_color: true, map_stencil: true, ..transfer }, maps: &maps };

    let red = row(Format::Red, Type::UnsignedByte, &[255u8]);
    assert_eq!(red.unpack_rgba(plain, true).unwrap(), [[0.5, 0.25, 0.25, 0.5]]);
    assert_eq!(red.unpack_rgba(mapped, true).unwrap(), [[0.25, 0.0, 0.0, 0.0]]);
    assert_eq!(row(Format::ColorIndex, Type::Short, &[5i16]).unpack_rgba(plain, true).unwrap(), [[0.0, 0.5, 0.0, 0.0]]);
    let stencil = row(Format::StencilIndex, Type::Float, &[3.0f32]);
    assert_eq!((stencil.unpack_stencil(plain).unwrap(), stencil.unpack_stencil(mapped).unwrap()), (vec![7], vec![44]));
    assert_eq!(row(Format::DepthComponent, Type::Float, &[0.25f32, 0.5]).unpack_depth(plain).unwrap(), [0.75, 1.0]);
    assert_eq!(packed::<u8>(Format::StencilIndex, Type::Byte, |to| to.pack_stencil(&[100], plain)), [201 & 127]);
}

#[test]
fn pixel_maps_check_and_convert_their_entries() {
    let mut maps = PixelMaps::default();
    assert!(maps.set(PixelMap::IndexToRed, &[0.0; 3]).is_err());
    assert!(maps.set(PixelMap::RedToRed, &[]).is_err() && maps.set(PixelMap::RedToRed, &[0.0; 257]).is_err());
    assert_eq!(maps.get(PixelMap::RedToRed), [0.0]);
    assert_eq!((PixelMap::RedToRed.entry_from_u16(65535), PixelMap::IndexToIndex.entry_from_u32(9)), (1.0, 9.0));
    assert_eq!((PixelMap::RedToRed.entry_to_u32(1.0), PixelMap::IndexToIndex.entry_to_u16(9.0)), (u32::MAX, 9));
}

#[test]
fn bitmaps_honour_the_bit_order_and_skipped_pixels() {
    let pixels = |lsb_first| {
        let store = PixelStore { lsb_first, skip_pixels: 6, ..PixelStore::TIGHT };
        Source::new(&[0b0000_0010, 0b0000_0001], PixelLayout::BITMAP, Extent::flat(3, 1), store)?.unpack_bitmap()
    };
    assert_eq!((pixels(false), pixels(true)), (Ok(vec![255, 0, 0]), Ok(vec![0, 0, 255])));
}

#[test]
fn stipples_have_their_first_pixel_in_the_highest_bit() {
    let (rows, mut bytes) = (std::array::from_fn(|y| 0x8000_0100 + y as u32), [0; 128]);
    let (extent, store) = (Extent::flat(32, 32), PixelStore::default());
    Destination::new(&mut bytes, PixelLayout::BITMAP, extent, store).unwrap().pack_stipple(&rows).unwrap();
    assert_eq!(bytes[4..8], [0x80, 0, 1, 1]);
    assert_eq!(Source::new(&bytes, PixelLayout::BITMAP, extent, store).unwrap().unpack_stipple(), Ok(rows));
}

#[test]
fn internal_formats_keep_their_values_and_describe_their_storage() {
    assert!((0..0x9000).all(|raw| InternalFormat::from_gl(raw).map_or(true, |format| format.to_gl() == raw)));
    assert_eq!(InternalFormat::from_gl(2).unwrap().base(), BaseFormat::LuminanceAlpha);
    assert_eq!((InternalFormat::Intensity12.storage(), InternalFormat::Intensity12.bits().intensity), (gl::R16, 16));
    assert_eq!((InternalFormat::Alpha8.storage(), InternalFormat::Alpha8.bits().red), (gl::RGBA8, 0));
    assert!(every::<InternalFormat>().all(|format| format.resolved().base() == format.base()));
    assert_eq!(InternalFormat::CompressedSrgb.resolved(), InternalFormat::Rgb);
}

#[test]
fn uploads_borrow_what_core_accepts() {
    let bytes: Vec<u8> = (0..64).collect();
    let upload = |format, store, internal, check: &dyn Fn(Upload)| {
        let source = Source::new(&bytes, layout(format, Type::UnsignedByte), Extent::flat(3, 2), store).unwrap();
        check(Upload::new(&source, NONE, internal).unwrap());
    };
    upload(Format::Rgb, PixelStore { skip_rows: 1, ..PixelStore::default() }, InternalFormat::Rgb, &|upload| {
        assert!(matches!(upload.bytes, Cow::Borrowed(borrowed) if borrowed == &bytes[12..33]) && upload.alignment == 4);
    });
    upload(
        Format::Luminance,
        PixelStore { row_length: 9, ..PixelStore::TIGHT },
        InternalFormat::Intensity,
        &|upload| {
            assert_eq!((upload.format, &*upload.bytes), (gl::RED, &[0, 1, 2, 9, 10, 11][..]));
        },
    );
    upload(Format::LuminanceAlpha, PixelStore::TIGHT, InternalFormat::Components2, &|upload| {
        assert_eq!((upload.format, &upload.bytes[4..8]), (gl::RGBA, &[2, 2, 2, 3][..]));
    });
    let depths = row(Format::DepthComponent, Type::Float, &[0.5f32]);
    assert_eq!(Upload::new(&depths, NONE, InternalFormat::Rgba).unwrap_err().code(), gl::INVALID_OPERATION);
}

#[test]
fn s3tc_keeps_colours_that_it_can_represent() {
    let extent = Extent::new(5, 3, 2);
    for (codec, len, alpha) in [
        (Compression::Dxt1, 32, 255),
        (Compression::Dxt1Alpha, 32, 255),
        (Compression::Dxt3, 64, 136),
        (Compression::Dxt5, 64, 136),
    ] {
        let colors: Vec<_> = (0..30).map(|pixel| [255 * u8::from(pixel % 3 == 0), 0, 255, alpha]).collect();
        let blocks = codec.encode(&colors, extent).unwrap();
        assert_eq!((blocks.len(), codec.decode(&blocks, extent).unwrap()), (len, colors));
        assert!(codec.decode(&blocks[1..], extent).is_err());
    }
}

fn images() -> impl Strategy<Value = (PixelLayout, Extent, PixelStore)> {
    let types: Vec<Type> = every().collect();
    let with_types = |format| types.iter().filter_map(move |&ty| PixelLayout::new(format, ty).ok());
    let layouts: Vec<_> = every::<Format>().flat_map(with_types).collect();
    let numbers = (proptest::array::uniform8(0..4u32), 1..12u32, any::<[bool; 2]>());
    (proptest::sample::select(layouts), numbers).prop_map(|(layout, (numbers, width, [swap_bytes, lsb_first]))| {
        let [height, depth, skip_pixels, skip_rows, skip_images, alignment, spare_pixels, spare_rows] = numbers;
        let row_length = if spare_pixels == 0 { 0 } else { width + spare_pixels };
        let image_height = if spare_rows == 0 { 0 } else { height + spare_rows };
        let (skip_pixels, alignment) = (3 * skip_pixels, 1 << alignment);
        let store = PixelStore {
            swap_bytes,
            lsb_first,
            row_length,
            image_height,
            skip_pixels,
            skip_rows,
            skip_images,
            alignment,
        };
        (layout, Extent::new(width, height + 1, depth + 1), store)
    })
}

/// Unpacks and packs again, by the route that suits the format.
fn copy(from: &Source, to: &mut Destination) -> gl_compat::Result {
    match from.layout().format() {
        Format::ColorIndex => to.pack_indices(&from.unpack_indices(NONE)?, NONE),
        Format::StencilIndex => to.pack_stencil(&from.unpack_stencil(NONE)?, NONE),
        Format::DepthComponent => to.pack_depth(&from.unpack_depth(NONE)?, NONE),
        Format::DepthStencil => to.pack_float_depth_stencil(&from.unpack_float_depth_stencil(NONE)?, NONE),
        format if format.is_integer() => to.pack_integers(&from.unpack_integers()?, Luminance::Red),
        _ => to.pack_rgba(&from.unpack_rgba(NONE, false)?, NONE, PackColor::TEXTURE),
    }
}

fn repacked(from: &Source, store: PixelStore, background: u8) -> Vec<u8> {
    let mut bytes = vec![background; byte_len(from.layout(), from.extent(), store).unwrap()];
    copy(from, &mut Destination::new(&mut bytes, from.layout(), from.extent(), store).unwrap()).unwrap();
    bytes
}

/// An image whose values the trip through a float keeps, because they have made it once.
fn noise(layout: PixelLayout, extent: Extent, seed: u32) -> Source<'static> {
    let len = byte_len(layout, extent, PixelStore::TIGHT).unwrap() as u32;
    let bytes: Vec<_> = (0..len).map(|index| ((index ^ seed).wrapping_mul(0x9e37_79b9) >> 24) as u8).collect();
    let raw = Source::new(bytes, layout, extent, PixelStore::TIGHT).unwrap();
    Source::new(repacked(&raw, PixelStore::TIGHT, 0), layout, extent, PixelStore::TIGHT).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn images_survive_any_pixel_store((layout, extent, store) in images(), seed: u32) {
        let image = noise(layout, extent, seed);
        let stored = Source::new(repacked(&image, store, 0x5a), layout, extent, store).unwrap();
        let expected = repacked(&image, PixelStore::TIGHT, 0);
        prop_assert_eq!(&repacked(&stored, PixelStore::TIGHT, 0), &expected);
        prop_assert_eq!(&repacked(&stored.to_owned_image().unwrap(), PixelStore::TIGHT, 0), &expected);
        if layout.ty().size() < 4 || layout.ty() == Type::UnsignedInt248 {
            prop_assert_eq!(image.tight_bytes().unwrap(), expected);
        }
    }

    #[test]
    fn packing_writes_the_pixels_and_nothing_else((layout, extent, store) in images(), seed: u32) {
        let image = noise(layout, extent, seed);
        let (on_zeros, on_ones) = (repacked(&image, store, 0), repacked(&image, store, 0xff));
        let written: Vec<_> = on_zeros.iter().zip(on_ones).map(|(zeros, ones)| (zeros ^ ones).count_zeros()).collect();
        prop_assert_eq!(written.iter().sum::<u32>() as usize, extent.pixels().unwrap() * layout.bits());
        prop_assert_ne!(written.last(), Some(&0));
        prop_assert!(Source::new(&on_zeros[1..], layout, extent, store).is_err());
    }

    #[test]
    fn a_region_is_the_image_with_more_skipped((layout, extent, store) in images(), seed: u32) {
        let store = PixelStore { row_length: extent.width + 1, image_height: extent.height, ..store };
        let bytes = repacked(&noise(layout, extent, seed), store, 0);
        let [x, y, z] = [extent.width / 2, extent.height / 2, extent.depth / 2];
        let part = Extent::new(extent.width - x, extent.height - y, extent.depth - z);
        let mut skipping = store;
        (skipping.skip_pixels, skipping.skip_rows) = (store.skip_pixels + x, store.skip_rows + y);
        skipping.skip_images += z;
        let whole = Source::new(&bytes, layout, extent, store).unwrap();
        prop_assert_eq!(whole.region([x, y, z], part).unwrap(), Source::new(&bytes, layout, part, skipping).unwrap());
        prop_assert!(whole.region([x + 1, y, z], part).is_err());
    }

    #[test]
    fn the_byte_paths_agree_with_the_float_paths((layout, extent, _) in images(), seed: u32) {
        prop_assume!(layout.format().is_color());
        let image = noise(PixelLayout::new(layout.format(), Type::UnsignedByte).unwrap(), extent, seed);
        let (bytes, floats) = (image.unpack_rgba8(NONE).unwrap(), image.unpack_rgba(NONE, true).unwrap());
        let rounded: Vec<_> = floats.iter().map(|color| color.map(|value| (value * 255.0).round() as u8)).collect();
        prop_assert_eq!(&rounded, &bytes);
        let mut packed = vec![0; image.tight_bytes().unwrap().len()];
        let mut destination = Destination::new(&mut packed, image.layout(), extent, PixelStore::TIGHT).unwrap();
        destination.pack_rgba8(&bytes, NONE, PackColor::TEXTURE).unwrap();
        prop_assert_eq!(packed, image.tight_bytes().unwrap());
    }
}
