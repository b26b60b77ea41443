/* Draws one frame, and prints the version that it was given and the colour that it got. */
#include "window_system.h"
#include <sys/stat.h>
#include <unistd.h>

int main(void) {
    open_window();
    fill(1, 0, 0);
    GLubyte pixel[4] = {0};
    glReadPixels(9, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%s, red %d\n", strstr((const char *)glGetString(GL_VERSION), "gl-compat") ? "layer" : "driver", pixel[0]);
    glXSwapBuffers(harness.display, harness.window);
    /* A test can have it wait to be noticed, which it learns from its own standard error. */
    struct stat said;
    for (int i = 0; i < 1000 && getenv("UNTIL_TOLD") && !fstat(STDERR_FILENO, &said) && !said.st_size; i++) usleep(10000);
}
