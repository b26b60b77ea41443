/* Every query of the state tables in section 6.2, but for the limits, and a way to read them all as text. */
#pragma once
#include "enums.h"

SHARED_ENUMS SWITCHES = ENUMS(GL_NORMALIZE, GL_RESCALE_NORMAL, GL_CLIP_PLANE0, GL_CLIP_PLANE5, GL_FOG, GL_COLOR_SUM,
    GL_LIGHTING, GL_COLOR_MATERIAL, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7, GL_POINT_SMOOTH, GL_POINT_SPRITE, GL_LINE_SMOOTH,
    GL_LINE_STIPPLE, GL_CULL_FACE, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE,
    GL_POLYGON_OFFSET_FILL, GL_POLYGON_STIPPLE, GL_MULTISAMPLE, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE,
    GL_SAMPLE_COVERAGE, GL_SCISSOR_TEST, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_STENCIL_TEST_TWO_SIDE_EXT, GL_DEPTH_TEST,
    GL_BLEND, GL_DITHER, GL_INDEX_LOGIC_OP, GL_COLOR_LOGIC_OP, GL_AUTO_NORMAL, GL_VERTEX_PROGRAM_POINT_SIZE,
    GL_VERTEX_PROGRAM_TWO_SIDE, GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB);
SHARED_ENUMS UNIT_SWITCHES = ENUMS(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
    GL_TEXTURE_RECTANGLE, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q);
SHARED_ENUMS ARRAYS = ENUMS(GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_FOG_COORD_ARRAY, GL_COLOR_ARRAY,
    GL_SECONDARY_COLOR_ARRAY, GL_INDEX_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_EDGE_FLAG_ARRAY);
SHARED_ENUMS HINTS = ENUMS(GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
    GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT, GL_GENERATE_MIPMAP_HINT, GL_TEXTURE_COMPRESSION_HINT,
    GL_FRAGMENT_SHADER_DERIVATIVE_HINT);
SHARED_ENUMS STORE_SETTINGS = ENUMS(GL_UNPACK_SWAP_BYTES, GL_UNPACK_LSB_FIRST, GL_UNPACK_IMAGE_HEIGHT,
    GL_UNPACK_SKIP_IMAGES, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_ALIGNMENT,
    GL_PACK_SWAP_BYTES, GL_PACK_LSB_FIRST, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES, GL_PACK_ROW_LENGTH,
    GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_PACK_ALIGNMENT);
SHARED_ENUMS TRANSFER_SETTINGS = ENUMS(GL_MAP_COLOR, GL_MAP_STENCIL, GL_INDEX_SHIFT, GL_INDEX_OFFSET, GL_RED_SCALE,
    GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE, GL_DEPTH_SCALE, GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS,
    GL_ALPHA_BIAS, GL_DEPTH_BIAS);
SHARED_ENUMS UNIT_VALUES = ENUMS(GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_RASTER_TEXTURE_COORDS, GL_TEXTURE_MATRIX,
    GL_TEXTURE_STACK_DEPTH, GL_TEXTURE_BINDING_1D, GL_TEXTURE_BINDING_2D,
    GL_TEXTURE_BINDING_3D, GL_TEXTURE_BINDING_CUBE_MAP, GL_TEXTURE_BINDING_RECTANGLE);
SHARED_ENUMS VALUES = ENUMS(GL_CURRENT_COLOR, GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_INDEX, GL_CURRENT_NORMAL,
    GL_CURRENT_FOG_COORD, GL_CURRENT_RASTER_POSITION, GL_CURRENT_RASTER_DISTANCE, GL_CURRENT_RASTER_COLOR,
    GL_CURRENT_RASTER_SECONDARY_COLOR, GL_CURRENT_RASTER_INDEX, GL_CURRENT_RASTER_POSITION_VALID, GL_EDGE_FLAG,
    GL_CLIENT_ACTIVE_TEXTURE, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE, GL_NORMAL_ARRAY_TYPE,
    GL_NORMAL_ARRAY_STRIDE, GL_FOG_COORD_ARRAY_TYPE, GL_FOG_COORD_ARRAY_STRIDE, GL_COLOR_ARRAY_SIZE,
    GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE, GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE,
    GL_SECONDARY_COLOR_ARRAY_STRIDE, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE, GL_TEXTURE_COORD_ARRAY_SIZE,
    GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_STRIDE, GL_ARRAY_BUFFER_BINDING,
    GL_VERTEX_ARRAY_BUFFER_BINDING, GL_NORMAL_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_BUFFER_BINDING,
    GL_INDEX_ARRAY_BUFFER_BINDING, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
    GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING, GL_FOG_COORD_ARRAY_BUFFER_BINDING, GL_ELEMENT_ARRAY_BUFFER_BINDING,
    GL_MODELVIEW_MATRIX, GL_PROJECTION_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
    GL_VIEWPORT, GL_DEPTH_RANGE, GL_MODELVIEW_STACK_DEPTH, GL_PROJECTION_STACK_DEPTH, GL_MATRIX_MODE, GL_FOG_COLOR,
    GL_FOG_INDEX, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END, GL_FOG_MODE, GL_FOG_COORD_SRC, GL_SHADE_MODEL,
    GL_COLOR_MATERIAL_PARAMETER, GL_COLOR_MATERIAL_FACE, GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_LOCAL_VIEWER,
    GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_COLOR_CONTROL, GL_POINT_SIZE, GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX,
    GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_DISTANCE_ATTENUATION, GL_POINT_SPRITE_COORD_ORIGIN, GL_LINE_WIDTH,
    GL_LINE_STIPPLE_PATTERN, GL_LINE_STIPPLE_REPEAT, GL_CULL_FACE_MODE, GL_FRONT_FACE, GL_POLYGON_MODE,
    GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_OFFSET_UNITS, GL_SAMPLE_COVERAGE_VALUE, GL_SAMPLE_COVERAGE_INVERT,
    GL_ACTIVE_TEXTURE, GL_SCISSOR_BOX, GL_ALPHA_TEST_FUNC, GL_ALPHA_TEST_REF, GL_STENCIL_FUNC, GL_STENCIL_VALUE_MASK,
    GL_STENCIL_REF, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BACK_FUNC,
    GL_STENCIL_BACK_VALUE_MASK, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL,
    GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_ACTIVE_STENCIL_FACE_EXT, GL_DEPTH_FUNC, GL_BLEND_SRC, GL_BLEND_DST,
    GL_BLEND_SRC_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_RGB, GL_BLEND_DST_ALPHA, GL_BLEND_EQUATION_RGB,
    GL_BLEND_EQUATION_ALPHA, GL_BLEND_COLOR, GL_LOGIC_OP_MODE, GL_DRAW_BUFFER, GL_DRAW_BUFFER0, GL_DRAW_BUFFER1,
    GL_INDEX_WRITEMASK, GL_COLOR_WRITEMASK, GL_DEPTH_WRITEMASK, GL_STENCIL_WRITEMASK, GL_STENCIL_BACK_WRITEMASK,
    GL_COLOR_CLEAR_VALUE, GL_INDEX_CLEAR_VALUE, GL_DEPTH_CLEAR_VALUE, GL_STENCIL_CLEAR_VALUE, GL_ACCUM_CLEAR_VALUE,
    GL_PIXEL_PACK_BUFFER_BINDING, GL_PIXEL_UNPACK_BUFFER_BINDING, GL_ZOOM_X, GL_ZOOM_Y, GL_PIXEL_MAP_I_TO_I_SIZE,
    GL_PIXEL_MAP_S_TO_S_SIZE, GL_PIXEL_MAP_I_TO_R_SIZE, GL_PIXEL_MAP_I_TO_G_SIZE, GL_PIXEL_MAP_I_TO_B_SIZE,
    GL_PIXEL_MAP_I_TO_A_SIZE, GL_PIXEL_MAP_R_TO_R_SIZE, GL_PIXEL_MAP_G_TO_G_SIZE, GL_PIXEL_MAP_B_TO_B_SIZE,
    GL_PIXEL_MAP_A_TO_A_SIZE, GL_READ_BUFFER, GL_MAP1_GRID_DOMAIN, GL_MAP2_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS,
    GL_MAP2_GRID_SEGMENTS, GL_CURRENT_PROGRAM, GL_LIST_BASE, GL_LIST_INDEX, GL_LIST_MODE, GL_ATTRIB_STACK_DEPTH,
    GL_CLIENT_ATTRIB_STACK_DEPTH, GL_NAME_STACK_DEPTH, GL_RENDER_MODE, GL_SELECTION_BUFFER_SIZE,
    GL_FEEDBACK_BUFFER_SIZE, GL_FEEDBACK_BUFFER_TYPE, GL_RGBA_MODE, GL_INDEX_MODE, GL_DOUBLEBUFFER, GL_STEREO,
    GL_AUX_BUFFERS, GL_SAMPLE_BUFFERS, GL_SAMPLES, GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS, GL_ALPHA_BITS,
    GL_INDEX_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS, GL_ACCUM_RED_BITS, GL_ACCUM_GREEN_BITS, GL_ACCUM_BLUE_BITS,
    GL_ACCUM_ALPHA_BITS, GL_DRAW_FRAMEBUFFER_BINDING, GL_READ_FRAMEBUFFER_BINDING, GL_RENDERBUFFER_BINDING,
    GL_VERTEX_ARRAY_BINDING, GL_PROGRAM_ERROR_POSITION_ARB);

SHARED_ENUMS LIGHT_SETTINGS = ENUMS(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_CONSTANT_ATTENUATION,
    GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION, GL_SPOT_DIRECTION, GL_SPOT_EXPONENT, GL_SPOT_CUTOFF);
SHARED_ENUMS MATERIAL_SETTINGS = ENUMS(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS,
    GL_COLOR_INDEXES);
SHARED_ENUMS ENVIRONMENT_SETTINGS = ENUMS(GL_TEXTURE_ENV_MODE, GL_TEXTURE_ENV_COLOR, GL_COMBINE_RGB, GL_COMBINE_ALPHA,
    GL_SRC0_RGB, GL_SRC1_RGB, GL_SRC2_RGB, GL_SRC0_ALPHA, GL_SRC1_ALPHA, GL_SRC2_ALPHA, GL_OPERAND0_RGB,
    GL_OPERAND1_RGB, GL_OPERAND2_RGB, GL_OPERAND0_ALPHA, GL_OPERAND1_ALPHA, GL_OPERAND2_ALPHA, GL_RGB_SCALE,
    GL_ALPHA_SCALE);
SHARED_ENUMS TEXTURE_SETTINGS = ENUMS(GL_TEXTURE_BORDER_COLOR, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER,
    GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R, GL_TEXTURE_PRIORITY, GL_TEXTURE_RESIDENT,
    GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL, GL_TEXTURE_LOD_BIAS,
    GL_DEPTH_TEXTURE_MODE, GL_TEXTURE_COMPARE_MODE, GL_TEXTURE_COMPARE_FUNC, GL_GENERATE_MIPMAP);
SHARED_ENUMS IMAGE_VALUES = ENUMS(GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH, GL_TEXTURE_BORDER,
    GL_TEXTURE_INTERNAL_FORMAT, GL_TEXTURE_COMPRESSED);
SHARED_ENUMS ATTRIB_VALUES = ENUMS(GL_VERTEX_ATTRIB_ARRAY_ENABLED, GL_VERTEX_ATTRIB_ARRAY_SIZE,
    GL_VERTEX_ATTRIB_ARRAY_STRIDE, GL_VERTEX_ATTRIB_ARRAY_TYPE, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED,
    GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, GL_CURRENT_VERTEX_ATTRIB);

/* The type in which to ask. A getter that lacks it is skipped. */
typedef enum { AS_BOOLEAN, AS_INTEGER, AS_FLOAT, AS_DOUBLE } Form;

static union {
    GLboolean booleans[512];
    GLint integers[512];
    GLuint naturals[512];
    GLfloat floats[512];
    GLdouble doubles[512];
} answer;
enum { UNWRITTEN = 0xa5 };

/* Prints as many values as the getter wrote, so that writing too many shows too. */
static inline void print_answer(FILE *out, Form form, const char *owner, GLenum name) {
    fprintf(out, "%s %s:", owner, name_of(name));
    int size = (int[]){1, 4, 4, 8}[form];
    for (int i = 0; i < 256 && memcmp(answer.booleans + i * size, "\xa5\xa5\xa5\xa5\xa5\xa5\xa5\xa5", size); i++) {
        if (form == AS_BOOLEAN) fprintf(out, " %d", answer.booleans[i]);
        /* A colour that is spread over the integers is only as exact as a float. */
        else if (form == AS_INTEGER) fprintf(out, labs(answer.integers[i]) > 1 << 24 ? " %d.0" : " %d",
                                             answer.integers[i]);
        else {
            double value = form == AS_FLOAT ? answer.floats[i] : answer.doubles[i];
            fprintf(out, value == rint(value) && fabs(value) > 200 ? " %.0f" : " %.4f", fabs(value) < 5e-5 ? 0 : value);
        }
    }
    GLenum error = glGetError();
    fprintf(out, " %s\n", error ? error_name(error) : "");
}

#define READ_AS(wanted, member, getter, owner, name, ...)                                             \
    (form == wanted ? (memset(&answer, UNWRITTEN, sizeof answer), getter(__VA_ARGS__, answer.member), \
                       print_answer(out, form, owner, name))                                          \
                    : (void)0)
#define READ(getter, owner, name, ...)                                    \
    (READ_AS(AS_INTEGER, integers, getter##iv, owner, name, __VA_ARGS__), \
     READ_AS(AS_FLOAT, floats, getter##fv, owner, name, __VA_ARGS__))

static inline void read_values(FILE *out, Form form, const char *owner, Enums names) {
    EACH_OF(name, names) {
        READ_AS(AS_BOOLEAN, booleans, glGetBooleanv, owner, name, name);
        /* Mesa spreads a matrix over the integers as if it were a colour. */
        if (!strstr(name_of(name), "_MATRIX")) READ_AS(AS_INTEGER, integers, glGetIntegerv, owner, name, name);
        READ_AS(AS_FLOAT, floats, glGetFloatv, owner, name, name);
        READ_AS(AS_DOUBLE, doubles, glGetDoublev, owner, name, name);
    }
}

static inline void read_switches(FILE *out, Form form, const char *owner, Enums names) {
    read_values(out, form, owner, names);
    if (form == AS_BOOLEAN) EACH_OF(name, names) fprintf(out, "glIsEnabled %s: %d\n", name_of(name), glIsEnabled(name));
}

static inline void read_unit(FILE *out, Form form, GLenum unit) {
    char owner[100];
    glActiveTexture(unit);
    read_switches(out, form, name_of(unit), UNIT_SWITCHES);
    read_values(out, form, name_of(unit), UNIT_VALUES);
    EACH_OF(name, ENVIRONMENT_SETTINGS) READ(glGetTexEnv, name_of(unit), name, GL_TEXTURE_ENV, name);
    EACH(name, GL_TEXTURE_LOD_BIAS) READ(glGetTexEnv, name_of(unit), name, GL_TEXTURE_FILTER_CONTROL, name);
    EACH(name, GL_COORD_REPLACE) READ(glGetTexEnv, name_of(unit), name, GL_POINT_SPRITE, name);
    EACH(coord, GL_S, GL_T, GL_R, GL_Q) EACH(name, GL_TEXTURE_GEN_MODE, GL_OBJECT_PLANE, GL_EYE_PLANE) {
        snprintf(owner, sizeof owner, "%s %s", name_of(unit), name_of(coord));
        READ(glGetTexGen, owner, name, coord, name);
        READ_AS(AS_DOUBLE, doubles, glGetTexGendv, owner, name, coord, name);
    }
    EACH_OF(target, TEXTURE_TARGETS) {
        snprintf(owner, sizeof owner, "%s %s", name_of(unit), name_of(target));
        EACH_OF(name, TEXTURE_SETTINGS) READ(glGetTexParameter, owner, name, target, name);
        GLenum image = target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_NEGATIVE_Y : target;
        EACH_OF(name, IMAGE_VALUES) READ(glGetTexLevelParameter, owner, name, image, 0, name);
    }
}

static inline void read_maps(FILE *out, Form form, Enums targets) {
    read_switches(out, form, "glGet", targets);
    EACH_OF(target, targets) EACH(name, GL_ORDER, GL_DOMAIN, GL_COEFF) {
        READ(glGetMap, name_of(target), name, target, name);
        READ_AS(AS_DOUBLE, doubles, glGetMapdv, name_of(target), name, target, name);
    }
}

/* Mesa's masks do not start as all ones. */
static inline void set_masks(void) { glStencilFunc(GL_ALWAYS, 0, 255), glStencilMask(255), glIndexMask(255); }

/* All the state, a line for each query. The caller frees it. No list may be open, and no pack buffer bound. */
static inline char *read_state(Form form) {
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    read_switches(out, form, "glGet", SWITCHES);
    read_switches(out, form, "glGet", ARRAYS);
    const Enums *tables[] = {&VALUES, &HINTS, &STORE_SETTINGS, &TRANSFER_SETTINGS};
    for (int i = 0; i < COUNT(tables); i++) read_values(out, form, "glGet", *tables[i]);
    EACH(light, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7)
        EACH_OF(name, LIGHT_SETTINGS) READ(glGetLight, name_of(light), name, light, name);
    EACH(face, GL_FRONT, GL_BACK) EACH_OF(name, MATERIAL_SETTINGS) READ(glGetMaterial, name_of(face), name, face, name);
    EACH(plane, GL_CLIP_PLANE0, GL_CLIP_PLANE5) {
        memset(&answer, UNWRITTEN, sizeof answer);
        glGetClipPlane(plane, answer.doubles);
        print_answer(out, AS_DOUBLE, "glGetClipPlane", plane);
    }
    EACH_OF(name, ATTRIB_VALUES) {
        READ(glGetVertexAttrib, "attribute 1", name, 1, name);
        READ_AS(AS_DOUBLE, doubles, glGetVertexAttribdv, "attribute 1", name, 1, name);
    }
    EACH_OF(map, PIXEL_MAPS) {
        READ_AS(AS_FLOAT, floats, glGetPixelMapfv, "glGetPixelMap", map, map);
        if (map > GL_PIXEL_MAP_S_TO_S) READ_AS(AS_INTEGER, naturals, glGetPixelMapuiv, "glGetPixelMap", map, map);
    }
    read_maps(out, form, CURVES);
    read_maps(out, form, SURFACES);
    GLint active;
    glGetIntegerv(GL_ACTIVE_TEXTURE, &active);
    EACH(unit, GL_TEXTURE0, GL_TEXTURE1) read_unit(out, form, unit);
    glActiveTexture(GL_TEXTURE0);
    /* Mesa gives this one for unit 0 whichever is active. */
    read_values(out, form, "glGet", (Enums)ENUMS(GL_TRANSPOSE_TEXTURE_MATRIX));
    glActiveTexture(active);
    fclose(out);
    return text;
}

/* Prints the lines of the state that are not as in `before`, which `read_state` gave. */
static inline void print_state_changes(Form form, const char *before) {
    char *now = read_state(form);
    for (const char *line = now; *line; line = strchr(line, '\n') + 1, before = strchr(before, '\n') + 1) {
        int length = strcspn(line, "\n") + 1;
        if (strncmp(line, before, length)) printf("%.*s", length, line);
    }
    free(now);
}
