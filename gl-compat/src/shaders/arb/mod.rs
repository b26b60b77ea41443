//! `ARB_vertex_program` and `ARB_fragment_program` assembly, translated to GLSL 330 core.
