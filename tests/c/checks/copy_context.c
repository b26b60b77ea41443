/* glXCopyContext, which Mesa does not do for direct contexts. */
#include "window_system.h"

int main(void) {
    open_window();
    XSetErrorHandler(note_x_error);
    GLXContext never_current = create_context(NULL);
    glEnable(GL_FOG);
    glColor3f(0, 1, 0);
    glLineWidth(3);
    glXCopyContext(harness.display, harness.context, never_current, GL_CURRENT_BIT | GL_FOG_BIT);
    CHECK(take_x_error() == Success && glXGetCurrentContext() == harness.context);
    glXCopyContext(harness.display, never_current, harness.context, GL_ALL_ATTRIB_BITS);
    CHECK(take_x_error() == BadAccess);

    make_current(never_current);
    GLfloat width = 0;
    glGetFloatv(GL_LINE_WIDTH, &width);
    CHECK(glIsEnabled(GL_FOG) && width == 1);
    glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(SIZE - 1, SIZE - 1, 0, 255, 0);
}
