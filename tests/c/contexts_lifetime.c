/* A context that is destroyed while current, a display that is closed under one, and drawing from atexit. */
#include "window_system.h"

static void at_exit(void) {
    fill(0, 0, 1);
    print_pixel("from atexit", 4, 4);
    make_current(NULL);
    glXDestroyContext(harness.display, harness.context);
    fill(1, 1, 1);
}

int main(void) {
    open_window();
    glXDestroyContext(harness.display, harness.context);
    fill(1, 0, 0);
    print_pixel("destroyed but current", 4, 4);

    /* The driver reuses its handles, and a new context must not inherit from the old one. */
    for (int i = 0; i < 4; i++) {
        GLXContext context = create_context(NULL);
        make_current(context);
        GET_FLOATS(GL_CURRENT_COLOR, 4);
        fill(0, 1, 0);
        make_current(NULL);
        glXDestroyContext(harness.display, context);
    }

    make_current(create_context(NULL));
    fill(0, 1, 0);
    XCloseDisplay(harness.display);
    for (int i = 0; i < 100000; i++) fill(1, 1, 1);
    SHOW_INTEGER(glGetString(GL_VERSION) == NULL);

    open_window();
    fill(1, 1, 1);
    glFinish();
    /* Only now, so that it runs before the destructors of the driver's compiler. */
    atexit(at_exit);
}
