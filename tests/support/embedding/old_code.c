/* The habits of old code: OpenGL's headers come first, and extensions are called through variables of their names. */
#include <GL/gl.h>
#include <GL/glu.h>
#include <gl-compat.h>

PFNGLSECONDARYCOLOR3FEXTPROC glSecondaryColor3fEXT;

void fill(float red, float green, float blue) {
    void (*end)(void) = glEnd;
    glSecondaryColor3fEXT = (PFNGLSECONDARYCOLOR3FEXTPROC)gl_compat_get_proc_address("glSecondaryColor3fEXT");
    glLoadIdentity();
    gluOrtho2D(0, 1, 0, 1);
    glEnable(GL_COLOR_SUM);
    glColor3f(red, 0, 0);
    glSecondaryColor3fEXT(0, green, blue);
    glBegin(GL_QUADS);
    glVertex2i(0, 0), glVertex2i(1, 0), glVertex2i(1, 1), glVertex2i(0, 1);
    end();
}
