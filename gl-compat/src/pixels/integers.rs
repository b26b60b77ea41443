//! Images of whole numbers, which no pixel transfer touches. An `i64` holds a component of any type.

use super::element::{largest, read_elements, sign_extend, write_elements};
use super::format::LUMINANCE;
use super::unpack::expand;
use super::{Destination, Luminance, Source};
use crate::error::require;
use crate::{Error, Result};

const WRONG_FORMAT: Error = Error::InvalidOperation("the pixels' format is not of integers");

impl Source<'_> {
    /// The colours of an image of integers.
    pub fn unpack_integers(&self) -> Result<Vec<[i64; 4]>> {
        let (format, ty, mut components) = (self.layout().format(), self.layout().ty(), Vec::new());
        require(format.is_integer(), WRONG_FORMAT)?;
        self.collect_rows(|row, colors| {
            components.clear();
            read_elements(row, ty.size(), self.swaps_bytes(), |element| match ty.fields() {
                Some(fields) => {
                    components.extend(fields.iter().map(|&(low, bits)| i64::from(element >> low & largest(bits))))
                }
                None if ty.is_signed_integer() => components.push(sign_extend(element, 8 * ty.size() as u32).into()),
                None => components.push(element.into()),
            });
            colors.extend(expand(&components, format, [0, 0, 0, 1]));
        })
    }
}

impl Destination<'_> {
    /// Writes integers, each as the nearest that the type holds.
    pub fn pack_integers(&mut self, colors: &[[i64; 4]], luminance: Luminance) -> Result {
        let (format, ty) = (self.layout().format(), self.layout().ty());
        require(format.is_integer(), WRONG_FORMAT)?;
        let component = |color: &[i64; 4], channel: usize, bits: u32| {
            let value = match (channel, luminance) {
                (LUMINANCE, Luminance::Sum) => color[0] + color[1] + color[2],
                (LUMINANCE, Luminance::Red) => color[0],
                _ => color[channel],
            };
            let most = i64::from(largest(bits));
            (if ty.is_signed_integer() { value.clamp(-1 - most / 2, most / 2) } else { value.clamp(0, most) }) as u32
        };
        let (channels, size) = (format.channels(), ty.size());
        self.write_rows(colors, 1, |colors, row| match ty.fields() {
            Some(fields) => {
                let pack = |color| {
                    channels
                        .iter()
                        .zip(fields)
                        .map(|(&channel, &(low, bits))| component(color, channel, bits) << low)
                        .sum()
                };
                write_elements(row, size, colors.iter().map(pack))
            }
            None => {
                let each = |color| channels.iter().map(move |&channel| component(color, channel, 8 * size as u32));
                write_elements(row, size, colors.iter().flat_map(each))
            }
        })
    }
}
