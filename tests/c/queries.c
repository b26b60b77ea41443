/* Reads every query of the state tables in every type, at the defaults and after a change. */
#include "state_changes.h"

static void print_state(void) {
    for (Form form = AS_BOOLEAN; form <= AS_DOUBLE; form++) {
        char *state = read_state(form);
        fputs(state, stdout);
        free(state);
    }
}

static void change_what_no_stack_saves(void) {
    const GLfloat *values = FLOATS(.25, .75, 1, 0, .75, .25, 0, 1, 1, 1, .25, .25, 0, .75, 0, 1);
    EACH_OF(map, CURVES) glMap1f(map, .25, 3, 4, 2, values);
    EACH_OF(map, SURFACES) glMap2f(map, .25, 3, 4, 2, -1, 1.75, 8, 2, values);
    EACH_OF(map, PIXEL_MAPS) glPixelMapfv(map, 4, map <= GL_PIXEL_MAP_S_TO_S ? FLOATS(3, 1, 4, 2) : values);
    EACH(mode, GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW) glMatrixMode(mode), glPushMatrix(),
        glTranslatef(.25, -.25, .125);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA8, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage2D(GL_TEXTURE_2D, 0, 3, 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_INTENSITY, 4, 2, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    static GLuint hits[7];
    static GLfloat tokens[9];
    glSelectBuffer(COUNT(hits), hits), glFeedbackBuffer(COUNT(tokens), GL_3D, tokens);
    glPushAttrib(0), glPushClientAttrib(0);
}

/* Limits differ between implementations, so each is held to the specification's minimum. */
static void check_limits(void) {
    const GLenum minimums[][2] = {
        {GL_MAX_LIGHTS, 8}, {GL_MAX_CLIP_PLANES, 6}, {GL_MAX_MODELVIEW_STACK_DEPTH, 32},
        {GL_MAX_PROJECTION_STACK_DEPTH, 2}, {GL_MAX_TEXTURE_STACK_DEPTH, 2}, {GL_SUBPIXEL_BITS, 4},
        {GL_MAX_3D_TEXTURE_SIZE, 16}, {GL_MAX_TEXTURE_SIZE, 64}, {GL_MAX_TEXTURE_LOD_BIAS, 2},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16}, {GL_MAX_PIXEL_MAP_TABLE, 32}, {GL_MAX_NAME_STACK_DEPTH, 64},
        {GL_MAX_LIST_NESTING, 64}, {GL_MAX_EVAL_ORDER, 8}, {GL_MAX_VIEWPORT_DIMS, SIZE},
            {GL_MAX_ATTRIB_STACK_DEPTH, 16},
        {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16}, {GL_ALIASED_POINT_SIZE_RANGE, 0}, {GL_SMOOTH_POINT_SIZE_RANGE, 0},
        {GL_SMOOTH_POINT_SIZE_GRANULARITY, 0}, {GL_ALIASED_LINE_WIDTH_RANGE, 0}, {GL_SMOOTH_LINE_WIDTH_RANGE, 0},
        {GL_SMOOTH_LINE_WIDTH_GRANULARITY, 0}, {GL_MAX_ELEMENTS_INDICES, 1}, {GL_MAX_ELEMENTS_VERTICES, 1},
        {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0}, {GL_COMPRESSED_TEXTURE_FORMATS, 0}, {GL_MAX_TEXTURE_UNITS, 2},
        {GL_MAX_VERTEX_ATTRIBS, 16}, {GL_MAX_VERTEX_UNIFORM_COMPONENTS, 512}, {GL_MAX_VARYING_FLOATS, 32},
        {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 2}, {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, 0},
            {GL_MAX_TEXTURE_IMAGE_UNITS, 2},
        {GL_MAX_TEXTURE_COORDS, 2}, {GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 64}, {GL_MAX_DRAW_BUFFERS, 1},
    };
    for (int i = 0; i < COUNT(minimums); i++) {
        glGetIntegerv(minimums[i][0], answer.integers);
        CHECK_ERROR(GL_NO_ERROR);
        CHECK(answer.naturals[0] >= minimums[i][1]);
    }
}

static void bad_names(void) {
    GLint *out = answer.integers;
    SHOW(glGetIntegerv(GL_LINE, out));
    SHOW(glIsEnabled(GL_FOG_MODE));
    SHOW(glGetString(GL_LINE));
    SHOW(glGetLightiv(GL_LIGHT0 + 8, GL_AMBIENT, out));
    SHOW(glGetLightiv(GL_LIGHT0, GL_EMISSION, out));
    SHOW(glGetMaterialiv(GL_FRONT_AND_BACK, GL_AMBIENT, out));
    SHOW(glGetMaterialiv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, out));
    SHOW(glGetTexEnviv(GL_TEXTURE_2D, GL_TEXTURE_ENV_MODE, out));
    SHOW(glGetTexGeniv(GL_S, GL_LINE, out));
    SHOW(glGetTexParameteriv(GL_PROXY_TEXTURE_2D, GL_TEXTURE_WRAP_S, out));
    SHOW(glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP, 0, GL_TEXTURE_WIDTH, out));
    SHOW(glGetTexLevelParameteriv(GL_TEXTURE_2D, -1, GL_TEXTURE_WIDTH, out));
    SHOW(glGetTexLevelParameteriv(GL_TEXTURE_2D, 99, GL_TEXTURE_WIDTH, out));
    SHOW(glGetClipPlane(GL_CLIP_PLANE0 + 8, answer.doubles));
    SHOW(glGetVertexAttribiv(0, GL_CURRENT_VERTEX_ATTRIB, out));
    SHOW(glGetVertexAttribiv(99, GL_VERTEX_ATTRIB_ARRAY_SIZE, out));
    SHOW(glGetPixelMapfv(GL_LINE, answer.floats));
    SHOW(glGetPointerv(GL_LINE, (void **)answer.doubles));
    SHOW(glBegin(GL_POINTS), glGetIntegerv(GL_FOG_MODE, out), glEnd());
}

int main(void) {
    open_window();
    set_masks();
    print_state();
    check_limits();
    bad_names();
    SHOW(change_what_no_stack_saves());
    SHOW(change_server_state());
    SHOW(change_client_state());
    print_state();
}
