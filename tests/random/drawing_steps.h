/* Steps that draw: immediate mode, arrays, evaluators, display lists and programs. */
#pragma once
#include "build_program.h"
#include "state_steps.h"

/* Each attribute keeps to one size: inside a primitive, Mesa does not reset what a shorter form omits. */
static void change_current_values(void) {
    CHOOSE {
        OPTION(CALL(glColor4f, real(0, 1), real(0, 1), real(0, 1), real(0, 1)))
        OPTION(CALL(glColor4ub, between(0, 255), between(0, 255), between(0, 255), 255))
        OPTION(if (!uses_pixels) CALL(glColor4f, real(-.2, 1.2), real(0, 1), real(0, 1), 1))
        OPTION(CALL(glNormal3f, real(-1, 1), real(-1, 1), real(.1, 1)))
        OPTION(CALL(glTexCoord4f, real(-.5, 1.5), real(-.5, 1.5), 0, 1))
        OPTION(CALL(glMultiTexCoord4f, GL_TEXTURE0 + between(0, 1), real(0, 1), real(0, 1), real(.1, 1), real(1, 2)))
        OPTION(CALL(glSecondaryColor3f, real(0, .5), real(0, .5), real(0, .5)))
        OPTION(CALL(glFogCoordf, real(0, 2)))
        OPTION(CALL(glEdgeFlag, chance(50)))
        OPTION(CALL(glVertexAttrib3f, 1, real(0, 1), real(0, 1), real(0, 1)))
    }
}

enum { CORNERS = 8 };

/* Corners of a flat, convex shape, in an order that keeps every quad and polygon of `mode` convex. */
static void make_corners(GLenum mode, float corners[CORNERS][3]) {
    float x = real(-.4, .4), y = real(-.4, .4), z = real(-.5, .5), slope = real(-.3, .3), radius = real(.4, .9);
    float start = real(0, 6), turn = chance(50) ? .77 : -.77;
    for (int i = 0; i < CORNERS; i++) {
        int place = mode == GL_QUAD_STRIP || mode == GL_TRIANGLE_STRIP ? (i % 2 ? -1 - i / 2 : i / 2) : i;
        corners[i][0] = x + radius * cosf(start + place * turn);
        corners[i][1] = y + radius * sinf(start + place * turn);
        corners[i][2] = z + slope * corners[i][0];
    }
}

/* Mesa heeds edge flags in strips and fans. */
static void show_edges_unless_separate(GLenum mode) {
    if (mode == GL_TRIANGLE_STRIP || mode == GL_TRIANGLE_FAN || mode == GL_QUAD_STRIP) glEdgeFlag(true);
}

static GLenum choose_primitive(void) {
    GLenum mode = valid_from(PRIMITIVES);
    /* In softpipe, points and lines may face the back. */
    if (mode < GL_TRIANGLES) {
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, false);
        glDisable(GL_VERTEX_PROGRAM_TWO_SIDE), glDisable(GL_STENCIL_TEST);
    }
    if (mode != GL_POINTS) glDisable(GL_POINT_SPRITE);
    return mode;
}

/* Mesa breaks a loop or a polygon where an attribute first appears, so there all of them appear at the start. */
static void begin(GLenum mode) {
    if (!is_mesa()) return CALL(glBegin, mode);
    GLfloat color[4], secondary[4], normal[3], fog, generic[4], coords[2][4];
    GLint active = integer_of(GL_ACTIVE_TEXTURE), edge = integer_of(GL_EDGE_FLAG);
    glGetFloatv(GL_CURRENT_COLOR, color), glGetFloatv(GL_CURRENT_SECONDARY_COLOR, secondary);
    glGetFloatv(GL_CURRENT_NORMAL, normal), glGetFloatv(GL_CURRENT_FOG_COORD, &fog);
    glGetVertexAttribfv(1, GL_CURRENT_VERTEX_ATTRIB, generic);
    for (int unit = 0; unit < 2; unit++)
        glActiveTexture(GL_TEXTURE0 + unit), glGetFloatv(GL_CURRENT_TEXTURE_COORDS, coords[unit]);
    glActiveTexture(active);
    CALL(glBegin, mode);
    glColor4fv(color), glSecondaryColor3fv(secondary), glNormal3fv(normal), glFogCoordf(fog), glEdgeFlag(edge);
    glVertexAttrib3fv(1, generic), glTexCoord4fv(coords[0]), glMultiTexCoord4fv(GL_TEXTURE1, coords[1]);
}

static void draw_immediately(void) {
    GLenum mode = choose_primitive();
    float corners[CORNERS][3];
    make_corners(mode, corners);
    /* A material that first appears also garbles Mesa's other attributes. */
    bool varies = chance(70), changes_material = !varies && chance(50) && mode != GL_LINE_LOOP && mode != GL_POLYGON;
    is_in_primitive = true;
    begin(mode);
    for (int i = 0, count = between(2, CORNERS); i < count; i++) {
        if (varies) change_current_values();
        if (changes_material) change_material();
        if (chance(percent_invalid / 4)) CALL(glShadeModel, GL_FLAT);
        show_edges_unless_separate(mode);
        CALL(glVertex3f, corners[i][0], corners[i][1], corners[i][2]);
    }
    is_in_primitive = false;
    CALL(glEnd);
}

/* Arrays outlive their step, so they have memory of their own. */
static struct {
    float corners[CORNERS][3], floats[CORNERS * 8];
    GLubyte bytes[CORNERS * 32], flags[CORNERS];
} arrays;

static void change_arrays(void) {
    CHOOSE {
        OPTION(CALL(glColorPointer, be_invalid() ? 2 : between(3, 4), ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT),
                    between(0, 2) * 8, (void *)arrays.bytes);
               CALL(glEnableClientState, GL_COLOR_ARRAY))
        OPTION(CALL(glNormalPointer, ONE_OF(GL_FLOAT), between(0, 1) * 16, (void *)arrays.floats);
               CALL(glEnableClientState, GL_NORMAL_ARRAY))
        OPTION(CALL(glTexCoordPointer, be_invalid() ? 5 : between(1, 3), ONE_OF(GL_FLOAT), 0, (void *)arrays.floats);
               CALL(glEnableClientState, GL_TEXTURE_COORD_ARRAY))
        OPTION(CALL(glEnableClientState, ONE_OF(GL_EDGE_FLAG_ARRAY, GL_FOG_COORD_ARRAY, GL_SECONDARY_COLOR_ARRAY)))
        OPTION(CALL(glDisableClientState, from(ARRAYS)))
        OPTION(CALL(glClientActiveTexture, ONE_OF(GL_TEXTURE0, GL_TEXTURE1)))
    }
}

/* Gives every array somewhere to point, so that any of them can be enabled. */
static void reset_arrays(void) {
    for (int i = 0; i < COUNT(arrays.floats); i++) arrays.floats[i] = real(.1, 1);
    for (int i = 0; i < COUNT(arrays.bytes); i++) arrays.bytes[i] = random_bits();
    for (int i = 0; i < CORNERS; i++) arrays.flags[i] = chance(60);
    glColorPointer(4, GL_FLOAT, 0, arrays.floats);
    glSecondaryColorPointer(3, GL_UNSIGNED_BYTE, 0, arrays.bytes);
    glNormalPointer(GL_FLOAT, 0, arrays.floats);
    glFogCoordPointer(GL_FLOAT, 0, arrays.floats);
    glEdgeFlagPointer(0, arrays.flags);
    EACH(unit, GL_TEXTURE1, GL_TEXTURE0) glClientActiveTexture(unit), glTexCoordPointer(2, GL_FLOAT, 0, arrays.floats);
}

static void draw_from_arrays(GLenum mode) {
    static const GLushort indices[CORNERS] = {0, 1, 2, 3, 4, 5, 6, 7};
    CHOOSE {
        OPTION(CALL(glDrawArrays, mode, between(0, 1) * 2, between(4, 6)))
        OPTION(CALL(glDrawElements, mode, between(4, 8), GL_UNSIGNED_SHORT, (void *)indices))
        OPTION(CALL(glDrawRangeElements, mode, 2, 7, 6, GL_UNSIGNED_SHORT, (void *)(indices + 2)))
        OPTION(glBegin(mode); for (int i = 0; i < CORNERS; i++) glArrayElement(i); CALL(glEnd))
        OPTION(CALL(glMultiDrawArrays, mode, ((GLint[]){0, 4}), ((GLsizei[]){4, 4}), 2))
    }
}

static void draw_arrays(void) {
    GLenum mode = choose_primitive();
    make_corners(mode, arrays.corners);
    bool is_in_buffer = chance(40);
    if (is_in_buffer) {
        CALL(glBindBuffer, GL_ARRAY_BUFFER, 1);
        CALL(glBufferData, GL_ARRAY_BUFFER, (int)sizeof arrays.corners, (void *)arrays.corners, GL_STREAM_DRAW);
    }
    CALL(glVertexPointer, between(2, 3), GL_FLOAT, 12, is_in_buffer ? NULL : (void *)arrays.corners);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glEnableClientState(GL_VERTEX_ARRAY);
    if (mode != GL_TRIANGLES && mode != GL_QUADS && mode != GL_POLYGON) glDisableClientState(GL_EDGE_FLAG_ARRAY);
    show_edges_unless_separate(mode);
    draw_from_arrays(mode);
}

/* The current values are undefined after arrays have supplied them, and wrong in Mesa after evaluators have. */
static void reset_current_values(void) {
    glColor4f(.9, .7, .5, .8);
    glSecondaryColor3f(.1, .2, .3);
    glNormal3f(0, 0, 1);
    glFogCoordf(.5);
    glEdgeFlag(true);
    EACH(unit, GL_TEXTURE0, GL_TEXTURE1) glMultiTexCoord4f(unit, .3, .6, 0, 1);
}

static void evaluate(void) {
    CHOOSE {
        OPTION(GLenum map = from(CURVES);
               CALL(glMap1f, map, 0, be_invalid() ? 0 : 1, 4, size_between(1, 4), reals(.2, 1)); toggle(map))
        OPTION(GLenum map = ONE_OF(GL_MAP2_COLOR_4, GL_MAP2_NORMAL, GL_MAP2_TEXTURE_COORD_2);
               CALL(glMap2f, map, 0, 1, 4, size_between(1, 3), 0, 1, 16, size_between(1, 3), reals(.2, 1)); toggle(map))
        OPTION(static const float patch[] = {-.8, -.7, .1, .7, -.8, -.2, -.7, .8, .3, .9, .6, 0};
               CALL(glMap2f, GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, patch + 0); toggle(GL_MAP2_VERTEX_3))
        OPTION(toggle(GL_AUTO_NORMAL))
        OPTION(CALL(glMapGrid1f, size_between(1, 4), real(0, .3), real(.7, 1)))
        OPTION(CALL(glMapGrid2f, size_between(2, 3), real(0, .3), 1, size_between(2, 3), 0, real(.7, 1)))
        OPTION(CALL(glEvalMesh1, ONE_OF(GL_POINT, GL_LINE), 0, between(-1, 1)); reset_current_values())
        /* Mesa outlines a filled mesh with its diagonals. */
        OPTION(CALL(glPolygonMode, GL_FRONT_AND_BACK, GL_FILL);
               CALL(glEvalMesh2, ONE_OF(GL_POINT, GL_FILL, GL_FILL), 0, 1, 0, between(-1, 1)); reset_current_values())
    }
}

static void draw(void) {
    CHOOSE {
        OPTION(draw_immediately())
        OPTION(draw_immediately())
        OPTION(draw_arrays(); reset_current_values())
        OPTION(glDisable(GL_POINT_SPRITE); CALL(glRectf, real(-1.01, 0), real(-1.01, 0), real(.01, 1), real(.01, 1)))
    }
}

static void select_drawing(void) {
    static GLuint hit[4];
    memset(hit, 0, sizeof hit);
    glSelectBuffer(COUNT(hit), hit);
    /* What a cut polygon's outline hits is up to the implementation. */
    CALL(glPolygonMode, GL_FRONT_AND_BACK, GL_FILL);
    CALL(glDisable, GL_POLYGON_OFFSET_FILL);
    CALL(glRenderMode, GL_SELECT), CALL(glPushName, 7);
    draw();
    int hits = glRenderMode(GL_RENDER);
    /* In Mesa a depth of 1 wraps round to 0. */
    if (is_mesa() && hit[2] < hit[1]) hit[2] = UINT32_MAX;
    printf("(selected) %d hits, %f to %f, name %u\n", hits, hit[1] / 4294967295., hit[2] / 4294967295., hit[3]);
}

static void load_assembly(GLenum target, const char *source) {
    CALL(glProgramStringARB, target, GL_PROGRAM_FORMAT_ASCII_ARB, (int)strlen(source), (const void *)source);
    toggle(target);
}

static void change_programs(void) {
    const char *vertex = "void main() { gl_Position = ftransform(); gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;"
        "gl_FrontColor = gl_Color.gbra; gl_BackColor = gl_LightSource[1].diffuse + .3; gl_FogFragCoord = .5;"
        "gl_FrontSecondaryColor = gl_BackSecondaryColor = gl_SecondaryColor;"
        "gl_TexCoord[0] = gl_TexCoord[1] = gl_TextureMatrix[0] * gl_MultiTexCoord0; }";
    const char *fragment = "uniform vec4 tint;"
        "void main() { gl_FragColor = gl_Color * .6 + gl_TexCoord[0] * .2 + gl_Fog.color * .1 + tint; }";
    CHOOSE {
        OPTION(printf("both stages: "); CALL(glUseProgram, (int)build_program(vertex, fragment)))
        OPTION(printf("vertex stage: "); CALL(glUseProgram, (int)build_program(vertex, NULL)))
        OPTION(printf("fragment stage: "); CALL(glUseProgram, (int)build_program(NULL, fragment)))
        OPTION(CALL(glUseProgram, be_invalid() ? 999 : 0))
        OPTION(GLint program = integer_of(GL_CURRENT_PROGRAM);
               CALL(glUniform4fv, program ? glGetUniformLocation(program, "tint") : 0, 1, reals(0, .4)))
        OPTION(toggle(ONE_OF(GL_VERTEX_PROGRAM_TWO_SIDE)))
        OPTION(load_assembly(GL_FRAGMENT_PROGRAM_ARB,
                             "!!ARBfp1.0 MAD result.color, fragment.texcoord, 0.6, program.env[1]; END"))
        OPTION(CALL(glProgramEnvParameter4fvARB, ONE_OF(GL_FRAGMENT_PROGRAM_ARB), size_between(0, 1), reals(0, .4)))
    }
}
