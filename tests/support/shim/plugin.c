/* A plug-in that finds its GL functions in the global scope, or else in libOpenGL. */
// link: -shared -fPIC -lOpenGL
#include <GL/gl.h>

void paint(void) { glColor3f(1, 0, 0), glRectf(-1, -1, 1, 1); }
