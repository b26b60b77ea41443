/* The old code. It knows nothing of gl-compat, and builds against any OpenGL 1.1. */
#include <GL/gl.h>
#include <GL/glu.h>

static GLuint floor_list;
static GLUquadric *quadric;

void scene_init(void) {
    static const GLubyte checks[] = {240, 240, 240, 0, 30, 60, 200, 0, 30, 60, 200, 0, 240, 240, 240, 0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, checks);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);

    glNewList(floor_list = glGenLists(1), GL_COMPILE);
    glBegin(GL_QUADS);
    glNormal3f(0, 1, 0);
    glTexCoord2f(0, 0), glVertex3f(-2, 0, 2);
    glTexCoord2f(3, 0), glVertex3f(2, 0, 2);
    glTexCoord2f(3, 3), glVertex3f(2, 0, -2);
    glTexCoord2f(0, 3), glVertex3f(-2, 0, -2);
    glEnd();
    glEndList();

    quadric = gluNewQuadric();
    glClearColor(0.1f, 0.1f, 0.15f, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
}

void scene_draw(int width, int height) {
    static const GLfloat light[] = {1, 2, 1.5f, 0};
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(45, (double)width / height, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(2, 2.5, 4.5, 0, 0.3, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, light);

    /* The ball is drawn first, and half sunk, so the picture is right only with a depth buffer. */
    glPushMatrix();
    glTranslatef(0, 0.5f, 0);
    glColor3f(0.9f, 0.2f, 0.1f);
    gluSphere(quadric, 1, 32, 16);
    glPopMatrix();

    glColor3f(1, 1, 1);
    glEnable(GL_TEXTURE_2D);
    glCallList(floor_list);
    glDisable(GL_TEXTURE_2D);
}
