//! The OpenGL Utility Library.
