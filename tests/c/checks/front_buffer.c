/* The front buffer of a double-buffered window, and the only buffer of a single-buffered one. */
// driver: angle
#include "framebuffers.h"

/* Asks the X server, not GL. Some drivers present on a thread of their own, so it may have to ask again. */
static bool is_shown(int x, int y, unsigned long color) {
    for (int attempt = 0; attempt < 2000; attempt++) {
        XImage *image = XGetImage(harness.display, harness.window, x, harness.height - 1 - y, 1, 1, AllPlanes, ZPixmap);
        unsigned long shown = XGetPixel(image, 0, 0) & 0xffffff;
        XDestroyImage(image);
        if (shown == color) return true;
        nanosleep(&(struct timespec){0, 2000000}, NULL);
    }
    return false;
}

static void swap(void) { glXSwapBuffers(harness.display, harness.window); }

static void double_buffered(void) {
    glDrawBuffer(GL_FRONT_AND_BACK), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColor3f(0, 0, 1), square(0, 0, 8, .5);
    glDrawBuffer(GL_BACK), glColor3f(1, 0, 0), stamp(8, 0, 8, .5, 0);
    /* Both buffers have one depth buffer. */
    glDrawBuffer(GL_FRONT), glEnable(GL_DEPTH_TEST), glColor3f(0, 1, 0), square(12, 0, 8, .75), glDisable(GL_DEPTH_TEST);
    glFinish();
    CHECK(is_shown(0, 0, 0x0000ff) && is_shown(17, 0, 0x00ff00) && is_shown(9, 0, 0) && is_shown(13, 0, 0));
    CHECK_PIXEL(0, 0, 0, 0, 255), CHECK_PIXEL(9, 0, 255, 0, 0), CHECK_PIXEL(17, 0, 0, 0, 0);
    glReadBuffer(GL_FRONT), CHECK_PIXEL(9, 0, 0, 0, 0), CHECK_PIXEL(17, 0, 0, 255, 0);
    CHECK(has_depth(9, 0, .5));

    glDrawBuffer(GL_BACK), swap(), glFinish();
    CHECK(is_shown(9, 0, 0xff0000));
    /* A program that has stopped using the front buffer goes on as before, and can start again. */
    glReadBuffer(GL_BACK);
    for (int frame = 0; frame < 70; frame++) {
        glClear(GL_COLOR_BUFFER_BIT), glColor3ub(frame, 0, 0), square(0, 0, 8, 0);
        CHECK_PIXEL(0, 0, frame, 0, 0), swap();
    }
    glFinish(), CHECK(is_shown(0, 0, 69 << 16));
    glDrawBuffer(GL_FRONT), glColor3f(1, 1, 0), square(30, 30, 8, 0), glFinish();
    CHECK(is_shown(30, 30, 0xffff00));
    CHECK_ERROR(GL_NO_ERROR);
}

static void single_buffered(void) {
    GLint is_double, buffer;
    glGetIntegerv(GL_DOUBLEBUFFER, &is_double), glGetIntegerv(GL_DRAW_BUFFER, &buffer);
    CHECK(!is_double && buffer == GL_FRONT);
    glDrawBuffer(GL_BACK), CHECK_ERROR(GL_INVALID_OPERATION);

    /* Colours and depths outlast each flush. */
    glEnable(GL_DEPTH_TEST), glColor3f(1, 0, 0), square(0, 0, 8, .25), glFinish();
    CHECK(is_shown(0, 0, 0xff0000));
    glColor3f(0, 1, 0), square(0, 0, 16, .5), glFinish();
    CHECK(is_shown(12, 12, 0x00ff00) && is_shown(0, 0, 0xff0000));

    /* Another context goes on with the same picture. */
    GLXContext other = glXCreateContext(harness.display, harness.visual, NULL, True);
    CHECK(glXMakeCurrent(harness.display, harness.window, other));
    use_pixel_coordinates(), glColor3f(0, 0, 1), square(20, 0, 8, 0), glFinish();
    CHECK(is_shown(20, 0, 0x0000ff) && is_shown(0, 0, 0xff0000));
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    CHECK_PIXEL(20, 0, 0, 0, 255);

    XResizeWindow(harness.display, harness.window, harness.width = 200, harness.height = 150), XSync(harness.display, False);
    for (int frame = 0; frame < 2; frame++) {
        glViewport(0, 0, 200, 150), use_pixel_coordinates(), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        square(190, 140, 10, .5), glFinish();
    }
    CHECK(is_shown(195, 145, 0x00ff00));
    CHECK_ERROR(GL_NO_ERROR);
}

int main(void) {
    open_window(), use_pixel_coordinates(), double_buffered();
    reopen_window((int[]){GLX_RGBA, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 16, None}), single_buffered();
}
