/* What the demos share: a GLUT window, a backdrop, a few shapes and generated textures. It is all OpenGL 1.x. */
#pragma once
#include <GL/glut.h>
#include <math.h>
#include <stdlib.h>

#define PI 3.14159265f
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Each demo defines these two. */
static void prepare(void);
static void draw(float seconds);

/* Vectors, which also serve as colours. */

typedef struct {
    float x, y, z;
} Vector;

static inline Vector add(Vector a, Vector b) { return (Vector){a.x + b.x, a.y + b.y, a.z + b.z}; }
static inline Vector scale(Vector a, float factor) { return (Vector){a.x * factor, a.y * factor, a.z * factor}; }
static inline Vector mix(Vector a, Vector b, float share) { return add(scale(a, 1 - share), scale(b, share)); }
static inline float dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline Vector unit(Vector a) { return scale(a, 1 / sqrtf(dot(a, a))); }
static inline Vector cross(Vector a, Vector b) {
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Rises smoothly from 0 at `from` to 1 at `to`. */
static inline float ramp(float from, float to, float value) {
    float share = fminf(fmaxf((value - from) / (to - from), 0), 1);
    return share * share * (3 - 2 * share);
}

static inline Vector rainbow(float turn) {
    float angle = 2 * PI * turn;
    return (Vector){0.55f + 0.45f * cosf(angle), 0.55f + 0.45f * cosf(angle - 2.1f), 0.55f + 0.45f * cosf(angle + 2.1f)};
}

/* Textures. */

typedef struct {
    Vector color;
    float alpha;
} Texel;

/* Binds a new mipmapped texture, whose texels `paint` gives for s and t from 0 to 1. */
static inline GLuint make_texture(Texel (*paint)(float s, float t)) {
    enum { SIDE = 256 };
    static GLubyte texels[SIDE][SIDE][4];
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            Texel texel = paint((x + 0.5f) / SIDE, (y + 0.5f) / SIDE);
            float channels[] = {texel.color.x, texel.color.y, texel.color.z, texel.alpha};
            for (int i = 0; i < 4; i++) texels[y][x][i] = 255 * fminf(fmaxf(channels[i], 0), 1);
        }
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return texture;
}

/* Shapes. */

static inline Vector knot_centre(float angle) {
    float radius = 1 + 0.42f * cosf(3 * angle);
    return (Vector){radius * cosf(2 * angle), radius * sinf(2 * angle), 0.55f * sinf(3 * angle)};
}

static inline void knot_vertex(float along, float around) {
    Vector centre = knot_centre(2 * PI * along);
    Vector forward = unit(add(knot_centre(2 * PI * along + 0.01f), scale(centre, -1)));
    Vector side = unit(cross(forward, (Vector){0, 0, 1}));
    Vector normal = add(scale(side, cosf(2 * PI * around)), scale(cross(side, forward), sinf(2 * PI * around)));
    Vector position = add(centre, scale(normal, 0.3f));
    glTexCoord2f(8 * along, around);
    glNormal3f(normal.x, normal.y, normal.z);
    glVertex3f(position.x, position.y, position.z);
}

/* A display list of a trefoil knot, about 3.5 units across. */
static inline GLuint make_knot(void) {
    enum { RINGS = 240, SIDES = 32 };
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    for (int ring = 0; ring < RINGS; ring++) {
        glBegin(GL_QUAD_STRIP);
        for (int side = 0; side <= SIDES; side++) {
            knot_vertex((float)ring / RINGS, (float)side / SIDES);
            knot_vertex((ring + 1.0f) / RINGS, (float)side / SIDES);
        }
        glEnd();
    }
    glEndList();
    return list;
}

static inline void draw_sphere(float radius) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    gluSphere(quadric, radius, 64, 32);
    gluDeleteQuadric(quadric);
}

/* The frame. */

/* Until `end_overlay`, draws flat and unlit, with the viewport running from -1 to 1. */
static inline void begin_overlay(void) {
    glPushAttrib(GL_ENABLE_BIT | GL_CURRENT_BIT);
    glDisable(GL_LIGHTING);
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_FOG);
    glMatrixMode(GL_PROJECTION);
    glPushMatrix();
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glPushMatrix();
    glLoadIdentity();
}

static inline void end_overlay(void) {
    glMatrixMode(GL_PROJECTION);
    glPopMatrix();
    glMatrixMode(GL_MODELVIEW);
    glPopMatrix();
    glPopAttrib();
}

/* Centres a line of text on a point of the overlay. */
static inline void label(float x, float y, const char *text) {
    begin_overlay();
    glColor3f(0.92f, 0.94f, 1);
    glRasterPos2f(x, y);
    glBitmap(0, 0, 0, 0, -glutBitmapLength(GLUT_BITMAP_HELVETICA_12, (const GLubyte *)text) / 2, 0, NULL);
    for (; *text; text++) glutBitmapCharacter(GLUT_BITMAP_HELVETICA_12, *text);
    end_overlay();
}

static inline void display(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    begin_overlay();
    glBegin(GL_QUADS);
    glColor3f(0.16f, 0.13f, 0.24f);
    glVertex2f(-1, -1);
    glVertex2f(1, -1);
    glColor3f(0.02f, 0.03f, 0.08f);
    glVertex2f(1, 1);
    glVertex2f(-1, 1);
    glEnd();
    end_overlay();
    glLoadIdentity();
    draw(glutGet(GLUT_ELAPSED_TIME) / 1000.0f);
    glutSwapBuffers();
    glutPostRedisplay();
}

static inline void reshape(int width, int height) {
    glViewport(0, 0, width, height);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(35, (double)width / (height > 0 ? height : 1), 0.5, 200);
    glMatrixMode(GL_MODELVIEW);
}

static inline void keyboard(unsigned char key, int x, int y) {
    (void)x, (void)y;
    if (key == 27 || key == 'q') exit(0);
}

static inline int run_demo(int argc, char **argv, const char *title) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(800, 500);
    glutCreateWindow(title);
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glEnable(GL_DEPTH_TEST);
    prepare();
    glutMainLoop();
    return 0;
}
