//! A demo in a canvas. `assets/demo.js` gives it the frames, the mouse and the keys.

#![cfg(target_family = "wasm")]

use gallery::demos::{self, Entry};
use gallery::stage::Stage;
use gl_compat::CanvasSurface;
use gl_compat::glam::{Vec2, uvec2, vec2};
use gl_compat::web_sys::HtmlCanvasElement;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Viewer {
    gl: CanvasSurface,
    entry: &'static Entry,
    stage: Stage,
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: &HtmlCanvasElement, name: &str) -> Result<Self, JsError> {
        let entry = demos::find(name).ok_or_else(|| JsError::new(&format!("there is no demo called {name}")))?;
        let mut gl = CanvasSurface::new(canvas)?;
        let stage = Stage::new(&mut gl, entry, None, uvec2(canvas.width(), canvas.height()))?;
        Ok(Self { gl, entry, stage })
    }

    /// The demo's own keys, each followed by what it does.
    pub fn keys(&self) -> Vec<String> {
        self.entry.keys.iter().flat_map(|&(keys, action)| [keys.into(), action.into()]).collect()
    }

    pub fn key(&mut self, key: char) {
        self.stage.demo.key(key.to_ascii_lowercase());
    }

    /// The points are in the canvas's pixels, from the top left.
    pub fn drag(&mut self, from_x: f32, from_y: f32, to_x: f32, to_y: f32, is_left_button: bool) {
        let [from, to]: [Vec2; 2] =
            [(from_x, from_y), (to_x, to_y)].map(|(x, y)| vec2(x, self.stage.size().y as f32 - y));
        if !is_left_button || !self.stage.demo.drag(from, to) {
            self.stage.orbit.turn(to - from);
        }
    }

    pub fn zoom(&mut self, lines: f32) {
        self.stage.orbit.approach(lines);
    }

    /// Does a frame's worth of a long computation, and says whether there was any left.
    pub fn work(&mut self) -> bool {
        self.stage.demo.work().is_some()
    }

    /// Draws the frame at `time`, in seconds.
    pub fn draw(&mut self, time: f32) -> Result<(), JsError> {
        let drawn = self.stage.draw(&mut self.gl, time);
        Ok(self.gl.present().and(drawn)?)
    }
}
