/* Programs from before about 2006 keep the stack aligned to only four bytes. */
#include "harness.h"
#include <stdint.h>

/* Calls `function` with the first `count` words as its arguments, on a stack that is `skew` bytes past alignment. */
uintptr_t call_skewed(void *function, const void *words, int count, int skew);
/* A callback of GLU's, which notes the stack that the layer runs on. */
void note_stack(void);
uintptr_t noted_stack;

__asm__("call_skewed: push %ebp; mov %esp, %ebp; push %esi; push %edi\n"
        "sub $128, %esp; and $-16, %esp; add 20(%ebp), %esp\n"
        "mov 12(%ebp), %esi; mov %esp, %edi; mov 16(%ebp), %ecx; rep movsl; call *8(%ebp)\n"
        "mov -4(%ebp), %esi; mov -8(%ebp), %edi; leave; ret\n"
        "note_stack: call 1f\n"
        "1: pop %ecx; lea 4(%esp), %eax; mov %eax, noted_stack - 1b(%ecx); ret");

#define CALL(function, type, ...) \
    call_skewed(function, (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / 4, skew)

int main(void) {
    open_window();
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, note_stack);
    for (int skew = 0; skew < 16; skew += 4) {
        noted_stack = 1;
        CALL(gluQuadricNormals, uintptr_t, (uintptr_t)quadric, 0);
        CHECK(noted_stack % 16 == 0);

        CALL(glClear, GLuint, GL_COLOR_BUFFER_BIT);
        call_skewed(glLoadIdentity, NULL, 0, skew);
        CALL(glOrtho, GLdouble, 0, SIZE, 0, SIZE, -1, 1);
        CALL(glRotatef, GLfloat, 360, 0, 0, 1);
        CALL(glColor4f, GLfloat, 1, skew / 15.0f, 0, 1);
        CALL(glRectf, GLfloat, 8, 8, 24, 24);
        call_skewed(glFinish, NULL, 0, skew);
        CHECK_PIXEL(16, 16, 255, 17 * skew, 0);
        CHECK_PIXEL(32, 16, 0, 0, 0);
        CHECK(CALL(glGetString, GLenum, GL_VERSION) == (uintptr_t)glGetString(GL_VERSION));
        CALL(glXSwapBuffers, uintptr_t, (uintptr_t)harness.display, harness.window);
    }
    /* What is pending is drawn as the program ends, with a shader that is yet to be compiled. */
    int skew = 4;
    glEnable(GL_FOG), glRectf(8, 8, 24, 24);
    CALL(exit, int, 0);
}
