/* Quadrics, tessellated polygons and NURBS, under GLU's matrices. */
#include "harness.h"

enum { CELL = 64, COLUMNS = 5, ROWS = 4 };

static void use_cell(int column, int row) { glViewport(column * CELL, row * CELL, CELL, CELL); }

static void quadrics(const char *name, GLenum style) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricDrawStyle(quadric, style);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int row = 0; row < ROWS; row++) {
        bool flat = row == 1 && style == GLU_FILL, inside = row == 2, textured = row == 3;
        gluQuadricNormals(quadric, flat ? GLU_FLAT : GLU_SMOOTH);
        gluQuadricOrientation(quadric, inside ? GLU_INSIDE : GLU_OUTSIDE);
        gluQuadricTexture(quadric, textured);
        glShadeModel(flat ? GL_FLAT : GL_SMOOTH);
        (textured ? glEnable : glDisable)(GL_TEXTURE_2D);
        use_cell(0, row), gluSphere(quadric, 1, 9, 6);
        use_cell(1, row), gluCylinder(quadric, 0.9, 0.4, 1, 8, 2);
        use_cell(2, row), gluCylinder(quadric, 1, 0, 1.1, 7, 1);
        use_cell(3, row), gluDisk(quadric, 0, 1.1, 9, 2);
        use_cell(4, row), gluPartialDisk(quadric, 0.4, 1.1, 6, 2, 20, -250);
    }
    glDisable(GL_TEXTURE_2D);
    gluDeleteQuadric(quadric);
    (style == GLU_FILL ? snapshot : snapshot_roughly)(name);
}

static void nurbs(void) {
    GLfloat knots[] = {0, 0, 0, 0, 1, 1, 1, 1}, points[4][4][3];
    for (int s = 0; s < 4; s++)
        for (int t = 0; t < 4; t++)
            memcpy(points[s][t], (GLfloat[]){s * 0.6 - 0.9, t * 0.6 - 0.9, s % 3 && t % 3}, sizeof points[s][t]);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glViewport(0, 0, COLUMNS * CELL, ROWS * CELL);
    glEnable(GL_AUTO_NORMAL);
    GLUnurbs *renderer = gluNewNurbsRenderer();
    gluNurbsProperty(renderer, GLU_SAMPLING_TOLERANCE, 30);
    gluBeginSurface(renderer);
    gluNurbsSurface(renderer, 8, knots, 8, knots, 12, 3, **points, 4, 4, GL_MAP2_VERTEX_3);
    gluEndSurface(renderer);
    gluDeleteNurbsRenderer(renderer);
    snapshot_roughly("nurbs");
}

/* A position, and then a colour that is linear in it, so that the choice of triangles does not show. */
typedef GLdouble Vertex[6];

static void GLAPIENTRY on_vertex(GLdouble *vertex) { glColor3dv(vertex + 3), glVertex3dv(vertex); }

static void GLAPIENTRY on_combine(GLdouble position[3], GLdouble *sources[4], GLfloat weights[4], GLdouble **made) {
    static Vertex pool[1000];
    static int used;
    memcpy(*made = pool[used++], position, 3 * sizeof *position);
    for (int i = 0; i < 4; i++)
        for (int channel = 3; channel < 6 && sources[i]; channel++)
            (*made)[channel] += weights[i] * sources[i][channel];
}

static void polygons(const char *name, bool boundary_only) {
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, boundary_only);
    gluTessNormal(tess, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int rule = 0; rule < COLUMNS; rule++)
        for (int row = 0; row < ROWS; row++) {
            /* Stars that wind twice or three times, in either direction. */
            int count = row < 2 ? 5 : 7;
            double step = (row % 2 ? -2 : 2) * M_PI * (count / 2) / count;
            Vertex star[7];
            gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + rule);
            use_cell(rule, row);
            gluBeginPolygon(tess);
            for (int i = 0; i < count; i++) {
                double x = cos(0.3 + i * step), y = sin(0.3 + i * step);
                memcpy(star[i], (Vertex){x, y, 0, 0.5 + x / 2, 0.5 + y / 2, 0.7}, sizeof star[i]);
                gluTessVertex(tess, star[i], star[i]);
            }
            gluEndPolygon(tess);
        }
    gluDeleteTess(tess);
    (boundary_only ? snapshot_roughly : snapshot)(name);
}

int main(void) {
    open_window_sized(COLUMNS * CELL, ROWS * CELL);
    glMatrixMode(GL_PROJECTION);
    gluPickMatrix(31, 33, 60, 60, (GLint[]){0, 0, CELL, CELL});
    gluPerspective(40, 1, 1, 10);
    GET_FLOATS(GL_PROJECTION_MATRIX, 16);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(1, -2.5, 3, 0, 0, 0.1, 0, 0, 1);
    GET_FLOATS(GL_MODELVIEW_MATRIX, 16);

    GLubyte texels[] = {255, 60, 60, 60, 255, 60, 60, 60, 255, 255, 255, 60};
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 2, 2, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    quadrics("filled", GLU_FILL);
    nurbs();
    glDisable(GL_LIGHTING);
    quadrics("lines", GLU_LINE);
    quadrics("silhouettes", GLU_SILHOUETTE);
    quadrics("points", GLU_POINT);

    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(-1.1, 1.1, -1.1, 1.1);
    glEnable(GL_CULL_FACE);
    polygons("polygons", false);
    polygons("boundaries", true);
    print_error("at the end");
}
