/* A query counts the samples that pass, and nothing that the layer draws for itself. */
// driver: zink
#include "framebuffers.h"

#define COUNTED(...) (glBeginQuery(GL_SAMPLES_PASSED, 1), __VA_ARGS__, glEndQuery(GL_SAMPLES_PASSED), result(1))

static GLuint result(GLuint query) {
    GLuint samples = -1;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

static void counts(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    stamp(0, 0, 10, .25, 1), glEnable(GL_DEPTH_TEST);
    CHECK(COUNTED(square(0, 0, 10, .5)) == 0);
    CHECK(COUNTED(square(0, 0, 20, .5)) == 300);
    /* Each layer counts, and meets the depths of the one before. */
    CHECK(COUNTED(square(30, 0, 5, .5), square(30, 0, 5, .4), square(30, 0, 5, .45)) == 50);
    CHECK(COUNTED(square(30, 0, 5, .3), glClear(GL_DEPTH_BUFFER_BIT), square(30, 0, 5, .9)) == 50);
    glDisable(GL_DEPTH_TEST);
    CHECK(COUNTED(square(-50, -50, 1000, 0)) == SIZE * SIZE);

    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_EQUAL, 1, 255), glColorMask(0, 0, 0, 0);
    CHECK(COUNTED(square(5, 5, 20, 0)) == 25);
    glDisable(GL_STENCIL_TEST), glColorMask(1, 1, 1, 1);
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, .5);
    CHECK(COUNTED(glColor4f(1, 0, 0, 0), square(0, 0, 4, 0), glColor4f(0, 1, 0, 1), square(0, 0, 3, 0)) == 9);
    glDisable(GL_ALPHA_TEST), CHECK_PIXEL(0, 0, 0, 255, 0);
    CHECK(COUNTED(square(0, 0, 2, 0), has_depth(0, 0, 0), stencil_at(0, 0), square(0, 0, 3, 0)) == 13);
}

int main(void) {
    open_window(), use_pixel_coordinates(), counts();
    CHECK(COUNTED(glAccum(GL_LOAD, 1), square(0, 0, 2, 0), glAccum(GL_RETURN, 1)) == 4);
    GLuint object = new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    counts();
    CHECK(COUNTED(square(0, 0, 2, 0), glBindFramebuffer(GL_FRAMEBUFFER, 0), square(0, 0, 3, 0)) == 13);

    /* A program that culls with many queries in each frame always learns what is hidden. */
    glBindFramebuffer(GL_FRAMEBUFFER, object), glEnable(GL_DEPTH_TEST);
    for (int frame = 0; frame < 6; frame++) {
        glClear(GL_DEPTH_BUFFER_BIT), square(0, 0, 40, .25);
        for (int i = 0; i < 10; i++) glBeginQuery(GL_SAMPLES_PASSED, 2 + i), square(8 * i, 0, 8, .5), glEndQuery(GL_SAMPLES_PASSED);
        for (int i = 0; i < 10; i++) CHECK(i < 5 ? result(2 + i) == 0 : result(2 + i) >= 64);
        glXSwapBuffers(harness.display, harness.window);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
