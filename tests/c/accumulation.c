#include "scene.h"

static void average(void) {
    glClearAccum(.1, 0, -.2, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int pass = 0; pass < 4; pass++) {
        glClear(GL_COLOR_BUFFER_BIT);
        color_number(pass);
        glRectf(-1 + pass * .25, -1 + pass * .125, pass * .25, .5);
        glAccum(GL_ACCUM, .22);
    }
    glAccum(GL_RETURN, 1);
}

static void scissored_and_masked(void) {
    octagon(GL_POLYGON, 0);
    glAccum(GL_LOAD, .5);
    glEnable(GL_SCISSOR_TEST);
    glScissor(30, 40, 100, 120), glAccum(GL_ADD, .2);
    glScissor(100, 20, 100, 80), glAccum(GL_MULT, .5);
    glScissor(120, 150, 40, 40), glClearAccum(.4, 0, .1, 0), glClear(GL_ACCUM_BUFFER_BIT);
    glScissor(10, 10, 220, 200), glColorMask(1, 0, 1, 1);
    /* None of these applies to GL_RETURN. */
    glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ONE), glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER), glEnable(GL_FOG);
    glAccum(GL_RETURN, 1.3);
}

int main(void) {
    open_sheet();
    SHOW(glAccum(GL_LINE, 1));
    glClearAccum(2, -2, .5, 0);
    GET_FLOATS(GL_ACCUM_CLEAR_VALUE, 4);
    PICTURE(average);
    PICTURE(scissored_and_masked);
}
