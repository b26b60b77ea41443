/* With no blending, a smooth point shows exactly which pixels it reaches. */
#include "harness.h"

int main(void) {
    open_window();
    use_pixel_coordinates();
    glEnable(GL_POINT_SMOOTH);
    for (int step = 0; step < 6; step++) {
        glPointSize(2.5f + 3 * step);
        glBegin(GL_POINTS);
        glVertex2f(10.3f + 20 * step, 60.6f);
        glEnd();
    }
    snapshot("points");
}
