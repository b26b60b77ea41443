/* State and errors where Mesa departs from the specification. docs/differences.md lists them. */
#include "scene.h"

static GLint integer(GLenum name) {
    GLint values[16];
    glGetIntegerv(name, values);
    return *values;
}

static bool floats_are(GLenum name, const GLfloat *expected, int count) {
    GLfloat values[16];
    glGetFloatv(name, values);
    return memcmp(values, expected, count * sizeof *values) == 0;
}

static void queries(void) {
    EACH(mask, GL_STENCIL_VALUE_MASK, GL_STENCIL_WRITEMASK, GL_STENCIL_BACK_WRITEMASK) CHECK(integer(mask) == -1);
    CHECK(integer(GL_MODELVIEW_MATRIX) == 1);
    glActiveTexture(GL_TEXTURE1), glMatrixMode(GL_TEXTURE), glTranslatef(5, 0, 0);
    CHECK(floats_are(GL_TRANSPOSE_TEXTURE_MATRIX, FLOATS(1, 0, 0, 5), 4));
    glLoadIdentity(), glMatrixMode(GL_MODELVIEW), glActiveTexture(GL_TEXTURE0);

    GLint values[4];
    glLightfv(GL_LIGHT1, GL_POSITION, FLOATS(.75, -1.75, 0, 1)), glGetLightiv(GL_LIGHT1, GL_POSITION, values);
    CHECK(values[0] == 1 && values[1] == -2);
    glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 2, FLOATS(3, 9)), glGetPixelMapuiv(GL_PIXEL_MAP_S_TO_S, (GLuint *)values);
    CHECK(values[0] == 3 && values[1] == 9);
}

static void errors(void) {
    glCallList(0), CHECK_ERROR(GL_NO_ERROR);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LINE), CHECK_ERROR(GL_INVALID_ENUM);
    glNormalPointer(GL_FLOAT, -4, NULL), CHECK_ERROR(GL_INVALID_VALUE);
    CHECK(integer(GL_NORMAL_ARRAY_STRIDE) == 0);
}

static void pops(void) {
    const GLenum switches[][2] = {{GL_ENABLE_BIT, GL_COLOR_SUM}, {GL_FOG_BIT, GL_COLOR_SUM}, {GL_ENABLE_BIT, GL_LIGHT3},
                                  {GL_LIGHTING_BIT, GL_LIGHT3}, {GL_ENABLE_BIT, GL_COLOR_MATERIAL},
                                  {GL_LIGHTING_BIT, GL_COLOR_MATERIAL}};
    for (int i = 0; i < COUNT(switches); i++) {
        glPushAttrib(switches[i][0]), glPushAttrib(GL_LINE_BIT), glEnable(switches[i][1]), glPopAttrib(), glPopAttrib();
        CHECK(!glIsEnabled(switches[i][1]));
    }
    glPushAttrib(GL_FOG_BIT | GL_HINT_BIT | GL_COLOR_BUFFER_BIT);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glHint(GL_GENERATE_MIPMAP_HINT, GL_NICEST);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_MAX);
    glPopAttrib();
    CHECK(integer(GL_FOG_COORD_SRC) == GL_FRAGMENT_DEPTH && integer(GL_GENERATE_MIPMAP_HINT) == GL_DONT_CARE);
    CHECK(integer(GL_BLEND_EQUATION_ALPHA) == GL_FUNC_ADD);
}

static void current_values(void) {
    glNewList(1, GL_COMPILE);
    glColor3f(1, 0, 0), glBegin(GL_POINTS), glNormal3f(1, 2, 3), glVertex2f(0, 0), glTexCoord2f(4, 5);
    glMaterialf(GL_FRONT, GL_SHININESS, 9), glVertex2f(0, 0), glColor4f(.1, .2, .3, .4), glEnd();
    glEndList();
    CHECK(floats_are(GL_CURRENT_COLOR, FLOATS(1, 1, 1, 1), 4));
    glCallList(1);
    GLfloat shininess;
    glGetMaterialfv(GL_FRONT, GL_SHININESS, &shininess);
    CHECK(shininess == 9 && floats_are(GL_CURRENT_COLOR, FLOATS(.1, .2, .3, .4), 4));
    CHECK(floats_are(GL_CURRENT_NORMAL, FLOATS(1, 2, 3), 3) && floats_are(GL_CURRENT_TEXTURE_COORDS, FLOATS(4, 5, 0, 1),
                                                                          4));

    glBegin(GL_POINTS), glColor4f(0, 0, 0, .5), glVertex2f(0, 0), glColor3f(1, 0, 1), glEnd();
    glMap1f(GL_MAP1_COLOR_4, 0, 1, 4, 1, FLOATS(0, 1, 0, 0));
    glEnable(GL_MAP1_COLOR_4), glEnable(GL_MAP1_VERTEX_3), glEvalMesh1(GL_POINT, 0, 1);
    CHECK(floats_are(GL_CURRENT_COLOR, FLOATS(1, 0, 1, 1), 4));
}

static void hits_and_raster_colors(void) {
    GLuint hit[3];
    glColor3f(2, 0, 0), glSelectBuffer(COUNT(hit), hit), glRenderMode(GL_SELECT), glRasterPos3f(0, 0, 1);
    CHECK(glRenderMode(GL_RENDER) == 1 && hit[2] == 0xffffffff);
    CHECK(floats_are(GL_CURRENT_RASTER_COLOR, FLOATS(1, 0, 0, 1), 4));
    glPolygonOffset(0, 1e6), glEnable(GL_POLYGON_OFFSET_FILL), glRenderMode(GL_SELECT), glRectf(0, 0, 1, 1);
    CHECK(glRenderMode(GL_RENDER) == 1 && hit[2] == 0x80000000);
}

static void stipple_resets_in_feedback(void) {
    GLfloat buffer[10];
    EACH(mode, GL_LINES, GL_LINE_STRIP) {
        glFeedbackBuffer(COUNT(buffer), GL_2D, buffer), glRenderMode(GL_FEEDBACK);
        octagon(mode, 0);
        glRenderMode(GL_RENDER);
        CHECK(buffer[0] == GL_LINE_RESET_TOKEN);
        CHECK(buffer[5] == (mode == GL_LINES ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN));
    }
}

int main(void) {
    open_window();
    queries();
    errors();
    pops();
    current_values();
    hits_and_raster_colors();
    stipple_resets_in_feedback();
    CHECK_ERROR(GL_NO_ERROR);
}
