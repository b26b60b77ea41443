/* With floating-point traps on from the start, nothing traps, and the program's environment is left as it was. */
#define _GNU_SOURCE
#include "harness.h"
#include <fenv.h>

enum { TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

static void check_environment(void) { CHECK(fegetexcept() == TRAPS && fegetround() == FE_TONEAREST); }

static void draw(void) {
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glBegin(mode);
        glNormal3f(0, 0, 0);
        glVertex4f(1, 0, 0, 0), glVertex4f(0, 0, 0, 0), glVertex2f(0, 0), glVertex2f(0, 0), glVertex2f(3e38f, -3e38f);
        glEnd();
    }
    glRasterPos4f(0, 0, 0, 0);
    glBitmap(8, 1, 0, 0, 1, 0, (GLubyte[]){255, 0, 0, 0});
    glFinish();
    check_environment();
}

static void singular_matrices(void) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_RESCALE_NORMAL), glEnable(GL_CLIP_PLANE0);
    glRotatef(30, 0, 0, 0);
    glLoadMatrixf((GLfloat[16]){0});
    glRotatef(30, 1, 2, 3), glTranslatef(1, 2, 3);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){0, 0, 0, 0});
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){1, 0, 0, 0});
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){0, 0, 0, 0});
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (GLfloat[]){0, 0, 0});
    draw();
    glLoadIdentity();
}

static void empty_ranges(void) {
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_END, 0);
    glLineWidth(3), glEnable(GL_LINE_STIPPLE), glPolygonMode(GL_FRONT, GL_LINE);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (GLfloat[]){0, 0, 0});
    glDepthRange(0.5, 0.5), glPixelZoom(0, 0);
    draw();
    glViewport(0, 0, 0, 0);
    draw();
    GLfloat feedback[256];
    glFeedbackBuffer(COUNT(feedback), GL_3D_COLOR, feedback), glRenderMode(GL_FEEDBACK);
    draw();
    glRenderMode(GL_RENDER);
}

static int vertices;

static void tessellated_vertex(void *vertex) {
    (void)vertex;
    check_environment();
    vertices++;
}

static void degenerate_glu(void) {
    GLdouble zero[16] = {0}, x, y, z;
    GLint viewport[4] = {0};
    gluLookAt(1, 1, 1, 1, 1, 1, 0, 0, 0), gluPerspective(0, 0, 1, 1), gluPickMatrix(0, 0, 0, 0, viewport);
    CHECK(!gluProject(1, 2, 3, zero, zero, viewport, &x, &y, &z));
    CHECK(!gluUnProject(1, 2, 3, zero, zero, viewport, &x, &y, &z));
    glLoadIdentity();
    GLUquadric *quadric = gluNewQuadric();
    gluCylinder(quadric, 0, 0, 0, 4, 1), gluSphere(quadric, 0, 4, 4), gluDeleteQuadric(quadric);
    GLdouble corners[][3] = {{0, 0, 0}, {1, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0.5, 0.25, 0}, {0, 1, 0}};
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_VERTEX, (_GLUfuncptr)tessellated_vertex);
    gluTessBeginPolygon(tessellator, NULL), gluTessBeginContour(tessellator);
    for (int i = 0; i < COUNT(corners); i++) gluTessVertex(tessellator, corners[i], corners[i]);
    gluTessEndContour(tessellator), gluTessEndPolygon(tessellator), gluDeleteTess(tessellator);
    CHECK(vertices >= 5);
}

int main(void) {
    /* The other driver draws on threads of its own, which would hide a trap. */
    setenv("GALLIUM_DRIVER", "softpipe", 0);
    /* Most ARM processors cannot trap. */
    if (feenableexcept(TRAPS) == -1) return 0;
    open_window();
    glColor3f(0, 1, 0), glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(9, 9, 0, 255, 0);
    singular_matrices(), empty_ranges(), degenerate_glu();
    glXSwapBuffers(harness.display, harness.window);
    check_environment();
}
