/* GLEW, in a GLUT window. */
// link: -lGLEW
#include <GL/glew.h>
#include <GL/glut.h>

#include "loader.h"

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE);
    glutCreateWindow("GLEW");
    REQUIRE(glewInit() == GLEW_OK);
    printf("%d %d %d %d\n", GLEW_VERSION_2_1, GLEW_VERSION_3_0, GLEW_ARB_multitexture, GLEW_EXT_framebuffer_object);
    DRAW_THROUGH();
}
