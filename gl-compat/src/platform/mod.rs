//! Contexts that come with their own driver context, through glutin or from a browser.

#[cfg(not(web_sys))]
mod binding;
#[cfg(web_sys)]
mod canvas;
#[cfg(not(any(target_vendor = "apple", web_sys)))]
mod headless;
#[cfg(not(web_sys))]
mod window;

#[cfg(web_sys)]
pub use canvas::CanvasSurface;
#[cfg(not(any(target_vendor = "apple", web_sys)))]
pub use headless::Headless;
#[cfg(not(web_sys))]
pub use window::WindowSurface;
