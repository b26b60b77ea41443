/* Wide lines and outlines, pixel for pixel, through the batch and from the static buffers of a large list. */
#include "harness.h"
#include "build_program.h"

static float next_fraction(void) {
    static unsigned state = 1;
    return ((state = state * 1664525 + 1013904223) >> 8) / 16777216.f;
}

static void show(const char *name) { snapshot(name), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); }

/* With `whole`, every end is on the corner of a pixel, where the rules have ties to break. */
static void scattered(bool whole) {
    glBegin(GL_LINES);
    for (int end = 0; end < 200; end++) {
        float x = end / 2 % 10 * 25 + 2 + 20 * next_fraction(), y = end / 20 * 25 + 2 + 20 * next_fraction();
        glColor3f(next_fraction(), end % 2, .5), glVertex2f(whole ? floorf(x) : x, whole ? floorf(y) : y);
    }
    glEnd();
}

static void spiral(int vertices) {
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i < vertices; i++) {
        float angle = i * 30.f / vertices;
        glColor3f(1, .5, angle / 30), glVertex2f(128 + cosf(angle) * angle * 4, 128 + sinf(angle) * angle * 4);
    }
    glEnd();
}

static void ball(GLenum mode) {
    for (int band = 1; band < 9; band++) {
        glBegin(mode);
        for (int i = 0; i < 82; i++) {
            float around = i / 2 * M_PI / 20, down = (band + i % 2) * M_PI / 10;
            float place[] = {cosf(around) * sinf(down), sinf(around) * sinf(down), cosf(down)};
            glColor3f(fabsf(place[0]), fabsf(place[1]), .7), glVertex3fv(place);
        }
        glEnd();
    }
}

static void look_from(float distance) {
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-.2, .2, -.2, .2, .4, 9);
    glMatrixMode(GL_MODELVIEW), glLoadIdentity(), glTranslatef(.05, .03, -distance), glRotatef(53, 1, .3, .1);
}

int main(void) {
    open_window_sized(256, 256), use_pixel_coordinates();
    glLineWidth(2), scattered(false), show("even");
    glLineWidth(3), scattered(true), show("odd_on_corners");
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), glEnable(GL_LINE_SMOOTH);
    scattered(false), show("smooth");
    glLineWidth(1.5), spiral(3000), show("smooth_strip_of_short_segments");
    glLineWidth(.3), scattered(false), show("narrow_smooth");
    glDisable(GL_LINE_SMOOTH), glDisable(GL_BLEND);

    enum { LINES = 1, QUADS, TRIANGLES };
    GLenum modes[] = {[LINES] = GL_LINE_STRIP, [QUADS] = GL_QUAD_STRIP, [TRIANGLES] = GL_TRIANGLE_STRIP};
    for (int list = LINES; list <= TRIANGLES; list++) glNewList(list, GL_COMPILE), ball(modes[list]), glEndList();
    look_from(2.5), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE), glLineWidth(1);
    glCallList(TRIANGLES), show("wireframe");
    glCallList(QUADS), show("quads_have_no_diagonals");
    glEnable(GL_DEPTH_TEST), glLineWidth(3), glCallList(QUADS), show("wide_outlines");
    glClipPlane(GL_CLIP_PLANE1, (GLdouble[]){1, .3, .2, .3}), glEnable(GL_CLIP_PLANE1);
    glCallList(QUADS), show("cut_by_a_plane");
    glPolygonMode(GL_FRONT, GL_FILL), glCallList(QUADS), show("two_modes");
    glDisable(GL_DEPTH_TEST), glCallList(QUADS), show("two_modes_in_order");
    glDisable(GL_CLIP_PLANE1), glEnable(GL_DEPTH_TEST), look_from(1.1), glCallList(LINES), show("through_the_near_plane");
    glUseProgram(build_program("varying vec3 tint; void main() { gl_Position = ftransform(); tint = gl_Color.bgr; }",
                               "varying vec3 tint; void main() { gl_FragColor = vec4(tint, 1); }"));
    glCallList(LINES), show("under_a_shader");
}
