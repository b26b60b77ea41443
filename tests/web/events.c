/* A single-buffered GLUT program. A timer, a key and a menu each add a square to the picture, without clearing it. */
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>

static void square(int column, float red, float green, float blue) {
    glColor3f(red, green, blue);
    glRecti(50 * column, 0, 50 * column + 50, 50);
    glFlush();
}

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glPushMatrix();
    glTranslatef(0.5f, 60, 0);
    glColor3f(1, 1, 1);
    glutStrokeCharacter(GLUT_STROKE_ROMAN, 'H');
    glutStrokeCharacter(GLUT_STROKE_MONO_ROMAN, 'g');
    glPopMatrix();
    glFlush();
}

static void timer(int column) {
    square(column, 1, 0, 0);
    puts("timer");
}

static void display_once(void) {
    display();
    glutTimerFunc(10, timer, 0);
}

static void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == 27) exit(3);
    square(1, 0, 1, 0);
    glEnable(GL_TRIANGLES);
    printf("key %c\n", key);
}

static void menu(int value) {
    square(2, 0, 0, 1);
    printf("menu %d of %d\n", value, glutGet(GLUT_MENU_NUM_ITEMS));
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB);
    glutInitWindowSize(200, 200);
    glutCreateWindow("Events");
    gluOrtho2D(0, 200, 0, 200);
    int colours = glutCreateMenu(menu);
    glutAddMenuEntry("Red", 6);
    glutAddMenuEntry("Blue", 7);
    glutCreateMenu(exit);
    glutAddSubMenu("Colours", colours);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutDisplayFunc(display_once);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
}
