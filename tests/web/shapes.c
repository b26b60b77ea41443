/* Every solid shape of GLUT, lit and with its back faces culled, above wire ones and text in each bitmap font. The
   last picture is the sphere's depths, copied from a window that has no stencil buffer. */
#include <GL/freeglut.h>

static void solid(int which) {
    switch (which) {
    case 0: glutSolidSphere(1, 24, 16); break;
    case 1: glutSolidCone(0.8, 1.2, 24, 4); break;
    case 2: glutSolidCylinder(0.7, 1, 24, 2); break;
    case 3: glutSolidTorus(0.3, 0.7, 16, 24); break;
    case 4: glutSolidCube(1.2); break;
    case 5: glutSolidTetrahedron(); break;
    case 6: glutSolidOctahedron(); break;
    case 7: glScalef(0.6f, 0.6f, 0.6f), glutSolidDodecahedron(); break;
    case 8: glutSolidIcosahedron(); break;
    case 9: glFrontFace(GL_CW), glEnable(GL_TEXTURE_2D), glutSolidTeapot(0.7); break;
    case 10: glutWireSphere(1, 8, 6); break;
    case 11: glutWireCube(1.2); break;
    case 12: glutWireTorus(0.3, 0.7, 6, 8); break;
    case 13: glutWireIcosahedron(); break;
    case 14: glutWireTeapot(0.7); break;
    }
}

static void show_depths(void) {
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 372, 128, 128, 0);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2, t = corner / 2;
        glTexCoord2i(s, t), glVertex2f(11 + 1.28f * s, 1.28f * t);
    }
    glEnd();
    glPopAttrib();
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int which = 0; which < 15; which++) {
        glPushAttrib(GL_ENABLE_BIT | GL_POLYGON_BIT);
        if (which < 10) glEnable(GL_LIGHTING);
        glLoadIdentity();
        glTranslatef(1.25f + 2.5f * (which % 5), 8.75f - 2.5f * (which / 5), 0);
        glRotatef(50, 1, 0.6f, 0.2f);
        solid(which);
        glPopAttrib();
    }
    void *fonts[] = {GLUT_BITMAP_8_BY_13, GLUT_BITMAP_9_BY_15, GLUT_BITMAP_HELVETICA_10, GLUT_BITMAP_HELVETICA_12,
                     GLUT_BITMAP_HELVETICA_18, GLUT_BITMAP_TIMES_ROMAN_10, GLUT_BITMAP_TIMES_ROMAN_24};
    glLoadIdentity();
    for (int which = 0; which < 7; which++) {
        glRasterPos2f(0.21f + 3 * (which % 4), 1.91f - 1.2f * (which / 4));
        glutBitmapString(fonts[which], (const unsigned char *)"Quick fox\n0123 gjy");
    }
    show_depths();
    glutSwapBuffers();
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(625, 500);
    glutCreateWindow("Shapes");
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 12.5, 0, 10, -3, 3);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST), glEnable(GL_CULL_FACE), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 255, 255, 0, 0});
    glutDisplayFunc(display);
    glutMainLoop();
}
