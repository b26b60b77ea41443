#include "scene.h"

static void lit_dome(void) { next_cell(), dome(); }

static void switch_on(void) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(.9, .4, .1, 1)), glMaterialf(GL_FRONT, GL_SHININESS, 12);
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, FLOATS(.1, .9, .4, 1));
}

static void lights(void) {
    switch_on(), lit_dome();
    glMaterialf(GL_FRONT, GL_SHININESS, 0), glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, .2, 0)), lit_dome(),
        switch_on();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(.5, .3, .6, 1)), lit_dome();
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, true), lit_dome();
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, .3), glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, .2), lit_dome();
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 35), glLightfv(GL_LIGHT0, GL_AMBIENT, FLOATS(0, 0, 1, 1)), lit_dome();
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 8), glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, FLOATS(-.4, 0, -1)), lit_dome();
    glPushMatrix(), glRotatef(70, 0, 1, 0), glLightfv(GL_LIGHT7, GL_POSITION, FLOATS(0, 0, 1, 0)), glPopMatrix();
    glLightfv(GL_LIGHT7, GL_DIFFUSE, FLOATS(0, .8, -.2, 1)), glEnable(GL_LIGHT7), lit_dome();
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(1, 0, 1, 1)), lit_dome();
}

static void sides_and_normals(void) {
    switch_on();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, .3, 0));
    glFrontFace(GL_CW), lit_dome();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, true), lit_dome();
    glFrontFace(GL_CCW), lit_dome();
    glPushMatrix(), glScalef(.7, .7, .7), lit_dome();
    glEnable(GL_RESCALE_NORMAL), lit_dome();
    glScalef(1, .6, 2), lit_dome();
    glEnable(GL_NORMALIZE), lit_dome();
    glPopMatrix();
    use_noise_texture(GL_RGB, GL_NEAREST);
    EACH(control, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR) glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, control),
        lit_dome();
}

static void materials(void) {
    switch_on(), lit_dome();
    EACH(property, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE) {
        glPushAttrib(GL_LIGHTING_BIT);
        glColorMaterial(GL_FRONT, property), glEnable(GL_COLOR_MATERIAL);
        next_cell(), octagon(GL_POLYGON, 0);
        glColor3f(.3, .1, .6), glDisable(GL_COLOR_MATERIAL), glColor3f(1, 1, 1), lit_dome();
        glPopAttrib();
    }
    EACH(mode, GL_TRIANGLES, GL_TRIANGLE_FAN) {
        next_cell();
        glBegin(mode);
        for (int i = 0; i < 6; i++) {
            glMaterialfv(GL_FRONT, i % 2 ? GL_DIFFUSE : GL_EMISSION, FLOATS(i * .1, .5 - i * .1, i % 3 * .2, 1));
            glVertex2f(cosf(i), sinf(i));
        }
        glEnd();
    }
}

int main(void) {
    open_sheet();
    SHOW(glLightf(GL_LIGHT0 + 8, GL_SPOT_CUTOFF, 1));
    SHOW(glLightf(GL_LIGHT0, GL_SHININESS, 1));
    SHOW(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    SHOW(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    SHOW(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    SHOW(glLightModeli(GL_LINE, 1));
    SHOW(glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_LINE));
    SHOW(glMaterialf(GL_LEFT, GL_SHININESS, 1));
    SHOW(glMaterialf(GL_FRONT, GL_SHININESS, 129));
    SHOW(glMaterialfv(GL_FRONT, GL_POSITION, FLOATS(0, 0, 0, 0)));
    SHOW(glColorMaterial(GL_FRONT, GL_SHININESS));
    PICTURE(lights);
    PICTURE(sides_and_normals);
    PICTURE(materials);
}
