/* What the vertex shader must get right when it makes lines and outlines. */
#include "harness.h"
#include "build_program.h"

/* Three pixels to a segment, so that no segment starts the pattern where the one before it did. */
static void strip(int segments) {
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= segments; i++) glVertex2f(4.5 + 3 * i, 20.5);
    glEnd();
}

static void check_dashes(int segments) {
    for (int pixel = 0; pixel < 3 * segments; pixel++) {
        int level = 0x1c4f >> pixel / 2 % 16 & 1 ? 255 : 0;
        CHECK_PIXEL(4 + pixel, 20, level, level, level);
    }
    glClear(GL_COLOR_BUFFER_BIT);
}

static void stipple_runs_along_strips(void) {
    glEnable(GL_LINE_STIPPLE), glLineStipple(2, 0x1c4f);
    for (int has_shader = 0; has_shader < 2; has_shader++) {
        glUseProgram(has_shader ? build_program("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }", NULL) : 0);
        for (int segments = 20; segments <= 40; segments += 20) {
            strip(segments), check_dashes(segments);
            glNewList(1, GL_COMPILE);
            for (int copy = 0; copy < 20; copy++) strip(segments);
            glEndList(), glCallList(1), check_dashes(segments);
        }
    }
    glUseProgram(0), glDisable(GL_LINE_STIPPLE);
}

static void outlines_know_their_side(void) {
    glUseProgram(build_program(NULL, "void main() { gl_FragColor = gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }"));
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int width = 1; width <= 3; width += 2) {
        glLineWidth(width), glRectf(10.5, 10.5, 30.5, 30.5), glRectf(60.5, 10.5, 40.5, 30.5);
        CHECK_PIXEL(20, 10, 0, 255, 0), CHECK_PIXEL(50, 10, 255, 0, 0), glClear(GL_COLOR_BUFFER_BIT);
    }
    glUseProgram(0), glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

/* A fan too long for one piece, whose middle is red and whose rim is blue. */
static void painted_fan(void) {
    glBegin(GL_TRIANGLE_FAN);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, (GLfloat[]){1, 0, 0, 1}), glVertex2f(64.5, 64.5);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, (GLfloat[]){0, 0, 1, 1});
    for (int i = 0; i <= 200; i++) glVertex2f(64.5 + 60 * cosf(i * M_PI / 100), 64.5 + 60 * sinf(i * M_PI / 100));
    glEnd();
    CHECK_PIXEL(64, 34, 128, 0, 128), glClear(GL_COLOR_BUFFER_BIT);
}

static void materials_change_within_long_fans(void) {
    glEnable(GL_LIGHTING), glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1}), painted_fan();
    glUseProgram(build_program(NULL, "void main() { gl_FragColor = gl_Color; }")), painted_fan();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE), glLineWidth(3), painted_fan();
}

int main(void) {
    open_window(), use_pixel_coordinates(), glClear(GL_COLOR_BUFFER_BIT);
    stipple_runs_along_strips(), outlines_know_their_side(), materials_change_within_long_fans();
    CHECK_ERROR(GL_NO_ERROR);
}
