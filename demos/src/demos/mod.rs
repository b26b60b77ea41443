//! The demos, and the table of them.

pub mod billboards;
pub mod bump;
pub mod decal;
pub mod environment;
pub mod filtering;
pub mod night_and_day;
pub mod paint;
pub mod parameterization;
pub mod perspective;
pub mod projector;
pub mod render_to_texture;
pub mod shading;
pub mod shadows;
pub mod solid;
pub mod synthesis;
pub mod texenv;

use crate::kit::{Context, Panel, Result, RgbaImage, Vec2};

pub trait Demo {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result;

    /// A letter is always in lower case.
    fn key(&mut self, _key: char) {}

    /// Offers a drag of the left button, in window coordinates. Unless the demo takes it, it orbits the camera.
    fn drag(&mut self, _from: Vec2, _to: Vec2) -> bool {
        false
    }

    /// What the mouse does, for the foot of the window.
    fn mouse_hints(&self) -> &'static [(&'static str, &'static str)] {
        &[("drag", "orbit"), ("wheel", "zoom")]
    }

    /// Does a frame's worth of a long computation. Until that is finished, gives the share that is done.
    fn work(&mut self) -> Option<f32> {
        None
    }
}

type Started = Result<Box<dyn Demo>>;

enum Start {
    Plain(fn(&mut Context) -> Started),
    /// The user may replace the demo's picture.
    WithPicture(fn(&mut Context, Option<&RgbaImage>) -> Started),
}

pub struct Entry {
    pub name: &'static str,
    pub summary: &'static str,
    /// The demo's own keys, each with what it does.
    pub keys: &'static [(&'static str, &'static str)],
    start: Start,
}

impl Entry {
    pub fn start(&self, gl: &mut Context, picture: Option<&RgbaImage>) -> Started {
        match self.start {
            Start::Plain(start) => start(gl),
            Start::WithPicture(start) => start(gl, picture),
        }
    }

    pub fn takes_picture(&self) -> bool {
        matches!(self.start, Start::WithPicture(_))
    }
}

pub static ALL: [Entry; 16] = [
    decal::ENTRY,
    perspective::ENTRY,
    filtering::ENTRY,
    texenv::ENTRY,
    parameterization::ENTRY,
    environment::ENTRY,
    projector::ENTRY,
    shadows::ENTRY,
    bump::ENTRY,
    solid::ENTRY,
    shading::ENTRY,
    night_and_day::ENTRY,
    render_to_texture::ENTRY,
    billboards::ENTRY,
    paint::ENTRY,
    synthesis::ENTRY,
];

pub fn find(name: &str) -> Option<&'static Entry> {
    ALL.iter().find(|entry| entry.name == name)
}

/// A setting after a press of `key`: + and - step it, from 1 to `most`.
fn stepped(value: u32, key: char, most: u32) -> u32 {
    match key {
        '+' | '=' => (value + 1).min(most),
        '-' => (value - 1).max(1),
        _ => value,
    }
}
