//! GLSL 1.10 and 1.20, translated to GLSL 330 core.
