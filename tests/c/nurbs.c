/* NURBS curves and trimmed surfaces lie where they should. On ANGLE, as in a browser, they are the layer's own. */
// driver: angle
#include "harness.h"

static GLUnurbs *nurbs;
static GLenum first_error;
static GLfloat linear[] = {0, 0, 1, 1}, cubic[] = {0, 0, 0, 0, 1, 1, 1, 1};
static GLfloat circle_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
/* The square from 0 to 1, where x and y are the parameters. */
static GLfloat plane[2][2][3] = {{{0, 0, 0}, {0, 1, 0}}, {{1, 0, 0}, {1, 1, 0}}};
static GLfloat rim[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};

static struct {
    GLenum mode;
    int count, vertices;
    GLfloat first[3], last[2][3], normal[3];
    double area, length, longest, worst;
    double (*deviation)(const GLfloat *vertex);
} seen;

static void GLAPIENTRY on_error(GLenum code) { first_error = first_error ? first_error : code; }
static void GLAPIENTRY on_normal(GLfloat *normal) { memcpy(seen.normal, normal, sizeof seen.normal); }

static void GLAPIENTRY on_begin(GLenum mode, void *data) {
    CHECK(data == &seen);
    seen.mode = mode, seen.count = 0;
}

static double area(const GLfloat *a, const GLfloat *b, const GLfloat *c) {
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
}

static void GLAPIENTRY on_vertex(GLfloat *vertex) {
    GLfloat *a = seen.last[0], *b = seen.last[1];
    int index = seen.count++;
    if (index == 0) memcpy(seen.first, vertex, sizeof seen.first);
    if (index >= 1 && seen.mode == GL_LINE_STRIP) {
        double step = hypot(vertex[0] - b[0], vertex[1] - b[1]);
        seen.length += step, seen.longest = fmax(seen.longest, step);
    } else if (index >= 2 && seen.mode == GL_TRIANGLE_FAN) {
        seen.area += area(seen.first, b, vertex);
    } else if (index >= 2 && (seen.mode != GL_TRIANGLES || index % 3 == 2)) {
        seen.area += area(a, b, vertex) * (seen.mode != GL_TRIANGLES && index % 2 ? -1 : 1);
    }
    if (seen.deviation) seen.worst = fmax(seen.worst, fabs(seen.deviation(vertex)));
    memcpy(a, b, sizeof seen.first), memcpy(b, vertex, sizeof seen.first), seen.vertices++;
}

static void forget(double (*deviation)(const GLfloat *)) { memset(&seen, 0, sizeof seen), seen.deviation = deviation; }

/* A clockwise circle around the middle of the plane. */
static void circle(float radius) {
    const int x[] = {1, 1, 0, -1, -1, -1, 0, 1, 1}, y[] = {0, -1, -1, -1, 0, 1, 1, 1, 0};
    GLfloat points[9][3];
    for (int i = 0; i < 9; i++) {
        float w = i % 2 ? sqrtf(0.5f) : 1;
        memcpy(points[i], (GLfloat[]){(0.5f + radius * x[i]) * w, (0.5f + radius * y[i]) * w, w}, 12);
    }
    gluNurbsCurve(nurbs, 12, circle_knots, 3, *points, 3, GLU_MAP1_TRIM_3);
}

static void begin_plane(void) {
    gluBeginSurface(nurbs), gluNurbsSurface(nurbs, 4, linear, 4, linear, 6, 3, **plane, 2, 2, GL_MAP2_VERTEX_3);
}

static void polygon(int count, GLfloat (*points)[2]) {
    gluBeginTrim(nurbs), gluPwlCurve(nurbs, count, *points, 2, GLU_MAP1_TRIM_2), gluEndTrim(nurbs);
}

static void cut_hole(float radius) { polygon(5, rim), gluBeginTrim(nurbs), circle(radius), gluEndTrim(nurbs); }

static double off_parabola(const GLfloat *vertex) { return vertex[1] - vertex[0] * vertex[0]; }

static void curves(void) {
    GLfloat knots[] = {0, 0, 0, 0.4f, 1, 1, 1}, points[][3] = {{0, 0, 0}, {0.2f, 0, 0}, {0.7f, 0.4f, 0}, {1, 1, 0}};
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_OBJECT_PATH_LENGTH), gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 0.05f);
    forget(off_parabola), gluBeginCurve(nurbs), gluNurbsCurve(nurbs, 7, knots, 3, *points, 3, GL_MAP1_VERTEX_3), gluEndCurve(nurbs);
    CHECK(seen.worst < 1e-5 && fabs(seen.length - 1.4789) < 0.001 && seen.longest < 0.06 && seen.vertices < 400);
}

static double off_saddle(const GLfloat *v) {
    double slope = hypot(1, hypot(v[0], v[1]));
    return fabs(v[2] - v[0] * v[1]) + fabs(seen.normal[0] + v[1] / slope) + fabs(seen.normal[2] - 1 / slope);
}

/* With its points at the knots' averages, a spline gives z = xy exactly, however uneven its knots are. */
static void surfaces(void) {
    GLfloat s[] = {-2, -1, -0.5f, 0, 0.2f, 0.7f, 1, 1.5f, 2, 4}, t[] = {0, 0, 0, 0.3f, 0.3f, 1, 1, 1}, points[6][5][3];
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 5; j++) {
            float x = (s[i + 1] + s[i + 2] + s[i + 3]) / 3, y = (t[j + 1] + t[j + 2]) / 2;
            memcpy(points[i][j], (GLfloat[]){x, y, x * y}, 12);
        }
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 20), gluNurbsProperty(nurbs, GLU_V_STEP, 20);
    for (int has_hole = 0; has_hole < 2; has_hole++) {
        forget(off_saddle), gluBeginSurface(nurbs), gluNurbsSurface(nurbs, 10, s, 8, t, 15, 3, **points, 4, 3, GL_MAP2_VERTEX_3);
        if (has_hole) cut_hole(0.25f);
        gluEndSurface(nurbs);
        CHECK(seen.worst < 1e-3 && fabs(seen.area - (1 - has_hole * M_PI / 16)) < 0.008);
    }
    /* A triangle with a square hole, and an island in that. */
    forget(NULL), begin_plane();
    polygon(4, (GLfloat[][2]){{0, 0}, {1, 0}, {0, 1}, {0, 0}});
    polygon(5, (GLfloat[][2]){{0.11f, 0.11f}, {0.11f, 0.41f}, {0.41f, 0.41f}, {0.41f, 0.11f}, {0.11f, 0.11f}});
    polygon(4, (GLfloat[][2]){{0.22f, 0.22f}, {0.32f, 0.22f}, {0.27f, 0.32f}, {0.22f, 0.22f}});
    gluEndSurface(nurbs);
    CHECK(fabs(seen.area - (0.5 - 0.09 + 0.005)) < 1e-4);
}

static void drawing(void) {
    GLfloat colors[2][2][4] = {{{0, 0, 1, 1}, {0, 1, 1, 1}}, {{1, 0, 1, 1}, {1, 1, 1, 1}}}, color[4];
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_RENDERER);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_PATH_LENGTH), gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 10);
    glOrtho(0, 1, 0, 1, -1, 1), glEnable(GL_CULL_FACE), glColor3f(1, 0, 0);
    glNewList(1, GL_COMPILE);
    begin_plane(), gluNurbsSurface(nurbs, 4, linear, 4, linear, 8, 4, **colors, 2, 2, GL_MAP2_COLOR_4);
    cut_hole(0.25f), gluEndSurface(nurbs);
    glEndList(), glCallList(1);
    CHECK_PIXEL(16, 96, 33, 192, 255), CHECK_PIXEL(64, 64, 0, 0, 0), CHECK_PIXEL(93, 64, 0, 0, 0), CHECK_PIXEL(98, 64, 196, 128, 255);
    glGetFloatv(GL_CURRENT_COLOR, color);
    CHECK(color[0] == 1 && color[2] == 0 && !glIsEnabled(GL_MAP2_VERTEX_3));

    glClear(GL_COLOR_BUFFER_BIT), gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    begin_plane(), polygon(5, (GLfloat[][2]){{0.254f, 0.254f}, {0.754f, 0.254f}, {0.754f, 0.754f}, {0.254f, 0.754f}, {0.254f, 0.254f}});
    gluEndSurface(nurbs);
    CHECK_PIXEL(32, 60, 255, 0, 0), CHECK_PIXEL(60, 96, 255, 0, 0);
    for (int y = 40; y < 60; y++) CHECK_PIXEL(60, y, 0, 0, 0);
    CHECK_ERROR(GL_NO_ERROR);
}

#define FAILS_WITH(code, ...) (first_error = 0, __VA_ARGS__, CHECK(first_error == (code)))

static void mistakes(void) {
    GLfloat value, falling[] = {0, 0, 0.7f, 0.3f, 1, 1}, points[32][3] = {{0}};
    FAILS_WITH(GLU_INVALID_ENUM, gluNurbsProperty(nurbs, GL_FOG, 1));
    FAILS_WITH(GLU_INVALID_ENUM, gluNurbsProperty(nurbs, GLU_NURBS_MODE, 1));
    gluGetNurbsProperty(nurbs, GLU_NURBS_MODE, &value);
    CHECK(value == GLU_NURBS_RENDERER);
    FAILS_WITH(GLU_NURBS_ERROR2, gluNurbsCurve(nurbs, 6, cubic, 3, *points, 4, GL_MAP1_VERTEX_3));
    FAILS_WITH(GLU_NURBS_ERROR4, gluNurbsCurve(nurbs, 6, falling, 3, *points, 2, GL_MAP1_VERTEX_3));
    FAILS_WITH(GLU_NURBS_ERROR35, gluNurbsCurve(nurbs, 8, cubic, 3, *points, 4, GL_FOG));
    FAILS_WITH(GLU_NURBS_ERROR7, gluEndCurve(nurbs));
    FAILS_WITH(GLU_NURBS_ERROR15, gluBeginTrim(nurbs));
}

int main(void) {
    open_window();
    nurbs = gluNewNurbsRenderer();
    for (GLenum name = GLU_AUTO_LOAD_MATRIX; name <= GLU_V_STEP; name++) {
        GLfloat value;
        gluGetNurbsProperty(nurbs, name, &value), SHOW_FLOAT(value);
    }
    gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (_GLUfuncptr)on_error);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN_DATA, (_GLUfuncptr)on_begin), gluNurbsCallbackData(nurbs, &seen);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)on_vertex);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)on_normal);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    curves(), surfaces(), drawing();
    CHECK(first_error == 0);
    mistakes();
    gluDeleteNurbsRenderer(nurbs);
}
