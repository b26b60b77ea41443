/* Colours, depths and stencil values come back as they were written, from each kind of framebuffer. */
// driver: es
// driver: angle
#include "framebuffers.h"

static void depths_and_stencil_values(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glColor3ub(10, 128, 250), stamp(20, 30, 8, .25, 0xa5), stamp(28, 30, 8, .75, 0x5a);
    CHECK(has_depth(20, 30, .25) && has_depth(28, 37, .75) && has_depth(19, 30, 1) && has_depth(20, 38, 1));
    CHECK(stencil_at(27, 30) == 0xa5 && stencil_at(28, 30) == 0x5a && stencil_at(36, 30) == 0);
    GLuint both[2];
    glReadPixels(27, 30, 2, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, both);
    CHECK(abs((int)(both[0] >> 8) - 0x400000) <= 2 && (both[0] & 255) == 0xa5);
    CHECK(abs((int)(both[1] >> 8) - 0xbfffff) <= 2 && (both[1] & 255) == 0x5a);
    GLfloat color[3];
    glReadPixels(20, 30, 1, 1, GL_BGR, GL_FLOAT, color);
    CHECK(fabsf(color[0] - 250 / 255.f) < 3e-3f && fabsf(color[2] - 10 / 255.f) < 3e-3f);

    /* Nothing of the layer's own drawing is left behind, and no state of the program's gets in its way. */
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 4, 4), glColorMask(0, 1, 0, 0), glStencilMask(0);
    glColor3f(1, 1, 1), square(0, 0, 2, 0);
    CHECK(has_depth(20, 30, .25) && stencil_at(20, 30) == 0xa5);
    square(0, 0, 64, 0), CHECK_PIXEL(3, 3, 0, 255, 0), CHECK_PIXEL(20, 30, 10, 128, 250);
    glDisable(GL_SCISSOR_TEST), glColorMask(1, 1, 1, 1), glStencilMask(255);

    /* Zoomed and mirrored, through the write mask. */
    glWindowPos2i(70, 70), glPixelZoom(-2, 3), glStencilMask(0x3f), glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (GLubyte[]){0xff, 0x12});
    glPixelZoom(1, 1), glStencilMask(255);
    CHECK(stencil_at(69, 70) == 0x3f && stencil_at(68, 72) == 0x3f && stencil_at(67, 70) == 0x12 && stencil_at(66, 72) == 0x12);
    CHECK(stencil_at(70, 70) == 0 && stencil_at(65, 70) == 0 && stencil_at(69, 73) == 0 && stencil_at(69, 69) == 0);
    glWindowPos2i(90, 90), glCopyPixels(27, 30, 2, 1, GL_DEPTH_STENCIL);
    CHECK(has_depth(90, 90, .25) && stencil_at(91, 90) == 0x5a);
    glCopyPixels(19, 30, 2, 1, GL_COLOR), CHECK_PIXEL(90, 90, 0, 0, 0), CHECK_PIXEL(91, 90, 10, 128, 250);
    CHECK_ERROR(GL_NO_ERROR);
}

static void outside_is_left_alone(void) {
    glClearColor(1, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), glClearColor(0, 0, 0, 0);
    /* The viewport is no measure of the window. */
    glViewport(0, 0, 4 * SIZE, 4 * SIZE);
    GLuint pixels[4] = {7, 7, 7, 7};
    glReadPixels(SIZE - 1, SIZE - 1, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    CHECK(pixels[0] == 0xffffffff && pixels[1] == 7 && pixels[2] == 7 && pixels[3] == 7);
    glReadPixels(-1, -1, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, (pixels[0] = 7, pixels));
    CHECK(pixels[0] == 7 && pixels[1] == 7 && pixels[2] == 7 && pixels[3] == 0xffffffff);
#ifndef __EMSCRIPTEN__
    /* Nor is the window that is drawn to. */
    Window small = create_window(harness.visual, 4, 4);
    CHECK(glXMakeContextCurrent(harness.display, small, harness.window, harness.context));
    glReadPixels(SIZE - 1, SIZE - 1, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    CHECK(pixels[0] == 0xffffffff && pixels[1] == 7);
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
#endif
    glViewport(0, 0, SIZE, SIZE);
}

int main(void) {
    open_window(), use_pixel_coordinates();
    outside_is_left_alone(), depths_and_stencil_values();
    new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0), depths_and_stencil_values();

    new_framebuffer(GL_RGB10_A2, GL_DEPTH_COMPONENT16, 0);
    glColor3f(513 / 1023.f, 0, 1), stamp(0, 0, 8, .5, 0);
    GLushort fine[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT, fine);
    CHECK(fine[0] >> 6 == 513 && has_depth(0, 0, .5));

#ifndef __EMSCRIPTEN__
    reopen_window((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8, GLX_SAMPLES, 4, None});
    depths_and_stencil_values();
#endif
}
