//! The methods of [`Context`](crate::Context), grouped as the OpenGL 2.1 specification groups them. Each validates,
//! then changes state or draws.
//!
//! | Folder | Sections | For example |
//! |---|---|---|
//! | `vertices` | 2.6 to 2.9 | `glBegin`, `glDrawArrays`, `glBufferData` |
//! | `transform` | 2.11 to 2.14 | `glRotate`, `glTexGen`, `glLight`, `glRasterPos` |
//! | `programs` | 2.15, 3.11 | `glLinkProgram`, `glUniform`, `glProgramStringARB` |
//! | `rasterization` | 3.3 to 3.5, 3.10 | `glLineWidth`, `glPolygonMode`, `glFog` |
//! | `pixel_rectangles` | 3.6, 3.7, 4.3 | `glDrawPixels`, `glCopyPixels`, `glBitmap` |
//! | `texturing` | 3.8 | `glTexImage2D`, `glTexEnv` |
//! | `framebuffer` | 4.1, 4.2 | `glBlendFunc`, `glClear`, `glBindFramebuffer` |
//! | `special` | 5 | `glMap2`, `glRenderMode`, `glNewList`, `glFlush` |
//! | `state_requests` | 6 | `glGet`, `glEnable`, `glPushAttrib` |
//!
//! Those marked `#[doc(hidden)]` serve the C ABI: they take raw names and pointers, and are not part of the stable API.

#[cfg(not(target_family = "wasm"))]
mod annotations;
mod debug_output;
mod diagnostics;
pub mod direct_state_access;
pub mod framebuffer;
mod glu;
mod mixed_groups;
pub mod pixel_rectangles;
mod prepare;
pub mod programs;
mod rasterization;
pub mod special;
pub mod state_requests;
mod texturing;
mod transform;
pub mod vertices;
