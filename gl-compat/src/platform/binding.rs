//! A driver context tied to one surface and one thread.
//!
//! Safe code can borrow two contexts at once, or swap them. So the [`Context`] itself owns its binding, and
//! makes it current before each driver call.

use super::system;
use crate::backend::Host;
use crate::driver_api::DriverApi;
use crate::{Context, Error, Result};
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext, Version,
};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceType, SurfaceTypeTrait};
use raw_window_handle::RawWindowHandle;
use std::num::{NonZeroU32, NonZeroUsize};
use std::{any::Any, cell::Cell, rc::Rc};

thread_local! {
    /// The address of the binding that was last made current here.
    static CURRENT: Cell<usize> = const { Cell::new(0) };
}

pub(super) struct Binding<T: SurfaceTypeTrait> {
    pub context: PossiblyCurrentContext,
    pub surface: Surface<T>,
    /// What [`system::current_identity`] gives while the context is current.
    identity: Cell<Option<NonZeroUsize>>,
    /// Whatever the surface needs. It is last, so that it is dropped last.
    _window: Option<Rc<dyn Any>>,
}

impl<T: SurfaceTypeTrait + 'static> Binding<T> {
    /// Creates a context of `api` for `surface`, and the emulation on top of it.
    pub fn create(
        api: DriverApi,
        config: &Config,
        surface: Surface<T>,
        window: Option<(RawWindowHandle, Rc<dyn Any>)>,
    ) -> Result<(Context, Rc<Self>)> {
        let display = config.display();
        let (handle, window) = window.unzip();
        let context = create_context(api, config, handle)?.treat_as_possibly_current();
        let binding = Rc::new(Self { context, surface, identity: Cell::new(None), _window: window });
        binding.switch().map_err(failed("make its context current"))?;
        // SAFETY: the context is current now, and its host makes it current before each later use.
        let mut context = unsafe { Context::from_loader(|name| display.get_proc_address(name)) }?;
        // SAFETY: as above.
        unsafe { context.set_host(Box::new(binding.clone())) };
        context.made_current();
        Ok((context, binding))
    }

    /// Makes the context current, whatever other code has done on this thread.
    pub fn reclaim(&self) {
        if CURRENT.get() != self.address() || !self.context.is_current() {
            self.switch().expect("the driver refused to make its context current again");
        }
    }

    fn switch(&self) -> glutin::error::Result<()> {
        CURRENT.set(0);
        self.context.make_current(&self.surface)?;
        CURRENT.set(self.address());
        self.identity.set(system::current_identity());
        Ok(())
    }

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}

impl<T: SurfaceTypeTrait> Drop for Binding<T> {
    fn drop(&mut self) {
        CURRENT.set(0);
        // The driver frees neither a context nor its surface while they are current.
        if self.context.is_current() {
            let _ = self.context.make_not_current_in_place();
        }
    }
}

impl<T: SurfaceTypeTrait + 'static> Host for Rc<Binding<T>> {
    fn make_current(&self) {
        let identity = self.identity.get();
        if CURRENT.get() != self.address() || identity.is_none() || identity != system::current_identity() {
            Binding::reclaim(self);
        }
    }

    fn reclaim(&self) {
        Binding::reclaim(self);
    }

    fn drawable_size(&self) -> Option<[u32; 2]> {
        Some([self.surface.width()?, self.surface.height()?])
    }

    fn is_single_buffered(&self) -> bool {
        !matches!(T::surface_type(), SurfaceType::Window) || self.surface.is_single_buffered()
    }

    fn has_one_buffer(&self) -> bool {
        self.is_single_buffered()
    }

    fn swap_buffers(&self) {
        // A pbuffer is never shown.
        if matches!(T::surface_type(), SurfaceType::Window) {
            Binding::reclaim(self);
            _ = self.surface.swap_buffers(&self.context).inspect_err(|error| log::error!("cannot swap: {error}"));
        }
    }
}

fn create_context(api: DriverApi, config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    let [major, minor] = api.version();
    let (version, builder) = (Some(Version::new(major, minor)), ContextAttributesBuilder::new());
    let builder = match api {
        DriverApi::Core => builder.with_context_api(ContextApi::OpenGl(version)).with_profile(GlProfile::Core),
        DriverApi::Es => builder.with_context_api(ContextApi::Gles(version)),
    };
    // SAFETY: whoever gives a window keeps it alive for longer than the context.
    unsafe { config.display().create_context(config, &builder.build(window)) }.map_err(failed("create a context"))
}

/// The best API for which the display gives a context, with its config for `template`.
pub(super) fn choose_api(
    display: &Display,
    template: &ConfigTemplateBuilder,
    window: Option<RawWindowHandle>,
) -> Option<(DriverApi, Config)> {
    DriverApi::candidates().iter().find_map(|&api| {
        let config =
            choose_config(display, template.clone(), if api == DriverApi::Es { Api::GLES3 } else { Api::OPENGL })?;
        create_context(api, &config, window).is_ok().then_some((api, config))
    })
}

/// Why [`choose_api`] found nothing on any of these displays.
pub(super) fn refusal(displays: &[Display], template: &ConfigTemplateBuilder) -> Error {
    let es_2 = ContextAttributesBuilder::new().with_context_api(ContextApi::Gles(Some(Version::new(2, 0)))).build(None);
    let has_es_2 = |display: &Display| {
        // SAFETY: the context refers to no window, and is dropped at once.
        choose_config(display, template.clone(), Api::GLES2)
            .is_some_and(|config| unsafe { display.create_context(&config, &es_2) }.is_ok())
    };
    Error::Driver(DriverApi::explain_refusal(displays.iter().any(has_es_2)))
}

/// The plainest config that fits `template` and has 8-bit colour, 24 bits of depth and 8 of stencil.
fn choose_config(display: &Display, template: ConfigTemplateBuilder, api: Api) -> Option<Config> {
    let template = template.with_api(api).with_depth_size(24).with_stencil_size(8).build();
    // SAFETY: a window in the template is alive, as the caller holds it.
    let configs = unsafe { display.find_configs(template) }.ok()?;
    let color_bits = |config: &Config| match config.color_buffer_type() {
        Some(glutin::config::ColorBufferType::Rgb { r_size, .. }) => r_size,
        _ => u8::MAX,
    };
    configs.min_by_key(|config| (config.num_samples(), color_bits(config), config.depth_size()))
}

pub(super) fn surface_size(width: u32, height: u32) -> Result<(NonZeroU32, NonZeroU32)> {
    // Drivers have been seen to abort on sizes beyond any that they support.
    let side = |length| NonZeroU32::new(length).filter(|length| length.get() <= 16384);
    side(width).zip(side(height)).ok_or(Error::InvalidValue("each side of a surface must be from 1 to 16384 pixels"))
}

pub(super) fn failed(action: &'static str) -> impl Fn(glutin::error::Error) -> Error {
    move |error| Error::Driver(format!("the driver could not {action}: {error}"))
}
