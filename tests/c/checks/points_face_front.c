/* Softpipe makes points and lines of polygons that may face the back. They must still take the front stencil test. */
#include "harness.h"

int main(void) {
    setenv("GALLIUM_DRIVER", "softpipe", true);
    open_window();
    use_pixel_coordinates();
    glEnable(GL_STENCIL_TEST), glStencilFuncSeparate(GL_BACK, GL_NEVER, 0, 255);
    glPointSize(5), glBegin(GL_POINTS), glVertex2f(20.5, 20.5), glEnd();
    glBegin(GL_LINES), glVertex2f(10, 40.5), glVertex2f(60, 40.5), glEnd();
    CHECK_PIXEL(20, 20, 255, 255, 255);
    CHECK_PIXEL(30, 40, 255, 255, 255);
}
