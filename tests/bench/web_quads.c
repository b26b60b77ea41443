/* Many small quads, each with a matrix of its own. It keeps to what Emscripten's own emulation can draw. */
#include <GL/glut.h>

enum { SIDE = 45 };

static void display(void) {
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static int frame;
    frame++;
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < SIDE * SIDE; i++) {
        float x = (i % SIDE + 0.5f) / SIDE, y = (i / SIDE + 0.5f) / SIDE;
        glPushMatrix();
        glTranslatef(2 * x - 1, 2 * y - 1, 0);
        glRotatef(i + frame, 0, 0, 1);
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            glColor4f(x, y, 0.5f, 1);
            glVertex3f(0.015f * corners[corner][0], 0.015f * corners[corner][1], 0);
        }
        glEnd();
        glPopMatrix();
    }
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutInitWindowSize(256, 256);
    glutCreateWindow("Quads");
    glutDisplayFunc(display);
    glutMainLoop();
}
