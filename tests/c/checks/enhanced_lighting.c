/* Lighting for each pixel, against the equation of section 2.14.1 worked out here. */
#include "scene.h"

static const float LIGHT[] = {54, 70, 50, 1}, CUTOFF = 42, EXPONENT = 3, FALLOFF = .004, SHININESS = 20;

/* The spot light shines down on the plane z = 0, whose normal is `length` long. */
static int lit(int x, int y, float diffuse, float specular, float length) {
    float to[] = {LIGHT[0] - x - .5, LIGHT[1] - y - .5, LIGHT[2]};
    float distance = sqrtf(to[0] * to[0] + to[1] * to[1] + to[2] * to[2]), facing = to[2] / distance;
    float spot = facing >= cosf(CUTOFF * 3.14159265f / 180) ? powf(facing, EXPONENT) : 0;
    float halfway = sqrtf((1 + facing) / 2);
    float shine = diffuse * facing * length + specular * powf(halfway * length, SHININESS);
    return lroundf(255 * fminf(.2 * .2 + spot / (1 + FALLOFF * distance) * shine, 1));
}

static void square(float normal, bool faces_front) {
    glNormal3f(0, 0, normal);
    glRectf(faces_front ? 0 : SIZE, 0, faces_front ? SIZE : 0, SIZE);
}

static void check_spot(float red, float green, float specular, float length) {
    static const int POINTS[][2] = {{54, 70}, {60, 60}, {75, 80}, {30, 45}, {90, 70}, {120, 8}};
    for (int i = 0; i < COUNT(POINTS); i++) {
        int x = POINTS[i][0], y = POINTS[i][1];
        CHECK_PIXEL(x, y, lit(x, y, red, specular, length), lit(x, y, green, specular, length), lit(x, y, 0, specular, length));
    }
}

int main(void) {
    open_enhanced_window("lighting"), use_pixel_coordinates();
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, LIGHT), glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, FALLOFF);
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, CUTOFF), glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, EXPONENT);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(.9, .3, 0, 1)), glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(.5, .5, .5, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, SHININESS), glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(.1, .7, 0, 1));
    square(1, true), check_spot(.9, .3, .5, 1);
    square(.5, true), check_spot(.9, .3, .5, .5);

    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, true);
    square(-1, false), check_spot(.1, .7, 0, 1);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glColorMaterial(GL_FRONT, GL_DIFFUSE), glEnable(GL_COLOR_MATERIAL), glColor3f(.4, .6, 0);
    square(1, true), check_spot(.4, .6, .5, 1);

    /* A wide line is shaded in the same way. */
    glClear(GL_COLOR_BUFFER_BIT), glLineWidth(3);
    glBegin(GL_LINES), glVertex2f(0, 60.5), glVertex2f(SIZE, 60.5), glEnd();
    CHECK_PIXEL(60, 60, lit(60, 60, .4, .5, 1), lit(60, 60, .6, .5, 1), lit(60, 60, 0, .5, 1));

    /* No corner is in the cone, so flat shading and feedback have the ambient light alone. */
    glShadeModel(GL_FLAT), square(1, true), CHECK_PIXEL(54, 70, 10, 10, 10), glShadeModel(GL_SMOOTH);
    GLfloat fed[64];
    glFeedbackBuffer(COUNT(fed), GL_3D_COLOR, fed), glRenderMode(GL_FEEDBACK), square(1, true);
    CHECK(glRenderMode(GL_RENDER) > 0 && fed[0] == GL_POLYGON_TOKEN && fabsf(fed[5] - .04f) < 1e-3);

    /* A lit pass has the depths of an unlit one. */
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT), glEnable(GL_DEPTH_TEST), glRotatef(.3, 1, 2, 0);
    glDisable(GL_LIGHTING), glColor3f(0, 0, 1), square(1, true);
    glEnable(GL_LIGHTING), glDepthFunc(GL_EQUAL), glColor3f(.4, .6, 0), square(1, true);
    static GLubyte pixels[SIZE * SIZE][4];
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    for (int i = 0; i < SIZE * SIZE; i++) CHECK(pixels[i][2] < 200);
    CHECK(pixels[70 * SIZE + 54][1] > 200);
    CHECK_ERROR(GL_NO_ERROR);
}
