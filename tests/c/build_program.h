/* A GLSL program that must link. */
#pragma once
#include "enums.h"

/* A null source leaves that stage out. */
static inline GLuint unlinked_program(const char *vertex, const char *geometry, const char *fragment) {
    GLuint program = glCreateProgram();
    EACH(stage, GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER) {
        const char *source = stage == GL_VERTEX_SHADER ? vertex : stage == GL_GEOMETRY_SHADER ? geometry : fragment;
        if (!source) continue;
        GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    return program;
}

static inline bool links(GLuint program) {
    GLint is_linked;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    return is_linked;
}

static inline GLuint linked(GLuint program) {
    char log[1000] = "";
    if (!links(program)) glGetProgramInfoLog(program, sizeof log, NULL, log), fail(__FILE__, __LINE__, log);
    return program;
}

/* A null source leaves that stage to the fixed pipeline. */
static inline GLuint build_program(const char *vertex, const char *fragment) { return linked(unlinked_program(vertex, NULL, fragment)); }
