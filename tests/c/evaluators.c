#include "scene.h"

static GLfloat points[4][4][4], colors[2][2][4] = {{{1, 0, 0, 1}, {0, 1, 0, 1}}, {{0, 0, 1, 1}, {1, 1, 0, 1}}};

static void curves(void) {
    glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 4, colors[0][0]);
    glEnable(GL_MAP1_COLOR_4);
    EACH(target, GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4) {
        glMap1f(target, 0, 1, 20, 4, points[0][0]);
        glEnable(target);
        glMapGrid1f(10, 1, 0);
        EACH(mode, GL_POINT, GL_LINE) next_cell(), glEvalMesh1(mode, 1, 9);
        next_cell();
        glBegin(GL_LINE_STRIP);
        glEvalCoord1f(.1), glEvalPoint1(5), glEvalCoord1d(.9);
        glEnd();
    }
}

static void surfaces(void) {
    glMapGrid2f(4, 0, 1, 3, 0, 1);
    EACH(target, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4) {
        glMap2f(target, 0, 1, 4, 4, 0, 1, 16, 4, points[0][0]);
        glEnable(target);
        glPushAttrib(GL_ENABLE_BIT);
        EACH(mode, GL_POINT, GL_FILL) next_cell(), glColor3f(1, 1, 1), glEvalMesh2(mode, 0, 4, 0, 3);
        glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 2, 0, 1, 8, 2, colors[0][0]);
        glEnable(GL_MAP2_COLOR_4);
        next_cell(), glEvalMesh2(GL_FILL, 1, 4, 0, 2);
        glDisable(GL_MAP2_COLOR_4);
        glEnable(GL_AUTO_NORMAL), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
        next_cell(), glEvalMesh2(GL_FILL, 0, 4, 0, 3);
        glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 4, 2, 0, 1, 8, 2, colors[0][0]);
        glEnable(GL_MAP2_TEXTURE_COORD_2);
        use_noise_texture(GL_RGB, GL_LINEAR);
        next_cell(), glEvalMesh2(GL_FILL, 0, 4, 0, 3);
        glPopAttrib();
    }
}

int main(void) {
    open_sheet();
    for (int v = 0; v < 4; v++)
        for (int u = 0; u < 4; u++)
            memcpy(points[v][u], FLOATS(u * .57 - .87, v * .56 - .83 + u % 2 * .2, (u + v) % 3 * .3, 1 + u % 2 * .3),
                   16);
    const GLfloat *first = points[0][0];
    SHOW(glMap1f(GL_MAP2_VERTEX_3, 0, 1, 4, 2, first));
    SHOW(glMap1f(GL_MAP1_VERTEX_3, 1, 1, 4, 2, first));
    SHOW(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, first));
    SHOW(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 4, 0, first));
    SHOW(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 4, 31, first));
    SHOW(glMap2f(GL_LINE, 0, 1, 4, 2, 0, 1, 8, 2, first));
    SHOW(glMap2f(GL_MAP2_NORMAL, 0, 1, 4, 2, 2, 2, 8, 2, first));
    SHOW(glMap2f(GL_MAP2_NORMAL, 0, 1, 4, 2, 0, 1, 2, 2, first));
    SHOW(glMapGrid1f(0, 0, 1));
    SHOW(glMapGrid2f(1, 0, 1, -1, 0, 1));
    SHOW(glEvalMesh1(GL_FILL, 0, 1));
    SHOW(glEvalMesh2(GL_LINES, 0, 1, 0, 1));
    SHOW(glGetMapfv(GL_MAP1_INDEX, GL_LINE, colors[0][0]));
    glActiveTexture(GL_TEXTURE1);
    SHOW(glMap1f(GL_MAP1_TEXTURE_COORD_2, 0, 1, 4, 2, first));
    glActiveTexture(GL_TEXTURE0);
    ROUGH_PICTURE(curves);
    ROUGH_PICTURE(surfaces);
}
