//! A driver context tied to one surface and one thread.
//!
//! Safe code can borrow two contexts at once, or swap them. So the [`Context`] itself owns its binding, and
//! makes it current before each driver call.

use crate::backend::Host;
use crate::{Context, Error, Result};
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceTypeTrait};
use raw_window_handle::RawWindowHandle;
use std::{any::Any, num::NonZeroU32, rc::Rc};

pub(super) struct Binding<T: SurfaceTypeTrait> {
    pub context: PossiblyCurrentContext,
    pub surface: Surface<T>,
    /// Whatever the surface draws on. It is last, so that it is dropped last.
    _window: Option<Rc<dyn Any>>,
}

impl<T: SurfaceTypeTrait + 'static> Binding<T> {
    /// Creates a core 3.3 context for `surface`, and the emulation on top of it.
    pub fn create(
        config: &Config,
        surface: Surface<T>,
        window: Option<(RawWindowHandle, Rc<dyn Any>)>,
    ) -> Result<(Context, Rc<Self>)> {
        let display = config.display();
        let (handle, window) = window.unzip();
        let attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .with_profile(GlProfile::Core)
            .build(handle);
        // SAFETY: the binding keeps the window alive for longer than the context.
        let context = unsafe { display.create_context(config, &attributes) }
            .and_then(|context| context.make_current(&surface))
            .map_err(failed("create an OpenGL 3.3 core context"))?;
        let binding = Rc::new(Self { context, surface, _window: window });
        // SAFETY: the context is current now, and its host makes it current before each later use.
        let mut context = unsafe { Context::from_loader(|name| display.get_proc_address(name)) }?;
        context.set_host(Box::new(binding.clone()));
        Ok((context, binding))
    }

    pub fn make_current(&self) {
        if !self.context.is_current() {
            self.context.make_current(&self.surface).expect("the driver refused to make its context current again");
        }
    }
}

impl<T: SurfaceTypeTrait> Drop for Binding<T> {
    fn drop(&mut self) {
        // The driver frees neither a context nor its surface while they are current.
        if self.context.is_current() {
            let _ = self.context.make_not_current_in_place();
        }
    }
}

impl<T: SurfaceTypeTrait + 'static> Host for Rc<Binding<T>> {
    fn make_current(&self) {
        Binding::make_current(self);
    }

    fn drawable_size(&self) -> Option<[u32; 2]> {
        Some([self.surface.width()?, self.surface.height()?])
    }
}

/// The plainest config that fits `template` and has 8-bit colour, 24 bits of depth and 8 of stencil.
pub(super) fn choose_config(display: &Display, template: ConfigTemplateBuilder) -> Result<Config> {
    let template = template.with_api(Api::OPENGL).with_depth_size(24).with_stencil_size(8).build();
    // SAFETY: a window in the template is alive, as the caller holds it.
    let configs = unsafe { display.find_configs(template) }.map_err(failed("list its framebuffer formats"))?;
    let color_bits = |config: &Config| match config.color_buffer_type() {
        Some(glutin::config::ColorBufferType::Rgb { r_size, .. }) => r_size,
        _ => u8::MAX,
    };
    configs
        .min_by_key(|config| (config.num_samples(), color_bits(config), config.depth_size()))
        .ok_or_else(|| Error::Driver("the driver has no framebuffer format with colour, depth and stencil".into()))
}

pub(super) fn surface_size(width: u32, height: u32) -> Result<(NonZeroU32, NonZeroU32)> {
    // Drivers have been seen to abort on sizes beyond any that they support.
    let side = |length| NonZeroU32::new(length).filter(|length| length.get() <= 16384);
    side(width).zip(side(height)).ok_or(Error::InvalidValue("each side of a surface must be from 1 to 16384 pixels"))
}

pub(super) fn failed(action: &'static str) -> impl Fn(glutin::error::Error) -> Error {
    move |error| Error::Driver(format!("the driver could not {action}: {error}"))
}
