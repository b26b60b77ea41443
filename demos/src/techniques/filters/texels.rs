//! A picture in floats that repeats for ever.

use gl_compat::glam::{IVec2, Vec2, Vec3, ivec2};

#[derive(Clone)]
pub struct Texels {
    size: IVec2,
    colors: Vec<Vec3>,
}

impl Texels {
    /// Each side is rounded up to a power of two.
    pub fn from_fn(width: u32, height: u32, color: impl Fn(u32, u32) -> Vec3) -> Self {
        let (width, height) = (width.next_power_of_two(), height.next_power_of_two());
        let colors = (0..width * height).map(|index| color(index % width, index / width)).collect();
        Self { size: ivec2(width as i32, height as i32), colors }
    }

    pub fn size(&self) -> IVec2 {
        self.size
    }

    pub fn at(&self, texel: IVec2) -> Vec3 {
        let wrapped = texel & (self.size - 1);
        self.colors[(wrapped.y * self.size.x + wrapped.x) as usize]
    }

    /// `place` is in texels, whose centres are at the halves.
    pub fn bilinear(&self, place: Vec2) -> Vec3 {
        let corner = (place - 0.5).floor();
        let (share, corner) = (place - 0.5 - corner, corner.as_ivec2());
        let row = |y| self.at(corner + ivec2(0, y)).lerp(self.at(corner + ivec2(1, y)), share.x);
        row(0).lerp(row(1), share.y)
    }

    /// Averages pairs along `axis`, unless there is only one texel that way.
    pub fn halved(&self, axis: IVec2) -> Option<Self> {
        let size = (self.size / (axis + 1)).as_uvec2();
        (size.min_element() > 0).then(|| {
            Self::from_fn(size.x, size.y, |x, y| {
                let first = ivec2(x as i32, y as i32) * (axis + 1);
                self.at(first).midpoint(self.at(first + axis))
            })
        })
    }
}
