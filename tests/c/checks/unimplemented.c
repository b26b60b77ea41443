/* A function that the layer lacks sets an error each time, and is named on stderr once. */
// stderr: glDispatchCompute is not implemented
// stderr: glCreateShaderProgramv is not implemented
#include "harness.h"

int main(void) {
    open_window();
    for (int i = 0; i < 2; i++) {
        glDispatchCompute(1, 1, 1);
        CHECK_ERROR(GL_INVALID_OPERATION);
        CHECK(glCreateShaderProgramv(GL_VERTEX_SHADER, 0, NULL) == 0);
        CHECK_ERROR(GL_INVALID_OPERATION);
    }
    glColor3fv(NULL);
    glLightfv(GL_LIGHT0, GL_POSITION, NULL);
    CHECK_ERROR(GL_NO_ERROR);
}
