/* Delphi programs switch floating-point traps on. */
#include "harness.h"
#include <xmmintrin.h>

static unsigned short x87_control(void) {
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    return control;
}

int main(void) {
    open_window();
    unsigned short x87 = 0x1372;
    __asm__ volatile("fnclex; fldcw %0" : : "m"(x87));
    _mm_setcsr(0x1900);
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_START, 1), glFogf(GL_FOG_END, 1);
    glEnable(GL_LIGHTING), glScalef(0, 0, 0), glRectf(-1, -1, 1, 1), glRasterPos2f(0, 0);
    glDisable(GL_FOG), glDisable(GL_LIGHTING), glLoadIdentity(), glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 255, 255, 255);
    CHECK(SwapBuffers(harness.dc) && x87_control() == x87 && (_mm_getcsr() & ~0x3f) == 0x1900);
}
