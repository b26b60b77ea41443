/* Draws a small scene under one new combination of state after another. Prints the milliseconds of the longest frame. */
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { COMBINATIONS = 16, FRAMES_EACH = 4 };

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static void set(GLenum cap, int on) { (on ? glEnable : glDisable)(cap); }

/* Small objects with their own matrices and materials, and then a large one. */
static void scene(void) {
    for (int i = 0; i < 8; i++) {
        GLfloat color[4] = {i / 8.0f, 0.5f, 1, 1};
        glMaterialfv(GL_FRONT, GL_DIFFUSE, color);
        glPushMatrix(), glTranslatef(i / 5.0f - 0.7f, -0.8f, 0);
        glBegin(GL_TRIANGLES), glVertex2f(0, 0), glVertex2f(0.1f, 0), glVertex2f(0, 0.1f), glEnd();
        glPopMatrix();
    }
    glEnable(GL_BLEND), glutSolidSphere(0.5, 40, 40), glDisable(GL_BLEND);
}

static void display(void) {
    static int frame;
    static double longest;
    int combination = frame++ / FRAMES_EACH;
    if (combination == COMBINATIONS) printf("%.3f\n", longest), exit(glGetError() != GL_NO_ERROR);
    double start = milliseconds();
    set(GL_LIGHTING, combination & 1), set(GL_TEXTURE_2D, combination & 2);
    set(GL_FOG, combination & 4), set(GL_ALPHA_TEST, combination & 8);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    scene();
    glFinish();
    /* The first combination belongs to the start of the program. */
    if (combination > 0 && milliseconds() - start > longest) longest = milliseconds() - start;
    glutSwapBuffers(), glutPostRedisplay();
}

int main(int argc, char **argv) {
    static const GLubyte white[4] = {255, 255, 255, 255};
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(320, 320);
    glutCreateWindow("stutter");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_LIGHT0), glEnable(GL_DEPTH_TEST), glAlphaFunc(GL_GREATER, 0.1f);
    glutDisplayFunc(display);
    glutMainLoop();
}
