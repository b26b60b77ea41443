//! A small sample grown into a large texture, at five window sizes.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::noise::cells;
use crate::techniques::synthesis::{RESULT, SAMPLE, Synthesis};

pub const ENTRY: Entry = Entry {
    name: "synthesis",
    summary: "Efros and Leung: a pixel at a time, from 64 x 64 to 192 x 192. The window must span the pattern",
    keys: &[("S", "next sample")],
    start: Start::WithPicture(|gl, picture| {
        let pebbles = |uv: Vec2| ramp(&[0x0e3340, 0x1f9e96, 0x8fe3c4, 0xfff3c9], cells((uv * 6.0).extend(0.5)) * 1.6);
        let generated = [pictures::bricks(SAMPLE as u32, 8.0), pictures::paint(SAMPLE as u32, SAMPLE as u32, pebbles)];
        let samples: Vec<_> = picture.cloned().into_iter().chain(generated).collect();
        Ok(Box::new(Growing { runs: start(&samples[0]), samples, texture: new_texture(gl, TextureTarget::Texture2D)? }))
    }),
};

const WINDOWS: [u32; 5] = [3, 5, 9, 13, 19];
const PIXELS_PER_FRAME: usize = 256;

struct Growing {
    samples: Vec<RgbaImage>,
    runs: [Synthesis; 5],
    texture: Texture,
}

fn start(sample: &RgbaImage) -> [Synthesis; 5] {
    WINDOWS.map(|window| Synthesis::new(sample, window))
}

impl Growing {
    /// Draws `picture` as if it were `side` texels across.
    fn draw_picture(&self, gl: &mut Context, panel: Panel, picture: &RgbaImage, side: i32) -> Result {
        panel.fit_square(gl);
        gl.scale([side as f32 / RESULT as f32; 3]);
        blend_by_alpha(gl);
        use_texture(gl, self.texture);
        gl.tex_image_2d(0, InternalFormat::Rgba8, picture)?;
        square(gl, 0.0, 1.0);
        gl.disable(Cap::Texture2D);
        Ok(())
    }
}

impl Demo for Growing {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        let [first, others @ ..] = frame.grid::<6>(3);
        first.show(gl, "The sample", |gl| self.draw_picture(gl, first, &self.samples[0], SAMPLE))?;
        for ((panel, run), window) in others.into_iter().zip(&self.runs).zip(WINDOWS) {
            let caption = format!("Window {window} x {window}: {:.0}%", run.progress() * 100.0);
            panel.show(gl, &caption, |gl| -> Result {
                self.draw_picture(gl, panel, &run.picture, RESULT)?;
                gl.color(rgb(0x6fd3e8));
                gl.rect([1.03, -1.0], [1.06, run.progress() * 2.0 - 1.0]);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        if key == 's' {
            self.samples.rotate_left(1);
            self.runs = start(&self.samples[0]);
        }
    }

    fn mouse_hints(&self) -> &'static [(&'static str, &'static str)] {
        &[]
    }

    fn work(&mut self) -> Option<f32> {
        if self.runs[0].progress() == 1.0 {
            return None;
        }
        // A page has one thread.
        if cfg!(target_family = "wasm") {
            self.runs.iter_mut().for_each(|run| run.grow(PIXELS_PER_FRAME));
        } else {
            std::thread::scope(|threads| {
                for run in &mut self.runs {
                    threads.spawn(|| run.grow(PIXELS_PER_FRAME));
                }
            });
        }
        Some(self.runs[0].progress())
    }
}
