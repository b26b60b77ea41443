//! `wglUseFontOutlines`: each glyph of a TrueType font as lines or as a solid, one unit to the em.

use super::driver;
use super::glyph::{Encoding, Scratch, make_lists};
use crate::contexts::Handle;
use crate::gl::entry_points as gl;
use gl_compat::consts;
use gl_compat::glu::{Polygon, WindingRule};
use windows_sys::Win32::Foundation::ERROR_INVALID_PARAMETER;
use windows_sys::Win32::Graphics::Gdi::{self as gdi, FIXED, GLYPHMETRICS, MAT2};
use windows_sys::Win32::Graphics::OpenGL::{GLYPHMETRICSFLOAT, POINTFLOAT};

/// The size at which GDI is asked, in pixels to the em.
const EM: f32 = 2048.0;
const LINES: i32 = 0;
const POLYGONS: i32 = 1;
/// A deviation of 0 asks for the font's own precision. This much of an em cannot be told from that.
const LEAST_DEVIATION: f32 = 1.0 / EM;

type Point = [f32; 2];

pub struct Style {
    /// How far a line may be from the curve that it stands for.
    pub deviation: f32,
    /// How far the glyphs reach behind the plane z = 0.
    pub depth: f32,
    pub format: i32,
}

/// # Safety
/// `metrics` is null, or has room for `count`.
pub unsafe fn use_font(
    dc: Handle,
    [first, count, base]: [u32; 3],
    style: Style,
    metrics: *mut GLYPHMETRICSFLOAT,
    encoding: Encoding,
) -> i32 {
    if !(style.deviation >= 0.0 && style.depth >= 0.0 && [LINES, POLYGONS].contains(&style.format)) {
        return driver::fail(ERROR_INVALID_PARAMETER);
    }
    let scratch = Scratch::with_font_of(dc, |font| (font.lfHeight, font.lfWidth) = (-EM as i32, 0));
    // A raster font has no outlines.
    let Some(scratch) = scratch.filter(|scratch| outline(scratch, b' '.into(), encoding).is_some()) else { return 0 };
    make_lists(first, count, base, |place, character| {
        let Some((measures, data)) = outline(&scratch, character, encoding) else { return };
        draw(&contours(&data, style.deviation.max(LEAST_DEVIATION)), &style);
        let origin = measures.gmptGlyphOrigin;
        let scaled = GLYPHMETRICSFLOAT {
            gmfBlackBoxX: measures.gmBlackBoxX as f32 / EM,
            gmfBlackBoxY: measures.gmBlackBoxY as f32 / EM,
            gmfptGlyphOrigin: POINTFLOAT { x: origin.x as f32 / EM, y: origin.y as f32 / EM },
            gmfCellIncX: f32::from(measures.gmCellIncX) / EM,
            gmfCellIncY: f32::from(measures.gmCellIncY) / EM,
        };
        // SAFETY: the call takes no pointer, and the caller promises the room.
        unsafe {
            gl::glTranslatef(scaled.gmfCellIncX, scaled.gmfCellIncY, 0.0);
            if !metrics.is_null() {
                metrics.add(place).write(scaled);
            }
        }
    })
}

/// A glyph's measures, and its outline in GDI's own form.
fn outline(scratch: &Scratch, character: u16, encoding: Encoding) -> Option<(GLYPHMETRICS, Vec<i32>)> {
    let [zero, one] = [0, 1].map(|value| FIXED { fract: 0, value });
    let identity = MAT2 { eM11: one, eM12: zero, eM21: zero, eM22: one };
    let get = if encoding == Encoding::Wide { gdi::GetGlyphOutlineW } else { gdi::GetGlyphOutlineA };
    let format = gdi::GGO_NATIVE | gdi::GGO_UNHINTED;
    // SAFETY: all zeros are valid measures, and the buffer has the size that is given with it.
    unsafe {
        let mut measures = std::mem::zeroed();
        let mut ask = |size, data| {
            Some(get(scratch.dc, character.into(), format, &mut measures, size, data, &identity))
                .filter(|&size| size != gdi::GDI_ERROR as u32)
        };
        let size = ask(0, std::ptr::null_mut())?;
        let mut data = vec![0i32; size.div_ceil(4) as usize];
        if size > 0 {
            ask(size, data.as_mut_ptr().cast())?;
        }
        Some((measures, data))
    }
}

/// Each contour is its length in bytes, its type, its first point, and then curves. Each curve is its type and count
/// in one word, and then its points, which are in 16.16 fixed point.
fn contours(mut data: &[i32], deviation: f32) -> Vec<Vec<Point>> {
    let point = |pair: &[i32]| [pair[0], pair[1]].map(|fixed| fixed as f32 / 65536.0 / EM);
    let mut contours = Vec::new();
    while let Some((contour, rest)) = data.first().and_then(|&bytes| data.split_at_checked((bytes as usize / 4).max(4)))
    {
        let (mut points, mut curves) = (vec![point(&contour[2..4])], &contour[4..]);
        while let Some((&head, tail)) = curves.split_first()
            && let Some((curve, rest)) = tail.split_at_checked(2 * (head as u32 >> 16) as usize)
        {
            let controls: Vec<Point> = curve.chunks(2).map(point).collect();
            if head as u32 & 0xffff == gdi::TT_PRIM_QSPLINE {
                follow_spline(&mut points, &controls, deviation);
            } else {
                points.extend(controls);
            }
            curves = rest;
        }
        contours.push(points);
        data = rest;
    }
    contours
}

fn mix(from: Point, to: Point, share: f32) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// A quadratic spline passes midway between its control points, and ends at the last.
fn follow_spline(points: &mut Vec<Point>, controls: &[Point], deviation: f32) {
    for (index, pair) in controls.windows(2).enumerate() {
        let (start, control) = (points[points.len() - 1], pair[0]);
        let end = if index + 2 == controls.len() { pair[1] } else { mix(control, pair[1], 0.5) };
        let middle = mix(start, end, 0.5);
        let bulge = (control[0] - middle[0]).hypot(control[1] - middle[1]) / 2.0;
        let steps = (bulge / deviation).sqrt().ceil().max(1.0);
        let shares = (1..=steps as u32).map(|step| step as f32 / steps);
        points.extend(shares.map(|share| mix(mix(start, control, share), mix(control, end, share), share)));
    }
}

fn draw(contours: &[Vec<Point>], style: &Style) {
    let mut polygon = Polygon::new();
    polygon.winding_rule(WindingRule::NonZero).normal([0.0, 0.0, 1.0]);
    for contour in contours {
        polygon.contour(contour.iter().map(|&[x, y]| [x.into(), y.into(), 0.0f64]));
    }
    let Ok(face) = polygon.tessellate() else { return };
    let at = |index: usize| [face.positions()[index].x as f32, face.positions()[index].y as f32];
    let planes = &[(0.0, 1.0), (-style.depth, -1.0)][..if style.depth > 0.0 { 2 } else { 1 }];
    // SAFETY: none of these calls takes a pointer.
    unsafe {
        let vertex = |index, z| gl::glVertex3f(at(index)[0], at(index)[1], z);
        let edges = face.outlines().into_iter().flat_map(|outline| {
            (0..outline.len()).map(move |place| [outline[place], outline[(place + 1) % outline.len()]])
        });
        if style.format == LINES {
            gl::glBegin(consts::LINES);
            edges.for_each(|ends| planes.iter().for_each(|&(z, _)| ends.into_iter().for_each(|end| vertex(end, z))));
            return gl::glEnd();
        }
        gl::glBegin(consts::TRIANGLES);
        for &(z, facing) in planes {
            gl::glNormal3f(0.0, 0.0, facing);
            for [a, b, c] in face.triangles().iter().map(|triangle| triangle.vertices) {
                (if facing > 0.0 { [a, b, c] } else { [c, b, a] }).into_iter().for_each(|corner| vertex(corner, z));
            }
        }
        // The inside is to the left of each edge.
        for [from, to] in edges.filter(|_| style.depth > 0.0) {
            let [across, up] = [0, 1].map(|axis| at(to)[axis] - at(from)[axis]);
            let (length, back) = (across.hypot(up).max(f32::MIN_POSITIVE), -style.depth);
            gl::glNormal3f(up / length, -across / length, 0.0);
            for (corner, z) in [(from, 0.0), (from, back), (to, back), (from, 0.0), (to, back), (to, 0.0)] {
                vertex(corner, z);
            }
        }
        gl::glEnd();
    }
}
