/* A computed index that is out of range stays inside its array: GLSL takes the nearest element, and assembly zero. */
#include "build_program.h"
#include <limits.h>
#include <string.h>

static void check_glsl(void) {
    GLuint program = build_program(
        "#version 120\n uniform int i; varying float red;"
        "void main() {"
        "    float reds[3] = float[](0.2, 0.4, 0.6);"
        "    reds[i] += 0.2;"
        "    red = reds[i];"
        "    gl_Position = gl_Vertex;"
        "}",
        "uniform int i; uniform vec2 greens; uniform mat2 blues; varying float red;"
        "void main() { gl_FragColor = vec4(red, greens[i], blues[i][i], 1.0); }");
    glUseProgram(program);
    glUniform2f(glGetUniformLocation(program, "greens"), 0.2f, 1);
    glUniformMatrix2fv(glGetUniformLocation(program, "blues"), 1, GL_FALSE, (GLfloat[]){0.6f, 0, 0, 0.4f});
    const int indices[] = {INT_MIN, -1, 3, 100000000, INT_MAX};
    for (int n = 0; n < COUNT(indices); n++) {
        glUniform1i(glGetUniformLocation(program, "i"), indices[n]);
        glRectf(-1, -1, 1, 1);
        if (indices[n] < 0) CHECK_PIXEL(5, 5, 102, 51, 153);
        else CHECK_PIXEL(5, 5, 204, 255, 102);
    }
    glUseProgram(0);
}

static void check_assembly(void) {
    const char *text = "!!ARBvp1.0 ADDRESS a; PARAM colors[] = {{1, 0, 0, 1}, {0, 1, 0, 1}};"
                       "ARL a.x, program.env[0].x; ADD result.color, colors[a.x], {0, 0, 1, 0};"
                       "MOV result.position, vertex.position; END";
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    glEnable(GL_VERTEX_PROGRAM_ARB);
    const float addresses[] = {-1e9f, -1, 1, 2, 1e9f, 1e30f};
    for (int n = 0; n < COUNT(addresses); n++) {
        glProgramEnvParameter4fARB(GL_VERTEX_PROGRAM_ARB, 0, addresses[n], 0, 0, 0);
        glRectf(-1, -1, 1, 1);
        CHECK_PIXEL(5, 5, 0, addresses[n] == 1 ? 255 : 0, 255);
    }
}

int main(void) {
    open_window();
    check_glsl();
    check_assembly();
    CHECK_ERROR(GL_NO_ERROR);
}
