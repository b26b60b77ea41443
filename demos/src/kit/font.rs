//! Text the old way: a display list of one `bitmap` call for each character.

use super::strokes::Glyph;
use super::*;

/// A bitmap has no grey, so smooth edges take one set of lists for each level of coverage.
const SHADES: u32 = 5;
const CHARACTERS: u32 = 128;

#[derive(Clone, Copy)]
pub struct Font {
    lists: List,
    scale: f32,
}

impl Font {
    /// At a `scale` of 1, capitals are ten pixels high.
    pub fn new(gl: &mut Context, scale: f32) -> Result<Self> {
        let font = Self { lists: gl.gen_lists(SHADES * CHARACTERS)?, scale };
        let (size, origin) = (uvec2(24, 28), vec2(2.0, 7.0));
        for code in b' '..=b'z' {
            let glyph = Glyph::of(code.into());
            let shade_at = |index| {
                let pixel = uvec2(index % size.x, index / size.x).as_vec2();
                let coverage = 0.55 * scale + 0.5 - glyph.distance((pixel - origin) / scale) * scale;
                (coverage.clamp(0.0, 1.0) * SHADES as f32).round() as u32
            };
            let shades: Vec<_> = (0..size.x * size.y).map(shade_at).collect();
            for shade in 0..SHADES {
                let pack =
                    |eight: &[u32]| eight.iter().fold(0, |bits, &found| bits << 1 | u8::from(found == shade + 1));
                let bits: Vec<u8> = shades.chunks(8).map(pack).collect();
                let bitmap = Pixels::bitmap(size.x, size.y, &bits)?;
                gl.new_list(font.lists.offset(shade * CHARACTERS + u32::from(code)), ListMode::Compile);
                gl.bitmap(&bitmap, origin, [font.advance(code.into()), 0.0]);
                gl.end_list();
            }
        }
        Ok(font)
    }

    fn advance(self, character: char) -> f32 {
        (Glyph::of(character).advance * self.scale).round()
    }

    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|character| self.advance(character)).sum()
    }

    /// Starts the baseline at `position`, in window coordinates.
    pub fn print(self, gl: &mut Context, position: Vec2, color: Vec3, text: &str) {
        gl.with_attribs(Attribs::CURRENT | Attribs::COLOR_BUFFER | Attribs::LIST, |gl| {
            blend_by_alpha(gl);
            for shade in 0..SHADES {
                gl.color(color.extend((shade + 1) as f32 / SHADES as f32));
                gl.window_pos(position);
                gl.list_base(self.lists.offset(shade * CHARACTERS));
                gl.call_lists(text.bytes().filter(u8::is_ascii));
            }
        });
    }
}
