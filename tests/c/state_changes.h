/* A change to every piece of state that `read_state` reads. */
#pragma once
#include "scene.h"
#include "state_tables.h"

static inline void change_texture_unit(GLuint first_name) {
    const GLfloat *color = FLOATS(.25, .5, .75, .125);
    EACH_OF(name, UNIT_SWITCHES) glEnable(name);
    EACH(coord, GL_S, GL_T, GL_R, GL_Q) {
        glTexGeni(coord, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        EACH(plane, GL_OBJECT_PLANE, GL_EYE_PLANE) glTexGenfv(coord, plane, FLOATS(1.25, -2.25, 3, 5.25));
    }
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, color);
    EACH(name, GL_COMBINE_RGB, GL_COMBINE_ALPHA) glTexEnvi(GL_TEXTURE_ENV, name, GL_SUBTRACT);
    EACH(name, GL_RGB_SCALE, GL_ALPHA_SCALE) glTexEnvi(GL_TEXTURE_ENV, name, 4);
    for (int i = 0; i < 3; i++) {
        EACH(name, GL_SRC0_RGB, GL_SRC0_ALPHA) glTexEnvi(GL_TEXTURE_ENV, name + i, GL_PRIMARY_COLOR);
        EACH(name, GL_OPERAND0_RGB, GL_OPERAND0_ALPHA) glTexEnvi(GL_TEXTURE_ENV, name + i, GL_ONE_MINUS_SRC_ALPHA);
    }
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1.25);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, true);
    EACH_OF(target, TEXTURE_TARGETS) {
        glBindTexture(target, first_name ? first_name++ : 0);
        set_filters(target, GL_NEAREST);
        EACH(name, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R) glTexParameteri(target, name, GL_CLAMP);
        EACH(name, GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD, GL_TEXTURE_LOD_BIAS) glTexParameterf(target, name, 2.25);
        if (target != GL_TEXTURE_RECTANGLE) EACH(name, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL, GL_GENERATE_MIPMAP)
            glTexParameteri(target, name, 1);
        glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, color);
        glTexParameterf(target, GL_TEXTURE_PRIORITY, .25);
        glTexParameteri(target, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, GL_GREATER);
    }
}

static inline void change_vertex_state(void) {
    const GLfloat *color = FLOATS(.25, .5, .75, .125);
    glColor4f(.5, .25, .125, .75), glSecondaryColor3fv(color), glNormal3f(.5, -.25, 1), glIndexf(3.25),
        glFogCoordf(1.75);
    EACH(unit, GL_TEXTURE0, GL_TEXTURE1) glMultiTexCoord4f(unit, 1.25, 2, 3, 4);
    glEdgeFlag(false), glVertexAttrib4f(1, 1.25, 2, 3, 4);
    glViewport(1, 2, 30, 40), glDepthRange(.25, .75), glRasterPos3f(.25, .25, -.25);
    EACH(plane, GL_CLIP_PLANE0, GL_CLIP_PLANE5) glClipPlane(plane, (GLdouble[]){1, 2, 3, 4.25});
    EACH(light, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7) EACH_OF(name, LIGHT_SETTINGS) glLightfv(light, name,
                                                                                         FLOATS(.25, .125, 1, 0));
    EACH_OF(name, MATERIAL_SETTINGS) glMaterialfv(GL_FRONT_AND_BACK, name, color);
    EACH(name, GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE) glLightModelfv(name,
                                                                                                            color);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glColorMaterial(GL_BACK, GL_EMISSION), glShadeModel(GL_FLAT), glMatrixMode(GL_PROJECTION);
    glMapGrid1f(3, .25, 2), glMapGrid2f(4, .25, 2, 5, 3, 4.25);
    EACH_OF(map, CURVES) glEnable(map);
    EACH_OF(map, SURFACES) glEnable(map);
}

static inline void change_fragment_state(void) {
    const GLfloat *color = FLOATS(.25, .5, .75, .125);
    EACH(name, GL_FOG_COLOR, GL_FOG_INDEX, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END) glFogfv(name, color);
    glFogi(GL_FOG_MODE, GL_LINEAR), glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    EACH(name, GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_DISTANCE_ATTENUATION)
        glPointParameterfv(name, FLOATS(2.25, 3, 4));
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    glPointSize(2.75), glLineWidth(3.25), glLineStipple(3, 0x8421), glCullFace(GL_FRONT), glFrontFace(GL_CW);
    glPolygonMode(GL_FRONT, GL_LINE), glPolygonMode(GL_BACK, GL_POINT), glPolygonOffset(1.25, -2.75);
    glSampleCoverage(.25, true), glScissor(3, 4, 50, 60), glAlphaFunc(GL_LESS, .25), glDepthFunc(GL_GEQUAL);
    glStencilFuncSeparate(GL_FRONT, GL_LESS, 3, 7), glStencilFuncSeparate(GL_BACK, GL_EQUAL, 4, 15);
    glStencilOpSeparate(GL_FRONT, GL_INCR, GL_DECR, GL_ZERO), glStencilOpSeparate(GL_BACK, GL_INVERT, GL_ZERO, GL_INCR);
    glStencilMaskSeparate(GL_FRONT, 5), glStencilMaskSeparate(GL_BACK, 6);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_DST_ALPHA, GL_SRC_COLOR, GL_DST_COLOR),
        glBlendEquationSeparate(GL_MIN, GL_MAX);
    glBlendColor(.25, .5, .75, 1), glLogicOp(GL_XOR), glDrawBuffer(GL_FRONT), glReadBuffer(GL_FRONT);
    glIndexMask(9), glColorMask(0, 1, 0, 1), glDepthMask(false);
    glClearColor(.25, .5, .75, 1), glClearIndex(2), glClearDepth(.25), glClearStencil(7),
        glClearAccum(-.25, .5, .75, 1);
    EACH_OF(name, TRANSFER_SETTINGS) glPixelTransferf(name, 2);
    glPixelZoom(1.25, -2);
}

/* All that glPushAttrib can save. Texture unit 0 keeps its default textures, and unit 1 gets new ones. */
static inline void change_server_state(void) {
    change_vertex_state();
    change_fragment_state();
    EACH_OF(name, SWITCHES) (glIsEnabled(name) ? glDisable : glEnable)(name);
    /* Mesa copies the colour to the material only when it is given. */
    glColor4f(.5, .25, .125, .5);
    EACH_OF(name, HINTS) glHint(name, GL_NICEST);
    glListBase(12);
    change_texture_unit(0);
    glActiveTexture(GL_TEXTURE1);
    change_texture_unit(1);
}

/* All that glPushClientAttrib can save. */
static inline void change_client_state(void) {
    EACH_OF(name, STORE_SETTINGS) glPixelStorei(name, 2);
    glClientActiveTexture(GL_TEXTURE1);
    EACH_OF(name, ARRAYS) glEnableClientState(name);
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2), glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3);
    glVertexPointer(2, GL_SHORT, 4, NULL), glNormalPointer(GL_BYTE, 8, NULL), glFogCoordPointer(GL_DOUBLE, 16, NULL);
    glColorPointer(3, GL_UNSIGNED_BYTE, 12, NULL), glSecondaryColorPointer(3, GL_INT, 20, NULL);
    glIndexPointer(GL_SHORT, 24, NULL), glTexCoordPointer(1, GL_INT, 28, NULL), glEdgeFlagPointer(32, NULL);
    glVertexAttribPointer(1, 3, GL_SHORT, true, 36, NULL), glEnableVertexAttribArray(1);
}
