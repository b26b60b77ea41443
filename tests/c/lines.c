#include "scene.h"

static void star(void) {
    glBegin(GL_LINES);
    for (float angle = .2; angle < 6.2; angle += .52) {
        color_number(angle * 2), glTexCoord2f(0, 0), glVertex2f(.3 * cosf(angle), .3 * sinf(angle));
        glTexCoord2f(1, .7), glVertex2f(.9 * cosf(angle), .9 * sinf(angle));
    }
    glEnd();
}

static void quarter(int number) { glViewport(number % 2 * 128, number / 2 * 128, 128, 128); }

static void widths(void) {
    for (int i = 0; i < 4; i++) quarter(i), glLineWidth(FLOATS(.4, 2, 3.3, 8)[i]), star();
}

static void wide_with_other_state(void) {
    glLineWidth(5);
    quarter(0), glShadeModel(GL_FLAT), octagon(GL_LINE_LOOP, 0);
    /* Wide lines are drawn as triangles, but are not polygons. */
    glEnable(GL_CULL_FACE), glCullFace(GL_FRONT_AND_BACK), glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glPolygonStipple(noise()), glEnable(GL_POLYGON_STIPPLE);
    quarter(1), star();
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL), glDisable(GL_POLYGON_STIPPLE);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, .2, 0, .5}), glEnable(GL_CLIP_PLANE0);
    quarter(2), use_noise_texture(GL_RGB, GL_LINEAR), star();
    glDisable(GL_CLIP_PLANE0);
    glUseProgram(build_program("varying vec4 tint; void main() { gl_Position = gl_Vertex.yxzw; tint = gl_Color; }",
                               "varying vec4 tint; void main() { gl_FragColor = tint; }"));
    quarter(3), glShadeModel(GL_SMOOTH), star();
    glUseProgram(0);
}

/* How coverage fades is up to the implementation, but across a line it adds up to the width. */
static void print_smooth_width(float width) {
    clear_sheet();
    glLineWidth(width);
    glBegin(GL_LINES);
    glVertex2f(-.9, .003), glVertex2f(.9, .003);
    glEnd();
    GLfloat column[16], sum = 0;
    glReadPixels(128, 120, 1, 16, GL_RED, GL_FLOAT, column);
    for (int i = 0; i < 16; i++) sum += column[i];
    printf("a smooth line of %.1f covers %.0f\n", width, sum);
}

int main(void) {
    open_sheet();
    SHOW(glLineWidth(0));
    SHOW(glLineWidth(-1));
    ROUGH_PICTURE(widths);
    ROUGH_PICTURE(wide_with_other_state);
    glEnable(GL_LINE_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    for (int width = 1; width < 8; width += 2) print_smooth_width(width);
}
