/* The parts of GLU that need no context: callbacks, properties, recovery from missing calls, and strings. */
#include "harness.h"

#define UNTYPED(function) ((_GLUfuncptr)(function))

/* x, y, z, and an attribute that combine blends. */
typedef GLdouble Vertex[4];
static Vertex square[] = {{0, 0, 0, 0}, {4, 0, 0, 1}, {4, 4, 0, 2}, {0, 4, 0, 3}};
static Vertex hole[] = {{1, 1, 0, 4}, {1, 2, 0, 5}, {3, 1.5, 0, 6}};
static Vertex bow_tie[] = {{0, 0, 0, 1}, {8, 4, 0, 10}, {8, 0, 0, 100}, {0, 2, 0, 1000}};
static Vertex repeated[] = {{0, 0, 0, 1}, {4, 0, 0, 2}, {4, 0, 0, 6}, {0, 4, 0, 3}};

static void GLAPIENTRY on_begin(GLenum mode) { printf("begin %u\n", mode); }
static void GLAPIENTRY on_vertex(GLdouble *vertex) { print_doubles("vertex", vertex, 4); }
static void GLAPIENTRY on_flag(GLboolean flag) { printf("flag %d\n", flag); }
static void GLAPIENTRY on_end(void) { puts("end"); }
static void GLAPIENTRY on_error(GLenum code) { printf("error %u\n", code); }
static void GLAPIENTRY on_end_data(const char *data) { printf("end of %s\n", data ? data : "nothing"); }
static void GLAPIENTRY on_error_data(GLenum code, const char *data) { printf("error %u in %s\n", code, data ? data : "nothing"); }

static void GLAPIENTRY on_combine(GLdouble position[3], GLdouble *sources[4], GLfloat weights[4], GLdouble **made) {
    static Vertex pool[16];
    static int used;
    memcpy(*made = pool[used++], position, 3 * sizeof *position);
    for (int i = 0; i < 4; i++)
        if (sources[i]) (*made)[3] += weights[i] * sources[i][3];
}

static void vertices(GLUtesselator *tess, Vertex *list, int count) {
    for (int i = 0; i < count; i++) gluTessVertex(tess, list[i], list[i]);
}

static void polygon(GLUtesselator *tess, char *name, Vertex *list) {
    puts(name);
    gluTessBeginPolygon(tess, name);
    gluTessBeginContour(tess);
    vertices(tess, list, 4);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}

static void tessellator(void) {
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, UNTYPED(on_begin));
    gluTessCallback(tess, GLU_TESS_VERTEX, UNTYPED(on_vertex));
    gluTessCallback(tess, GLU_TESS_END, UNTYPED(on_end));
    gluTessCallback(tess, GLU_TESS_ERROR, UNTYPED(on_error));
    polygon(tess, "a fan", square);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    gluTessNormal(tess, 0, 0, -1);
    polygon(tess, "an outline from behind", square);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_FALSE);
    gluTessNormal(tess, 0, 0, 0);

    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, UNTYPED(on_flag));
    gluTessCallback(tess, GLU_TESS_END_DATA, UNTYPED(on_end_data));
    gluTessCallback(tess, GLU_TESS_ERROR_DATA, UNTYPED(on_error_data));
    polygon(tess, "a crossing with no combine", bow_tie);
    polygon(tess, "a repeat with no combine", repeated);
    gluTessCallback(tess, GLU_TESS_COMBINE, UNTYPED(on_combine));
    polygon(tess, "a crossing", bow_tie);
    polygon(tess, "a repeat", repeated);

    puts("the old interface");
    gluBeginPolygon(tess);
    vertices(tess, square, 4);
    gluNextContour(tess, GLU_INTERIOR);
    vertices(tess, hole, 3);
    gluEndPolygon(tess);

    puts("missing calls");
    vertices(tess, hole, 3);
    gluTessEndPolygon(tess);
    gluTessBeginPolygon(tess, "the abandoned one");
    gluTessBeginContour(tess);
    gluTessVertex(tess, (GLdouble[]){1e200, 0, 0}, NULL);
    polygon(tess, "the next one", square);

    puts("properties");
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NEGATIVE);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, 0.5);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 0.25);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 2);
    gluTessProperty(tess, 1, 1);
    gluTessCallback(tess, 1, NULL);
    for (GLenum name = GLU_TESS_WINDING_RULE; name <= GLU_TESS_TOLERANCE + 1; name++) {
        GLdouble value = -1;
        gluGetTessProperty(tess, name, &value);
        printf("%u is %g\n", name, value);
    }
    gluTessBeginPolygon(tess, "the deleted one");
    gluDeleteTess(tess);
}

static void quadric(void) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, UNTYPED(on_error));
    gluQuadricCallback(quadric, GLU_FILL, NULL);
    gluQuadricNormals(quadric, GLU_FILL);
    gluQuadricDrawStyle(quadric, GLU_FLAT);
    gluQuadricOrientation(quadric, GLU_FLAT);
    gluSphere(quadric, 1, -4, 4);
    gluCylinder(quadric, 1, 1, 0, 4, 4);
    gluDisk(quadric, 2, 1, 4, 4);
    gluDeleteQuadric(quadric);
}

static void strings(void) {
    printf("%s, %s\n", gluGetString(GLU_VERSION), gluGetString(GLU_EXTENSIONS));
    printf("%s\n", gluErrorString(GL_INVALID_VALUE));
    /* With no system GLU, the layer has its own words. */
    SHOW_INTEGER(strstr((const char *)gluErrorString(GLU_NURBS_ERROR5), "knot") != NULL);
    SHOW_INTEGER(gluGetString(0) == NULL && gluErrorString(1) == NULL && gluErrorString(GLU_TESS_ERROR6) != NULL);
    SHOW_INTEGER(gluCheckExtension((const GLubyte *)"GL_b", (const GLubyte *)"GL_a GL_b"));
    SHOW_INTEGER(gluCheckExtension((const GLubyte *)"GL_b", (const GLubyte *)"GL_a GL_bb "));
}

int main(void) {
    tessellator();
    quadric();
    strings();
}
