//! WGL. The library is `opengl32.dll` beside the program, and the system's one of that name is the driver.
//!
//! GDI's `ChoosePixelFormat`, `SetPixelFormat` and `SwapBuffers` look `opengl32.dll` up by name, and so come here too.

#![allow(non_snake_case, clippy::too_many_arguments, reason = "the names and signatures are C's")]

mod bitmap_font;
mod create;
mod current;
mod driver;
mod entry_points;
mod glyph;
mod outline_font;
mod pixel_format;
mod render_texture;
mod system;
