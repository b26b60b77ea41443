//! Reading vertex arrays and their indices.

use crate::DataType;
use bytemuck::Pod;
use glam::Vec4;

/// How the elements of an array lie in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// 1 to 4.
    pub size: u8,
    pub ty: DataType,
    pub normalized: bool,
    pub form: Form,
    /// Bytes from one element to the next. It is 0 only for one value that is [gathered](Self::gather) for all vertices.
    pub stride: u32,
}

/// What the components of an element become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Plain,
    /// The first and the third change places.
    Bgra,
    /// They stay integers, whose bits stand where floats would.
    Integer,
}

/// The components of a 2_10_10_10 word. A signed fraction is as in table 2.9.
pub fn unpack_word(word: u32, is_signed: bool, normalized: bool) -> Vec4 {
    Vec4::from_array([(0, 10), (10, 10), (20, 10), (30, 2)].map(|(low, bits): (u32, u32)| {
        let (top, range) = (word << (32 - low - bits), ((1 << bits) - 1) as f32);
        match (is_signed, normalized) {
            (true, true) => (2.0 * (top as i32 >> (32 - bits)) as f32 + 1.0) / range,
            (true, false) => (top as i32 >> (32 - bits)) as f32,
            (false, _) => (top >> (32 - bits)) as f32 / if normalized { range } else { 1.0 },
        }
    }))
}

impl Format {
    /// Full attributes, `slots` of them from one vertex to the next.
    pub const fn slots(slots: usize) -> Self {
        Self { stride: (slots * size_of::<Vec4>()) as u32, ..Self::tight(4, DataType::F32) }
    }

    /// Plain elements with nothing between them.
    pub const fn tight(size: u8, ty: DataType) -> Self {
        let element = Self { size, ty, normalized: false, form: Form::Plain, stride: 0 };
        Self { stride: element.element_bytes() as u32, ..element }
    }

    /// For an input that takes integers. Floats are the bits of ones of type `whole`.
    pub fn as_integers(self, whole: DataType) -> Self {
        let ty = match self.ty {
            DataType::F32 => whole,
            DataType::F16 => DataType::U16,
            own => own,
        };
        Self { ty, form: Form::Integer, ..self }
    }

    pub const fn element_bytes(self) -> usize {
        if self.ty.is_packed() { size_of::<u32>() } else { self.size as usize * self.ty.bytes() }
    }

    /// The bytes that `count` elements span: no padding after the last.
    #[inline(always)]
    pub const fn span(self, count: usize) -> usize {
        if count == 0 {
            0
        } else {
            (count - 1).saturating_mul(self.stride as usize).saturating_add(self.element_bytes())
        }
    }

    /// How many whole elements there are in this many bytes.
    pub const fn count_in(self, bytes: usize) -> usize {
        if bytes < self.element_bytes() { 0 } else { (bytes - self.element_bytes()) / self.stride as usize + 1 }
    }

    /// Every element of `bytes`, as a full attribute.
    pub fn convert_all(self, bytes: &[u8]) -> crate::Result<Vec<Vec4>> {
        let mut all = crate::pixels::try_filled(Vec4::ZERO, self.count_in(bytes.len()))?;
        self.gather(bytes, Places::First(all.len()), 1.0, &mut all, 1);
        Ok(all)
    }

    /// Converts the elements of `bytes` at `places` into every `step`th slot of `out`. Those with fewer than four
    /// components get this `w`.
    #[inline(always)]
    pub fn gather(self, bytes: &[u8], places: Places, w: f32, out: &mut [Vec4], step: usize) {
        match (self.ty, self.size, places) {
            (DataType::F32, 2, Places::First(count)) => gather_floats::<2>(bytes, self.stride, count, w, out, step),
            (DataType::F32, 3, Places::First(count)) => gather_floats::<3>(bytes, self.stride, count, w, out, step),
            (DataType::U8, 4, Places::First(count)) if self.normalized && self.form == Form::Plain => {
                gather_colors(bytes, self.stride, count, out, step)
            }
            _ => self.gather_any(bytes, places, w, out, step),
        }
    }

    #[inline(never)]
    fn gather_any(self, bytes: &[u8], places: Places, w: f32, out: &mut [Vec4], step: usize) {
        // Table 2.9: a signed integer `c` of `b` bits stands for (2c + 1) / (2^b - 1).
        let signed = |value: f32, range: f32| if self.normalized { (2.0 * value + 1.0) / range } else { value };
        let unsigned = |value: f32, range: f32| if self.normalized { value / range } else { value };
        let run = Run { format: self, bytes, places, w, out: &mut *out, step };
        match self.ty {
            _ if self.form == Form::Integer => Run { w: f32::from_bits(1), ..run }.keep_integers(),
            DataType::F32 => run.convert(|value: f32| value),
            DataType::F64 => run.convert(|value: f64| value as f32),
            DataType::I8 => run.convert(|value: i8| signed(value.into(), 255.0)),
            DataType::U8 => run.convert(|value: u8| unsigned(value.into(), 255.0)),
            DataType::I16 => run.convert(|value: i16| signed(value.into(), 65535.0)),
            DataType::U16 => run.convert(|value: u16| unsigned(value.into(), 65535.0)),
            DataType::I32 => run.convert(|value: i32| signed(value as f32, u32::MAX as f32)),
            DataType::U32 => run.convert(|value: u32| unsigned(value as f32, u32::MAX as f32)),
            DataType::F16 => {
                run.convert_slowly(&|bytes| half::f16::from_bits(bytemuck::pod_read_unaligned(bytes)).into())
            }
            DataType::Fixed => run.convert_slowly(&|bytes| bytemuck::pod_read_unaligned::<i32>(bytes) as f32 / 65536.0),
            DataType::I2101010 | DataType::U2101010 => run.each(&|bytes| {
                let value =
                    unpack_word(bytemuck::pod_read_unaligned(bytes), self.ty == DataType::I2101010, self.normalized);
                if self.size < 4 { value.with_w(w) } else { value }
            }),
        }
        if self.form == Form::Bgra {
            out.iter_mut()
                .step_by(step)
                .take(places.count())
                .for_each(|color| *color = glam::Vec4Swizzles::zyxw(*color));
        }
    }
}

/// The element that `bytes` start with. Components that it lacks are 0, but for this `w`.
#[inline(always)]
fn read_element<T: Pod, const N: usize>(bytes: &[u8], float: impl Fn(T) -> f32, w: f32) -> Vec4 {
    let values: [T; N] = bytemuck::pod_read_unaligned(&bytes[..size_of::<[T; N]>()]);
    Vec4::from_array(std::array::from_fn(|axis| if axis < N { float(values[axis]) } else { [0.0, 0.0, 0.0, w][axis] }))
}

/// [`Format::gather`] of `N` floats each, which nearly every array is, with the bounds checked once.
#[inline(never)]
fn gather_floats<const N: usize>(bytes: &[u8], stride: u32, count: usize, w: f32, out: &mut [Vec4], step: usize) {
    let (stride, fill) = (stride as usize, Vec4::new(0.0, 0.0, 0.0, w));
    let Some(last) = count.checked_sub(1) else { return };
    let exactly = |at: usize| read_element::<f32, N>(&bytes[at.saturating_mul(stride)..], |value| value, w);
    out[last.saturating_mul(step)] = exactly(last);
    if stride + size_of::<[f32; N]>() < size_of::<Vec4>() {
        return (0..last).for_each(|at| out[at * step] = exactly(at));
    }
    let (given, mut from, mut to) = (glam::BVec4A::new(true, N > 1, N > 2, N > 3), bytes.as_ptr(), out.as_mut_ptr());
    // SAFETY: the last element and its slot were inside, and four floats from an earlier one reach no further.
    let mut next = || unsafe {
        to.write(Vec4::select(given, from.cast::<Vec4>().read_unaligned(), fill));
        (from, to) = (from.add(stride), to.add(step));
    };
    (0..last / 4).for_each(|_| (0..4).for_each(|_| next()));
    (0..last % 4).for_each(|_| next());
}

/// [`Format::gather`] of four bytes each, which most colours are.
#[inline(never)]
fn gather_colors(bytes: &[u8], stride: u32, count: usize, out: &mut [Vec4], step: usize) {
    static FRACTIONS: [f32; 256] = {
        let (mut all, mut byte) = ([0.0; 256], 0);
        while byte < all.len() {
            all[byte] = byte as f32 / 255.0;
            byte += 1;
        }
        all
    };
    for at in 0..count {
        let channels = &bytes[at * stride as usize..][..4];
        out[at * step] = Vec4::from_array(std::array::from_fn(|channel| FRACTIONS[usize::from(channels[channel])]));
    }
}

/// Which elements of an array are wanted.
#[derive(Clone, Copy)]
pub enum Places<'a> {
    First(usize),
    /// Each less this number.
    Indexed(&'a Indices<'a>, usize),
}

impl Places<'_> {
    fn count(self) -> usize {
        match self {
            Self::First(count) => count,
            Self::Indexed(indices, _) => indices.count(),
        }
    }
}

struct Run<'a> {
    format: Format,
    bytes: &'a [u8],
    places: Places<'a>,
    w: f32,
    out: &'a mut [Vec4],
    step: usize,
}

impl Run<'_> {
    /// For the rarer types, which share one loop.
    fn each(self, element: &dyn Fn(&[u8]) -> Vec4) {
        for at in 0..self.places.count() {
            let place = if let Places::Indexed(indices, first) = self.places { indices.get(at) - first } else { at };
            self.out[at * self.step] =
                element(&self.bytes[place * self.format.stride as usize..][..self.format.element_bytes()]);
        }
    }

    fn convert_slowly(self, component: &dyn Fn(&[u8]) -> f32) {
        let (size, missing) = (self.format.ty.bytes(), [0.0, 0.0, 0.0, self.w]);
        let axis = |bytes: &[u8], axis: usize| bytes.chunks_exact(size).nth(axis).map_or(missing[axis], component);
        self.each(&|bytes| Vec4::from_array(std::array::from_fn(|index| axis(bytes, index))));
    }

    fn keep_integers(self) {
        let ty = self.format.ty;
        self.convert_slowly(&|bytes| {
            f32::from_bits(match ty {
                DataType::I8 => bytes[0] as i8 as u32,
                DataType::U8 => bytes[0].into(),
                DataType::I16 => bytemuck::pod_read_unaligned::<i16>(bytes) as u32,
                DataType::U16 => bytemuck::pod_read_unaligned::<u16>(bytes).into(),
                _ => bytemuck::pod_read_unaligned(bytes),
            })
        });
    }

    #[inline]
    fn convert<T: Pod>(self, float: impl Fn(T) -> f32) {
        match self.format.size {
            1 => self.convert_sized::<T, 1>(float),
            2 => self.convert_sized::<T, 2>(float),
            3 => self.convert_sized::<T, 3>(float),
            _ => self.convert_sized::<T, 4>(float),
        }
    }

    #[inline]
    fn convert_sized<T: Pod, const N: usize>(self, float: impl Fn(T) -> f32) {
        let Self { format, bytes, places, w, out, step } = self;
        let (stride, size) = (format.stride as usize, size_of::<[T; N]>());
        let read = |from: &[u8]| read_element::<T, N>(from, &float, w);
        match places {
            // Whole strides need no check of their own. The last element has no padding after it.
            Places::First(count @ 1..) if stride >= size => {
                let (strides, last) = bytes.split_at((count - 1) * stride);
                let (slots, last_slot) = out.split_at_mut((count - 1) * step);
                strides
                    .chunks_exact(stride)
                    .zip(slots.chunks_exact_mut(step))
                    .for_each(|(from, to)| to[0] = read(from));
                last_slot[0] = read(last);
            }
            Places::First(count) => (0..count).for_each(|at| out[at * step] = read(&bytes[at * stride..])),
            Places::Indexed(indices, first) => {
                (0..indices.count()).for_each(|at| out[at * step] = read(&bytes[(indices.get(at) - first) * stride..]));
            }
        }
    }
}

/// The indices of `glDrawElements`: unsigned, and not always aligned.
#[derive(Clone, Copy)]
pub struct Indices<'a> {
    pub bytes: &'a [u8],
    pub ty: DataType,
}

impl<'a> Indices<'a> {
    #[inline(always)]
    pub fn of_shorts(indices: &'a [u16]) -> Self {
        Self { bytes: bytemuck::cast_slice(indices), ty: DataType::U16 }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.bytes.len() >> self.ty.bytes().trailing_zeros()
    }

    #[inline(always)]
    pub fn first(self, count: usize) -> Self {
        Self { bytes: &self.bytes[..count * self.ty.bytes()], ..self }
    }

    #[inline]
    pub fn get(&self, position: usize) -> usize {
        match self.ty {
            DataType::U8 => self.bytes[position].into(),
            DataType::U16 => u16::from_ne_bytes(self.bytes.as_chunks().0[position]).into(),
            _ => u32::from_ne_bytes(self.bytes.as_chunks().0[position]) as usize,
        }
    }

    /// From the least index to just past the greatest.
    pub fn range(&self) -> std::ops::Range<usize> {
        crate::simd::widest(|| match self.ty {
            DataType::U8 => bounds(self.bytes.as_chunks().0, u8::from_ne_bytes),
            DataType::U16 => bounds(self.bytes.as_chunks().0, u16::from_ne_bytes),
            _ => bounds(self.bytes.as_chunks().0, u32::from_ne_bytes),
        })
    }

    /// Writes the low 16 bits of each index plus `offset`.
    #[inline(always)]
    pub fn write_offset(&self, offset: u16, out: &mut [u16]) {
        match self.ty {
            DataType::U8 => add_offset(self.bytes.as_chunks().0, |[index]| index.into(), offset, out),
            DataType::U16 => add_offset(self.bytes.as_chunks().0, u16::from_ne_bytes, offset, out),
            _ => add_offset(self.bytes.as_chunks().0, |index| u32::from_ne_bytes(index) as u16, offset, out),
        }
    }
}

/// The 16-bit indices in the narrowest vector.
const LANES: usize = 8;

#[inline(always)]
fn add_offset<const N: usize>(from: &[[u8; N]], read: impl Fn([u8; N]) -> u16, offset: u16, out: &mut [u16]) {
    let (length, out, add) = (from.len(), &mut out[..from.len()], |index: [u8; N]| read(index).wrapping_add(offset));
    let is_short = length < 128;
    if let (true, Some(last)) = (is_short, from.last_chunk::<LANES>()) {
        for (to, from) in out.as_chunks_mut::<LANES>().0.iter_mut().zip(from.as_chunks::<LANES>().0) {
            *to = from.map(add);
        }
        // This overlaps the step before, in place of a loop over what is left.
        return out[length - LANES..].copy_from_slice(&last.map(add));
    }
    let mut each = || out.iter_mut().zip(from).for_each(|(to, &from)| *to = add(from));
    if is_short { each() } else { crate::simd::widest(each) }
}

#[inline(always)]
fn bounds<T: Ord + Copy + Into<u32>, const N: usize>(
    items: &[[u8; N]],
    read: fn([u8; N]) -> T,
) -> std::ops::Range<usize> {
    let Some(&first) = items.first() else { return 0..0 };
    let first = read(first);
    let (least, greatest) = items
        .iter()
        .map(|&item| read(item))
        .fold((first, first), |(low, high), index| (low.min(index), high.max(index)));
    least.into() as usize..greatest.into() as usize + 1
}

/// Space that is kept from one draw to the next.
#[derive(Default)]
pub struct Scratch {
    pub vertices: Vec<Vec4>,
    pub indices: Vec<u16>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signed_bytes_follow_table_2_9() {
        let format = Format { normalized: true, stride: 3, ..Format::tight(2, DataType::I8) };
        let mut out = [Vec4::ZERO];
        format.gather(
            &[0, 0, 0, 127, 128],
            Places::Indexed(&Indices { bytes: &[5], ty: DataType::U8 }, 4),
            1.0,
            &mut out,
            1,
        );
        assert_eq!(out[0], Vec4::new(1.0, -1.0, 0.0, 1.0));
        assert_eq!(format.span(2), 5);
    }

    #[test]
    fn the_range_covers_every_index() {
        let indices = Indices { bytes: bytemuck::cast_slice(&[7u16, 3, 900, 5]), ty: DataType::U16 };
        assert_eq!(indices.range(), 3..901);
    }
}
