//! Contexts that come with their own driver context, through glutin.

mod binding;
#[cfg(not(target_vendor = "apple"))]
mod headless;
mod window;

#[cfg(not(target_vendor = "apple"))]
pub use headless::Headless;
pub use window::WindowSurface;
