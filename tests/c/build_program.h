/* A GLSL program that must link. */
#pragma once
#include "enums.h"

/* A null source leaves that stage to the fixed pipeline. */
static inline GLuint build_program(const char *vertex, const char *fragment) {
    GLuint program = glCreateProgram();
    EACH(stage, GL_VERTEX_SHADER, GL_FRAGMENT_SHADER) {
        const char *source = stage == GL_VERTEX_SHADER ? vertex : fragment;
        if (!source) continue;
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    GLint is_linked;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    CHECK(is_linked);
    return program;
}
