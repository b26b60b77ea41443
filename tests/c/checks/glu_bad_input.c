/* GLU survives null pointers, coordinates that are not numbers, and callbacks that delete their object. */
#include "harness.h"

static GLUtesselator *tess;
static int vertices;
static GLenum last_error;

static void GLAPIENTRY count_vertex(void *vertex) { (void)vertex, vertices++; }
static void GLAPIENTRY keep_error(GLenum code) { last_error = code; }
static void GLAPIENTRY delete_tess(GLenum mode) { (void)mode, gluDeleteTess(tess); }

int main(void) {
    gluDeleteQuadric(NULL);
    gluSphere(NULL, 1, 8, 8);
    gluQuadricNormals(NULL, GLU_FLAT);
    gluDeleteTess(NULL);
    gluTessVertex(NULL, NULL, NULL);
    gluEndPolygon(NULL);
    gluBeginSurface(NULL);
    gluDeleteNurbsRenderer(NULL);
    gluPickMatrix(1, 1, 1, 1, NULL);
    CHECK(!gluProject(0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL));
    CHECK(!gluCheckExtension(NULL, NULL));
    CHECK(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, NULL) == GLU_INVALID_VALUE);

    GLubyte pixels[8] = {0, 100, 0, 0, 50, 250};
    CHECK(gluScaleImage(GL_RED, 2, 2, GL_UNSIGNED_BYTE, pixels, 1, 1, GL_UNSIGNED_BYTE, NULL) == GLU_INVALID_VALUE);
    CHECK(gluScaleImage(GL_RGBA, 1, 1, GL_BYTE, pixels, 0x7fffffff, 0x7fffffff, GL_FLOAT, pixels) == GLU_OUT_OF_MEMORY);
    CHECK(gluScaleImage(GL_RED, 2, 2, GL_UNSIGNED_BYTE, pixels, 1, 1, GL_UNSIGNED_BYTE, pixels) == 0);
    CHECK(pixels[0] == 100);

    tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)delete_tess);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)count_vertex);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)keep_error);
    gluGetTessProperty(tess, GLU_TESS_TOLERANCE, NULL);
    GLdouble corners[][3] = {{0, 0, 0}, {NAN, 1, 0}, {INFINITY, 0, 0}, {0, 1e149, 0}};
    gluBeginPolygon(tess);
    gluTessVertex(tess, NULL, NULL);
    for (int i = 0; i < COUNT(corners); i++) gluTessVertex(tess, corners[i], NULL);
    gluEndPolygon(tess);
    CHECK(vertices == 3 && last_error == GLU_TESS_COORD_TOO_LARGE);
}
