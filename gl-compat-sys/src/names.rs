//! The file names that the library and the launcher agree on.

/// The one real file.
pub const LIBRARY: &str = "libgl_compat_sys.so";

/// The system libraries that it stands in for, each a symbolic link to it.
pub const ALIASES: [&str; 5] = ["libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libGLU.so.1"];

/// Before each alias, it names the stub that the launcher preloads for it.
pub const STUB_PREFIX: &str = "preload-";

/// How the user is told of a program that does not go through the layer. The reason follows.
pub const BYPASSED: &str = "OpenGL calls get past the layer, because";
