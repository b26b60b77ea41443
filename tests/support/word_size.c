/* Draws the old way, and prints its word size. */
#include "harness.h"

int main(void) {
    open_window();
    glColor3f(0, 1, 0), glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 0, 255, 0);
    printf("%d\n", 8 * (int)sizeof(void *));
}
