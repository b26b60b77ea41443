/* A slide projector: eye-linear texgen gives each vertex its place in the world, and the texture matrix is the lens. */
#include "demo.h"

static GLuint knot;

/* A rose window. Its black rim is what GL_CLAMP spreads outside the beam. */
static Texel slide(float s, float t) {
    float x = 2 * s - 1, y = 2 * t - 1, radius = hypotf(x, y), angle = atan2f(y, x);
    float ring = 3 * (radius + 0.05f * radius * cosf(12 * angle));
    float glass = ramp(0.05f, 0.3f, fabsf(sinf(PI * ring))) * ramp(0.02f, 0.1f, radius * fabsf(cosf(6 * angle)));
    Vector color = rainbow(floorf(ring) * 0.3f + floorf(6 * angle / PI + 0.5f) / 12);
    return (Texel){scale(color, 0.85f * glass * ramp(0.95f, 0.9f, radius)), 1};
}

static void prepare(void) {
    knot = make_knot();
    make_texture(slide);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    for (int axis = 0; axis < 4; axis++) {
        glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
        glEnable(GL_TEXTURE_GEN_S + axis);
    }
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
}

static void aim_projector(float seconds) {
    /* The planes are stored through the inverse of the camera, so these give world coordinates. */
    static const GLfloat planes[4][4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    for (int axis = 0; axis < 4; axis++) glTexGenfv(GL_S + axis, GL_EYE_PLANE, planes[axis]);
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.5f, 0.5f, 0);
    glScalef(0.5f, 0.5f, 1);
    glRotatef(8 * seconds, 0, 0, 1);
    gluPerspective(50, 1, 1, 30);
    gluLookAt(2.5 * sin(0.5 * seconds), 8, 3, 0, 0, 0, 0, 0, -1);
    glMatrixMode(GL_MODELVIEW);
}

static void draw(float seconds) {
    gluLookAt(0, 6.5, 10, 0, 0.2, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-1, 2, 2, 0});
    aim_projector(seconds);

    glNormal3f(0, 1, 0);
    glBegin(GL_QUADS);
    for (int z = -5; z < 4; z++)
        for (int x = -5; x < 5; x++) {
            float shade = (x + z) % 2 ? 0.1f : 0.16f;
            glColor3f(shade, shade, 1.3f * shade);
            glVertex3i(x, 0, z);
            glVertex3i(x, 0, z + 1);
            glVertex3i(x + 1, 0, z + 1);
            glVertex3i(x + 1, 0, z);
        }
    glEnd();

    for (int side = -1; side <= 1; side += 2) {
        glPushMatrix();
        glTranslatef(2.8f * side, 0.7f, side);
        glColor3f(0.26f, 0.26f, 0.3f);
        draw_sphere(0.7f);
        glPopMatrix();
    }
    glTranslatef(0, 1.3f, 0);
    glRotatef(15 * seconds, 0, 1, 0);
    glRotatef(-70, 1, 0, 0);
    glCallList(knot);
    label(0, -0.93f, "GL_EYE_LINEAR and the texture matrix");
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Projective texturing"); }
