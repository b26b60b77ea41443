//! The two kinds of driver context that the layer runs on, and the order in which to try them.

use std::sync::OnceLock;

/// What the driver's context is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DriverApi {
    /// OpenGL 3.3, in the core profile.
    Core,
    /// OpenGL ES 3.0.
    Es,
}

impl DriverApi {
    /// Those to ask the driver for, best first. `GL_COMPAT_BACKEND` leaves only one.
    pub fn candidates() -> &'static [Self] {
        static CANDIDATES: OnceLock<&[DriverApi]> = OnceLock::new();
        CANDIDATES.get_or_init(|| {
            let setting = std::env::var_os("GL_COMPAT_BACKEND").unwrap_or_default();
            match setting.to_str() {
                Some("core") => return &[Self::Core],
                Some("es") => return &[Self::Es],
                Some("") => {}
                _ => log::warn!("GL_COMPAT_BACKEND is {}, not core or es, so it is ignored", setting.display()),
            }
            &[Self::Core, Self::Es]
        })
    }

    /// The least version that will do.
    pub fn version(self) -> [u8; 2] {
        match self {
            Self::Core => [3, 3],
            Self::Es => [3, 0],
        }
    }

    /// Why the layer cannot run on a driver that gave none of the [`candidates`](Self::candidates).
    pub fn explain_refusal(has_es_2: bool) -> String {
        let problem = match Self::candidates() {
            [Self::Core] => "GL_COMPAT_BACKEND asks for OpenGL 3.3 core, and the driver gave no such context",
            _ if has_es_2 => "the driver has only OpenGL ES 2, and OpenGL ES 3.0 or OpenGL 3.3 core is needed",
            [Self::Es] => "GL_COMPAT_BACKEND asks for OpenGL ES 3.0, and the driver gave no such context",
            _ => "the driver gave neither an OpenGL 3.3 core context nor an OpenGL ES 3.0 one",
        };
        if !cfg!(target_os = "linux") {
            return format!("{problem}. Install the newest driver for the graphics card.");
        }
        format!(
            "{problem}. Mesa's software driver has both: install libgl1-mesa-dri (Debian, Ubuntu) or \
             mesa-dri-drivers (Fedora), and set LIBGL_ALWAYS_SOFTWARE=1."
        )
    }
}
