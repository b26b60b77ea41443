//! A textured, lit quad in a window.
use gl_compat::*;
use winit::event::{Event::WindowEvent, WindowEvent::*};

#[expect(deprecated, reason = "a closure is winit's shortest event loop")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let events = winit::event_loop::EventLoop::new()?;
    let mut gl = WindowSurface::new(events.create_window(Default::default())?, 800, 600)?;
    gl.build_2d_mipmaps(&image::RgbImage::from_fn(256, 256, |x, y| [(x ^ y) as u8, x as u8, y as u8].into()))?;
    [Cap::Texture2D, Cap::Lighting, Cap::Light0].into_iter().for_each(|cap| gl.enable(cap));
    gl.rotate(30.0, [1.0, 1.0, 0.0]);
    Ok(events.run(move |event, events| match event {
        WindowEvent { event: RedrawRequested, .. } => {
            let (width, height) = gl.window().inner_size().into();
            gl.resize(width, height);
            gl.viewport(0, 0, width, height);
            gl.clear(Buffers::COLOR);
            gl.draw(Primitive::Quads, |quad| {
                for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
                    quad.normal([0.0, 0.0, 1.0]).tex_coord([s, t]).vertex([s - 0.5, t - 0.5]);
                }
            });
            gl.present().expect("the frame is drawn");
        }
        WindowEvent { event: CloseRequested, .. } => events.exit(),
        _ => {}
    })?)
}
