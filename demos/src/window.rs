//! Shows a demo in a window, and passes on the mouse and the keys.

use crate::Outcome;
use gallery::demos::Entry;
use gallery::stage::{SIZE, Stage};
use gl_compat::WindowSurface;
use gl_compat::glam::{Vec2, uvec2, vec2};
use image::RgbaImage;
use std::time::Instant;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::{MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{Key, NamedKey};
use winit::window::{Window, WindowId};

/// Returns when the window closes.
pub fn show(entry: &'static Entry, picture: Option<RgbaImage>) -> Outcome {
    let events = EventLoop::new().map_err(|_| "cannot reach a display; --screenshot FILE.png works without one")?;
    let mut application = Application { entry, picture, viewer: None, outcome: Ok(()) };
    events.run_app(&mut application)?;
    application.outcome
}

struct Application {
    entry: &'static Entry,
    picture: Option<RgbaImage>,
    viewer: Option<Viewer>,
    outcome: Outcome,
}

impl Application {
    fn stop_on_error(&mut self, events: &ActiveEventLoop, outcome: Outcome) {
        if outcome.is_err() {
            self.outcome = outcome;
            events.exit();
        }
    }
}

impl ApplicationHandler for Application {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let opened = Viewer::open(events, self.entry, self.picture.as_ref()).map(|viewer| self.viewer = Some(viewer));
        self.stop_on_error(events, opened);
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let handled = self.viewer.as_mut().map_or(Ok(()), |viewer| viewer.handle(events, event));
        self.stop_on_error(events, handled);
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.viewer = None;
    }
}

struct Viewer {
    gl: WindowSurface<Window>,
    stage: Stage,
    /// In OpenGL's window coordinates, from the lower left.
    cursor: Vec2,
    held: Option<MouseButton>,
    time: f32,
    last_frame: Instant,
    paused: bool,
}

impl Viewer {
    fn open(events: &ActiveEventLoop, entry: &'static Entry, picture: Option<&RgbaImage>) -> Outcome<Self> {
        let attributes = Window::default_attributes().with_title(format!("gl-compat: {}", entry.name));
        let window = events.create_window(attributes.with_inner_size(PhysicalSize::new(SIZE.x, SIZE.y)))?;
        let PhysicalSize { width, height } = window.inner_size();
        let mut gl = WindowSurface::new(window, width, height)?;
        let stage = Stage::new(&mut gl, entry, picture, uvec2(width, height))?;
        Ok(Self { gl, stage, cursor: Vec2::ZERO, held: None, time: 0.0, last_frame: Instant::now(), paused: false })
    }

    fn handle(&mut self, events: &ActiveEventLoop, event: WindowEvent) -> Outcome {
        match event {
            WindowEvent::CloseRequested => events.exit(),
            WindowEvent::RedrawRequested => self.redraw()?,
            WindowEvent::Resized(PhysicalSize { width, height }) => {
                self.gl.resize(width, height);
                self.stage.resize(&mut self.gl, uvec2(width, height))?;
            }
            WindowEvent::KeyboardInput { event, .. } if event.state.is_pressed() => match event.logical_key {
                Key::Named(NamedKey::Escape) => events.exit(),
                Key::Named(NamedKey::Space) => self.paused = !self.paused,
                Key::Character(text) => text.chars().for_each(|key| self.stage.demo.key(key.to_ascii_lowercase())),
                _ => {}
            },
            WindowEvent::MouseInput { state, button, .. } => {
                self.held = state.is_pressed().then_some(button);
                self.move_cursor(self.cursor);
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.move_cursor(vec2(position.x as f32, self.stage.size().y as f32 - position.y as f32));
            }
            WindowEvent::MouseWheel { delta, .. } => self.stage.orbit.approach(match delta {
                MouseScrollDelta::LineDelta(_, lines) => lines,
                MouseScrollDelta::PixelDelta(pixels) => pixels.y as f32 / 40.0,
            }),
            _ => {}
        }
        Ok(())
    }

    fn move_cursor(&mut self, to: Vec2) {
        let from = std::mem::replace(&mut self.cursor, to);
        if self.held.is_some_and(|button| button != MouseButton::Left || !self.stage.demo.drag(from, to)) {
            self.stage.orbit.turn(to - from);
        }
    }

    fn redraw(&mut self) -> Outcome {
        let elapsed = std::mem::replace(&mut self.last_frame, Instant::now()).elapsed();
        if !self.paused {
            self.time += elapsed.as_secs_f32().min(0.1);
            self.stage.demo.work();
        }
        self.stage.draw(&mut self.gl, self.time)?;
        self.gl.window().pre_present_notify();
        self.gl.present()?;
        self.gl.window().request_redraw();
        Ok(())
    }
}
