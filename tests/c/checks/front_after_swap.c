/* A swap leaves the frame in the front buffer, once that is in use. */
#include "framebuffers.h"

int main(void) {
    open_window(), use_pixel_coordinates();
    glDrawBuffer(GL_FRONT), glClear(GL_COLOR_BUFFER_BIT), glFinish();
    glDrawBuffer(GL_BACK), glColor3f(1, 0, 0), square(0, 0, 8, 0), glXSwapBuffers(harness.display, harness.window);
    glClear(GL_COLOR_BUFFER_BIT), glReadBuffer(GL_FRONT), CHECK_PIXEL(4, 4, 255, 0, 0);
}
