//! What surrounds every demo: the title, the keys, and antialiasing.

use crate::demos::{Demo, Entry};
use crate::kit::*;

/// The size of a screenshot, and of a new window.
pub const SIZE: UVec2 = uvec2(960, 600);
const HEADER: u32 = 42;
const FOOTER: u32 = 26;
const MARGIN: u32 = 6;

/// A running demo.
pub struct Stage {
    pub demo: Box<dyn Demo>,
    pub orbit: Orbit,
    entry: &'static Entry,
    size: UVec2,
    fonts: [Font; 2],
    multisampled: Canvas,
    /// A driver may refuse to resolve samples straight into a window of another format.
    resolved: Canvas,
}

impl Stage {
    pub fn new(gl: &mut Context, entry: &'static Entry, picture: Option<&RgbaImage>, size: UVec2) -> Result<Self> {
        let fonts = [Font::new(gl, 1.0)?, Font::new(gl, 1.7)?];
        let [multisampled, resolved] = canvases(gl, size)?;
        Ok(Self {
            demo: entry.start(gl, picture)?,
            orbit: Orbit::default(),
            entry,
            size,
            fonts,
            multisampled,
            resolved,
        })
    }

    pub fn size(&self) -> UVec2 {
        self.size
    }

    pub fn resize(&mut self, gl: &mut Context, size: UVec2) -> Result {
        self.multisampled.delete(gl);
        self.resolved.delete(gl);
        [self.multisampled, self.resolved] = canvases(gl, size)?;
        self.size = size;
        Ok(())
    }

    /// Draws the frame at `time`, in seconds.
    pub fn draw(&mut self, gl: &mut Context, time: f32) -> Result {
        let UVec2 { x: width, y: height } = self.size;
        gl.viewport(0, 0, width, height);
        gl.with_framebuffer(self.multisampled.framebuffer, |gl| {
            gl.clear_color(rgb(0x0d1017));
            gl.clear(Buffers::COLOR | Buffers::DEPTH);
            self.draw_text(gl);
            let inside = self.size.saturating_sub(uvec2(2 * MARGIN, HEADER + FOOTER));
            let area = Rect::new(MARGIN as i32, FOOTER as i32, inside.x, inside.y);
            self.demo.draw(gl, Panel { area, time, orbit: self.orbit, font: self.fonts[0] })
        })?;
        let all = [0, 0, width as i32, height as i32];
        let resolved = self.resolved.framebuffer;
        for (from, to) in [(self.multisampled.framebuffer, resolved), (resolved, Framebuffer::NONE)] {
            gl.bind_framebuffer(FramebufferTarget::Read, from);
            gl.bind_framebuffer(FramebufferTarget::Draw, to);
            gl.blit_framebuffer(all, all, Buffers::COLOR, Filter::Nearest);
        }
        gl.bind_framebuffer(FramebufferTarget::Both, Framebuffer::NONE);
        gl.take_error()
    }

    fn draw_text(&self, gl: &mut Context) {
        let ([small, large], entry) = (self.fonts, self.entry);
        let title = vec2(12.0, self.size.y as f32 - 29.0);
        large.print(gl, title, rgb(0xffc857), entry.name);
        small.print(gl, title + vec2(large.width(entry.name) + 18.0, 0.0), rgb(0xd5dbe8), entry.summary);
        let mut pen = vec2(12.0, 9.0);
        let always = [("Space", "pause"), ("Esc", "quit")];
        for (key, action) in entry.keys.iter().chain(self.demo.mouse_hints()).chain(&always) {
            small.print(gl, pen, rgb(0x6fd3e8), key);
            pen.x += small.width(key) + 6.0;
            small.print(gl, pen, rgb(0x98a2b8), action);
            pen.x += small.width(action) + 20.0;
        }
    }
}

fn canvases(gl: &mut Context, size: UVec2) -> Result<[Canvas; 2]> {
    let samples = gl.get(query::MAX_SAMPLES).min(4);
    Ok([Canvas::new(gl, size, samples)?, Canvas::new(gl, size, 0)?])
}
