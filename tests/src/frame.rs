//! Comparing pictures.

use crate::Result;
use std::{collections::HashMap, fs, io::BufWriter, path::Path};

type Pixel = [u8; 3];

pub struct Frame {
    width: usize,
    height: usize,
    pixels: Vec<Pixel>,
}

/// How alike two frames must be.
#[derive(Clone, Copy)]
pub struct Tolerance {
    /// How far a channel may differ, of 255.
    levels: u8,
    /// How far away a pixel's match may be.
    reach: usize,
    /// How many of the drawn pixels may have no match.
    percent: f64,
}

impl Tolerance {
    /// For what the specification fixes, such as stipples and pixel rectangles.
    pub const STRICT: Self = Self { levels: 4, reach: 0, percent: 0.5 };
    /// For whole scenes, whose edges may rasterise a pixel apart.
    pub const ROUGH: Self = Self { levels: 12, reach: 1, percent: 1.0 };
    /// For a scene that aliases on purpose, drawn by two rasterisers that round differently.
    pub const ALIASED: Self = Self { percent: 2.0, ..Self::ROUGH };
}

impl Frame {
    /// Reads a binary PPM file whose header has one field to a line, as the C helpers write it.
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let parse = || {
            let [b"P6", size, b"255", pixels] = *bytes.splitn(4, |&byte| byte == b'\n').collect::<Vec<_>>() else {
                return None;
            };
            let (width, height) = str::from_utf8(size).ok()?.split_once(' ')?;
            let frame =
                Self { width: width.parse().ok()?, height: height.parse().ok()?, pixels: pixels.as_chunks().0.into() };
            (frame.width.checked_mul(frame.height) == Some(frame.pixels.len()) && frame.width > 0).then_some(frame)
        };
        Ok(parse().ok_or_else(|| format!("{} is not a whole PPM file", path.display()))?)
    }

    /// Reads a PNG file of 8-bit RGB.
    pub fn read_png(path: &Path) -> Result<Self> {
        let mut reader = png::Decoder::new(std::io::BufReader::new(fs::File::open(path)?)).read_info()?;
        let mut bytes = vec![0; reader.output_buffer_size().ok_or("the picture is too large")?];
        let header = reader.next_frame(&mut bytes)?;
        Ok(Self { width: header.width as usize, height: header.height as usize, pixels: bytes.as_chunks().0.into() })
    }

    pub fn save_png(&self, path: &Path) -> Result {
        let mut encoder =
            png::Encoder::new(BufWriter::new(fs::File::create(path)?), self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        Ok(encoder.write_header()?.write_image_data(self.pixels.as_flattened())?)
    }

    /// The commonest colour.
    fn background(&self) -> Pixel {
        let mut counts = HashMap::<Pixel, usize>::new();
        for run in self.pixels.chunk_by(|a, b| a == b) {
            *counts.entry(run[0]).or_default() += run.len();
        }
        counts.into_iter().max_by_key(|&(color, count)| (count, color)).map_or([0; 3], |(color, _)| color)
    }

    /// How many pixels differ from the background.
    pub fn drawn_pixels(&self) -> usize {
        let background = self.background();
        self.pixels.iter().filter(|&&pixel| pixel != background).count()
    }

    pub fn is_black(&self) -> bool {
        self.pixels.iter().all(|&pixel| pixel == [0; 3])
    }

    fn has_near(&self, index: usize, wanted: Pixel, tolerance: Tolerance) -> bool {
        let around = |at: usize, size: usize| at.saturating_sub(tolerance.reach)..(at + tolerance.reach + 1).min(size);
        let is_close = |pixel: Pixel| pixel.iter().zip(wanted).all(|(a, b)| a.abs_diff(b) <= tolerance.levels);
        around(index / self.width, self.height)
            .any(|y| around(index % self.width, self.width).any(|x| is_close(self.pixels[y * self.width + x])))
    }

    /// Which pixels have no match, and what percentage of the drawn ones they are.
    fn difference(&self, other: &Self, tolerance: Tolerance) -> (Vec<bool>, f64) {
        let pairs = self.pixels.iter().zip(&other.pixels);
        let matches =
            |(index, (&a, &b))| a == b || other.has_near(index, a, tolerance) && self.has_near(index, b, tolerance);
        let wrong: Vec<bool> = pairs.clone().enumerate().map(|pair| !matches(pair)).collect();
        let backgrounds = (&self.background(), &other.background());
        let drawn = pairs.filter(|&pair| pair != backgrounds).count().max(1);
        let percent = 100.0 * wrong.iter().filter(|&&wrong| wrong).count() as f64 / drawn as f64;
        (wrong, percent.min(100.0))
    }

    /// Compares with the shim's frame, and saves both and their difference side by side as `picture`.
    pub fn compare(&self, shim: &Self, tolerance: Tolerance, picture: &Path) -> Result {
        if (self.width, self.height) != (shim.width, shim.height) {
            return Err(
                format!("the frame is {}x{}, not {}x{}", shim.width, shim.height, self.width, self.height).into()
            );
        }
        let (wrong, percent) = self.difference(shim, tolerance);
        let marks: Vec<Pixel> = wrong.into_iter().map(|wrong| [u8::from(wrong) * 255; 3]).collect();
        let rows = (0..self.height)
            .flat_map(|y| [&self.pixels, &shim.pixels, &marks].map(|all| &all[y * self.width..][..self.width]));
        Self { width: 3 * self.width, height: self.height, pixels: rows.flatten().copied().collect() }
            .save_png(picture)?;
        if percent > tolerance.percent {
            return Err(format!("{percent:.1}% of the drawn pixels differ: {}", picture.display()).into());
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line_at(column: usize) -> Frame {
        Frame { width: 8, height: 8, pixels: (0..64).map(|index| [u8::from(index % 8 == column) * 255; 3]).collect() }
    }

    #[test]
    fn only_the_rough_tolerance_forgives_a_shift_and_only_of_one_pixel() {
        assert_eq!(line_at(3).difference(&line_at(4), Tolerance::STRICT).1, 100.0);
        assert_eq!(line_at(3).difference(&line_at(4), Tolerance::ROUGH).1, 0.0);
        assert_eq!(line_at(3).difference(&line_at(5), Tolerance::ROUGH).1, 100.0);
    }
}
