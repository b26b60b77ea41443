/* The draws that came after OpenGL 2.1, with client arrays, quads, lists and feedback. */
#include "scene.h"

static const GLfloat CORNERS[][2] = {{-.9, -.9}, {-.2, -.9}, {-.2, -.2}, {-.9, -.2}, {.2, .2}, {.9, .2}, {.9, .9}, {.2, .9}};

static bool has(const char *extension) { return strstr((const char *)glGetString(GL_EXTENSIONS), extension); }

static void use_corners(void) {
    glVertexPointer(2, GL_FLOAT, 0, CORNERS), glEnableClientState(GL_VERTEX_ARRAY);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, noise()), glEnableClientState(GL_COLOR_ARRAY);
}

static void base_vertex(void) {
    use_corners();
    next_cell(), glDrawElementsBaseVertex(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3}, 4);
    next_cell(), glDrawRangeElementsBaseVertex(GL_POLYGON, 300, 303, 4, GL_UNSIGNED_SHORT, (GLushort[]){300, 301, 302, 303}, -300);
}

static void restart(void) {
    use_corners(), glEnableClientState(GL_PRIMITIVE_RESTART_NV), glPrimitiveRestartIndexNV(77);
    EACH(mode, GL_QUADS, GL_POLYGON, GL_TRIANGLE_FAN)
        next_cell(), glDrawElements(mode, 12, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3, 77, 1, 4, 77, 4, 5, 6, 7});
    glDisableClientState(GL_PRIMITIVE_RESTART_NV);
}

static void vertex_formats(void) {
    use_corners(), glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, noise());
    next_cell(), glDrawArrays(GL_TRIANGLES, 0, 6);
    /* 0, 0.5 and 1. */
    glVertexPointer(2, GL_HALF_FLOAT, 0, (GLushort[]){0, 0, 0x3c00, 0, 0x3800, 0x3c00});
    next_cell(), glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void instances(void) {
    GLuint program = unlinked_program("attribute vec3 tint; attribute float shift; void main() {"
                                      "gl_Position = gl_Vertex * vec4(0.5, 1, 1, 1) + vec4(shift, 0, 0, 0); gl_FrontColor = vec4(tint, 1); }", NULL, NULL);
    glBindAttribLocation(program, 6, "tint"), glBindAttribLocation(program, 7, "shift"), glUseProgram(linked(program));
    use_corners(), glVertexAttribPointer(6, 3, GL_UNSIGNED_BYTE, true, 0, noise()), glEnableVertexAttribArray(6);
    glVertexAttribPointer(7, 1, GL_FLOAT, false, 0, FLOATS(0, .4, .8, 1.2)), glEnableVertexAttribArray(7), glVertexAttribDivisorARB(7, 1);
    clear_sheet();
    for (int divisor = 1; divisor <= 2; divisor++) {
        glVertexAttribDivisorARB(6, divisor);
        next_cell(), glDrawArraysInstancedARB(GL_QUADS, 0, 4, 4);
        next_cell(), glDrawElementsInstancedARB(GL_POLYGON, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3}, 3);
    }
    snapshot("instances");
    SHOW(glDrawArraysInstancedARB(GL_QUADS, 0, 4, -1));
    SHOW(glVertexAttribDivisorARB(1000, 1));
    glDisableVertexAttribArray(6), glDisableVertexAttribArray(7), glUseProgram(0);
}

static void in_feedback(void) {
    GLfloat values[64];
    use_corners(), glFeedbackBuffer(COUNT(values), GL_2D, values), glRenderMode(GL_FEEDBACK);
    glDrawElementsInstancedBaseVertex(GL_POINTS, 2, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1}, 2, 4);
    print_floats("feedback", values, glRenderMode(GL_RENDER));
}

int main(void) {
    open_sheet();
    CHECK(has("GL_ARB_draw_elements_base_vertex") && has("GL_NV_primitive_restart") && has("GL_ARB_instanced_arrays"));
    PICTURE(base_vertex), PICTURE(restart), PICTURE(vertex_formats);
    instances(), in_feedback();
}
