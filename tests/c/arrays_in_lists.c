/* Arrays that a list drew from leave the current values alone. */
#include "harness.h"

int main(void) {
    static const GLfloat vertices[3][10] = {{1, 0, 0, 1, 1, 0, 0, -1, -1}, {0, 1, 0, 1, 1, 0, 0, 1, -1}, {0, 0, 1, 1, 1, 0, 0, 0, 1}};
    open_window();
    glInterleavedArrays(GL_C4F_N3F_V3F, 0, vertices);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();
    glColor3f(0.25f, 0.5f, 0.75f);
    glCallList(1);
    GET_FLOATS(GL_CURRENT_NORMAL, 3);
    GET_FLOATS(GL_CURRENT_COLOR, 4);
    snapshot("triangle");
}
