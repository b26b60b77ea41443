//! Contexts that come with their own driver context, through glutin or from a browser.

#[cfg(not(web_sys))]
mod binding;
#[cfg(web_sys)]
mod canvas;
#[cfg(not(web_sys))]
mod headless;
#[cfg(not(web_sys))]
#[cfg_attr(windows, path = "wgl.rs")]
#[cfg_attr(target_os = "macos", path = "cgl.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "egl.rs")]
mod system;
#[cfg(not(web_sys))]
mod window;

#[cfg(web_sys)]
pub use canvas::CanvasSurface;
#[cfg(not(web_sys))]
pub use {headless::Headless, window::WindowSurface};
