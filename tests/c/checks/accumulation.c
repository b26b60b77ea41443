/* Mesa takes its window for sRGB here, so the values come from section 4.2.4. */
#include "scene.h"

static void fill(float red, float green, float blue) { glColor3f(red, green, blue), glRectf(-1, -1, 1, 1); }

static void average(void) {
    glClearAccum(.2, 0, -.2, 0), glClear(GL_ACCUM_BUFFER_BIT);
    fill(1, 0, 1), glAccum(GL_ACCUM, .4);
    fill(0, 1, 1), glAccum(GL_ACCUM, .2);
    glAccum(GL_RETURN, 1);
}

int main(void) {
    open_window();
    glAccum(GL_LINE, 1), CHECK_ERROR(GL_INVALID_ENUM);
    glBegin(GL_POINTS), glAccum(GL_ADD, 1), glEnd(), CHECK_ERROR(GL_INVALID_OPERATION);
    GLfloat clear[4];
    glClearAccum(2, -2, .5, 0), glGetFloatv(GL_ACCUM_CLEAR_VALUE, clear);
    CHECK(clear[0] == 1 && clear[1] == -1 && clear[2] == .5);

    average(), CHECK_PIXEL(9, 9, 153, 51, 102);
    glNewList(1, GL_COMPILE), average(), glEndList();
    fill(0, 0, 0), glCallList(1), CHECK_PIXEL(9, 9, 153, 51, 102);
    glAccum(GL_RETURN, 2), CHECK_PIXEL(9, 9, 255, 102, 204);

    fill(.8, .4, 0), glAccum(GL_LOAD, .5);
    glEnable(GL_SCISSOR_TEST);
    glScissor(10, 0, 10, 10), glAccum(GL_ADD, .2);
    glScissor(20, 0, 10, 10), glAccum(GL_MULT, .5);
    glScissor(30, 0, 10, 10), glClearAccum(0, 0, .4, 0), glClear(GL_ACCUM_BUFFER_BIT);
    /* Only the scissor and the colour mask apply to GL_RETURN. */
    glScissor(0, 0, 50, 10), glColorMask(1, 0, 1, 1);
    glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ONE), glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER), glEnable(GL_FOG);
    glAccum(GL_RETURN, 1);
    CHECK_PIXEL(5, 5, 102, 102, 0), CHECK_PIXEL(15, 5, 153, 102, 51), CHECK_PIXEL(25, 5, 51, 102, 0);
    CHECK_PIXEL(35, 5, 0, 102, 102), CHECK_PIXEL(55, 5, 204, 102, 0);
    CHECK_ERROR(GL_NO_ERROR);
}
