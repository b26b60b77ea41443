//! What the context says that it is (section 6.1.11).

use crate::error::require;
use crate::{Context, Error, Result, consts as gl};
use std::ffi::CStr;

gl_enum! {
    /// What [`Context::get_string`] can tell.
    pub enum StringName {
        Vendor = VENDOR,
        Renderer = RENDERER,
        Version = VERSION,
        Extensions = EXTENSIONS,
        ShadingLanguageVersion = SHADING_LANGUAGE_VERSION,
    }
}

impl Context {
    /// Describes the layer and the driver under it.
    #[doc(alias = "glGetString")]
    pub fn get_string(&self, name: StringName) -> &'static str {
        self.backend.strings.texts[name as usize].to_str().unwrap_or_default()
    }

    /// The version of OpenGL that the context has, as its major and minor number: 3.3 on a desktop driver, and 2.1 on
    /// OpenGL ES and WebGL.
    pub fn version(&self) -> (u8, u8) {
        self.backend.strings.version
    }

    #[doc(hidden)]
    pub fn indexed_string(&self, name: u32, index: usize) -> Result<&'static CStr> {
        require(name == gl::EXTENSIONS, Error::InvalidEnum("only GL_EXTENSIONS has an index"))?;
        self.backend.strings.extension(index).ok_or(Error::InvalidValue("there are not so many extensions"))
    }

    #[doc(hidden)]
    pub fn c_string(&self, name: u32) -> Result<&CStr> {
        match name {
            gl::PROGRAM_ERROR_STRING_ARB => {
                Ok(self.bindings.programs.assembly_error.as_ref().map_or(c"", |(_, message)| message))
            }
            _ => <StringName as crate::GlEnum>::from_gl(name)
                .map(|name| self.backend.strings.texts[name as usize])
                .map_err(|_| Error::InvalidEnum("there is no such string")),
        }
    }
}
