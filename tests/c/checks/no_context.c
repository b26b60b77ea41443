/* With no current context every call does nothing and returns zero, before and after there has been one. */
#include "harness.h"

static void call_everything(void) {
    GLint untouched = 7;
    glBegin(GL_TRIANGLES);
    glVertex3f(1, 2, 3);
    glEnd();
    glEnable(0xdead);
    glGetIntegerv(GL_MAX_LIGHTS, &untouched);
    glDispatchCompute(1, 1, 1);
    CHECK(untouched == 7);
    CHECK(glGetString(GL_VERSION) == NULL);
    CHECK(glGenLists(1) == 0);
    CHECK(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0) == NULL);
    CHECK_ERROR(GL_NO_ERROR);
}

int main(void) {
    call_everything();
    open_window();
    CHECK(glXMakeCurrent(harness.display, None, NULL));
    call_everything();
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    CHECK_ERROR(GL_NO_ERROR);
}
