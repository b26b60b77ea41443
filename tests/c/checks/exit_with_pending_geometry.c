/* A handler from before the driver was loaded runs after the driver's own have taken its shader compiler apart. */
#include "window_system.h"

static void release(void) { make_current(NULL); }

int main(void) {
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1);
    atexit(release);
    open_window();
    fill(0, 1, 0);
    CHECK_PIXEL(4, 4, 0, 255, 0);
    glEnable(GL_FOG), glEnable(GL_BLEND);
    fill(1, 0, 0);
}
