//! WebGL 2 as the driver, called through `web_sys`.

use super::features::WEBGL_EXTENSIONS;
use crate::{Error, Result};
use glow::HasContext;
use std::ops::Deref;
use web_sys::{WebGl2RenderingContext, js_sys::Int32Array, wasm_bindgen::JsCast};

/// glow, but for the functions at which it would panic here.
pub(super) struct Functions {
    glow: glow::Context,
    webgl: WebGl2RenderingContext,
}

impl Functions {
    pub fn new(webgl: &WebGl2RenderingContext) -> Result<Self> {
        if webgl.is_context_lost() {
            return Err(Error::Driver("the WebGL context is lost".into()));
        }
        // An extension works only once it has been asked for. Those that the browser lacks are not listed either.
        for name in WEBGL_EXTENSIONS {
            let _ = webgl.get_extension(&name["GL_".len()..]);
        }
        Ok(Self { glow: glow::Context::from_webgl2_context(webgl.clone()), webgl: webgl.clone() })
    }

    /// Only a border's colour has more than one value, and WebGL has no border.
    pub unsafe fn sampler_parameter_f32_slice(&self, sampler: glow::Sampler, name: u32, values: &[f32]) {
        if let [value] = *values {
            // SAFETY: the caller's sampler is alive.
            unsafe { self.glow.sampler_parameter_f32(sampler, name, value) }
        }
    }

    /// Gives as many values as there is room for.
    pub unsafe fn get_internal_format_i32_slice(&self, target: u32, format: u32, name: u32, out: &mut [i32]) {
        let values = self.webgl.get_internalformat_parameter(target, format, name).ok();
        let values = values.and_then(|values| values.dyn_into::<Int32Array>().ok());
        out.iter_mut().zip(values.iter().flat_map(Int32Array::to_vec)).for_each(|(out, value)| *out = value);
    }
}

impl Deref for Functions {
    type Target = glow::Context;

    fn deref(&self) -> &glow::Context {
        &self.glow
    }
}
