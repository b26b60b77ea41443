/* Multisampling in a window that has none, of which the program learns nothing. */
#include "scene.h"

static GLubyte pixels[SIZE][SIZE][4];

/* Its long side passes through each pixel's column at a known height. */
static float height_at(float x) { return 20 + x * 37 / SIZE; }

static void wedge(void) {
    glBegin(GL_QUADS);
    glVertex3f(0, 0, .3), glVertex3f(SIZE, 0, -.4), glVertex3f(SIZE, height_at(SIZE), -.4), glVertex3f(0, height_at(0), .3);
    glEnd();
}

/* Each column must hold as much red as the wedge covers of it. Whole pixels would be up to a half out. */
static void check_coverage(void) {
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int x = 0; x < SIZE; x++) {
        float covered = 0;
        for (int y = 0; y < SIZE; y++) covered += pixels[y][x][0] / 255., CHECK(pixels[y][x][2] == 0);
        CHECK(fabsf(covered - height_at(x + .5)) < .3);
    }
}

static GLint integer(GLenum name) {
    GLint value = -1;
    return glGetIntegerv(name, &value), value;
}

int main(void) {
    open_enhanced_window("edges"), use_pixel_coordinates();
    glColor3f(1, 0, 0), wedge(), check_coverage();
    CHECK(integer(GL_SAMPLES) == 0 && integer(GL_SAMPLE_BUFFERS) == 0 && integer(GL_FRAMEBUFFER_BINDING) == 0);
    CHECK(integer(GL_DRAW_BUFFER) == GL_BACK);

    /* With no samples that it knows of, these switches do nothing. */
    glDisable(GL_MULTISAMPLE), glEnable(GL_SAMPLE_COVERAGE), glSampleCoverage(0, false);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT), glEnable(GL_DEPTH_TEST);
    glColor3f(0, 0, 1), wedge();
    glDepthFunc(GL_EQUAL), glColor3f(1, 0, 0), wedge(), check_coverage();
    GLfloat depth;
    glReadPixels(SIZE / 2, 5, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth), CHECK(fabsf(depth - .525f) < .01);
    glDisable(GL_DEPTH_TEST);

#ifdef HAS_GLX
    XImage *shown = swapped_image();
    for (int x = 0, y = SIZE - 1 - 30; x < SIZE; x++) CHECK(abs((int)(XGetPixel(shown, x, y) >> 16 & 255) - pixels[30][x][0]) <= 2);
    XDestroyImage(shown);
    glReadBuffer(GL_FRONT), check_coverage(), glReadBuffer(GL_BACK);
#endif

    GLuint query, passed;
    glGenQueries(1, &query), glBeginQuery(GL_SAMPLES_PASSED, query), glRectf(10, 10, 30, 20), glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &passed), CHECK(passed == 200);
    /* One query goes on into a framebuffer that has no added samples. */
    glBindTexture(GL_TEXTURE_2D, 1), glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBeginQuery(GL_SAMPLES_PASSED, query), glRectf(10, 10, 30, 20), glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glRectf(0, 0, 3, 5), glEndQuery(GL_SAMPLES_PASSED), glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &passed), CHECK(passed == 215);

    /* Copies that a multisampled framebuffer would refuse. */
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 8, 8, 0);
    glBlitFramebuffer(0, 0, 8, 8, 80, 80, 112, 112, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    CHECK_PIXEL(110, 110, 255, 0, 0);
    glColor3f(1, 1, 1), glEnable(GL_TEXTURE_2D), set_filters(GL_TEXTURE_2D, GL_NEAREST), glRectf(0, 100, 10, 110);
    CHECK_PIXEL(5, 105, 255, 0, 0);
#ifdef HAS_GLX
    /* Reading from this window while drawing to another. */
    CHECK(glXMakeContextCurrent(harness.display, create_window(harness.visual, 4, 4), harness.window, harness.context));
    CHECK_PIXEL(110, 110, 255, 0, 0);
#endif
    CHECK_ERROR(GL_NO_ERROR);
}
