/* Lists of enums that know their own names, so that a test can loop over them and say which one it is at. */
#pragma once
#include "harness.h"

typedef struct {
    const GLenum *values;
    unsigned count;
    const char *text;
} Enums;

#define ENUMS(...) {(const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})), #__VA_ARGS__}
#define EACH_OF(variable, list)                                                                                 \
    for (GLenum variable##_index = 0, variable;                                                                 \
         variable##_index < (list).count && (variable = enum_at(list, variable##_index), true); variable##_index++)
#define EACH(variable, ...) \
    EACH_OF(variable, ((Enums){(const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})), #__VA_ARGS__}))

/* Values beyond 16 bits share the last slot. */
static char enum_names[0x10001][48];
static GLenum last_large_value;

static inline unsigned slot_of(GLenum value) { return value < 0x10000 ? value : 0x10000; }

/* The name under which `enum_at` last gave this value. */
static inline const char *name_of(GLenum value) {
    char *name = enum_names[slot_of(value)];
    if (value >= 0x10000 && value != last_large_value) *name = 0, last_large_value = value;
    if (!*name) snprintf(name, sizeof *enum_names, "0x%x", value);
    return name;
}

static inline GLenum enum_at(Enums list, unsigned index) {
    GLenum value = list.values[index];
    /* Only small values have several names. */
    if (value > 0x8000 && value < 0x10000 && *enum_names[value] == 'G') return value;
    if (value >= 0x10000) last_large_value = value;
    const char *name = list.text;
    for (unsigned i = 0; i < index; i++) name = strchr(name, ',') + 2;
    char *slot = enum_names[slot_of(value)];
    size_t length = 0;
    for (; length + 1 < sizeof *enum_names && name[length] && name[length] != ','; length++)
        slot[length] = name[length];
    slot[length] = 0;
    return value;
}

/* For the few places where Mesa's own fault needs another way to the same result. */
static inline bool is_mesa(void) { return !strstr((const char *)glGetString(GL_VERSION), "gl-compat"); }

#define SHARED_ENUMS static const Enums __attribute__((unused))

SHARED_ENUMS PRIMITIVES = ENUMS(GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_STRIP,
    GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON);
SHARED_ENUMS COMPARISONS = ENUMS(GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS);
SHARED_ENUMS BASE_FORMATS = ENUMS(GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA);
SHARED_ENUMS TEXTURE_TARGETS = ENUMS(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP,
    GL_TEXTURE_RECTANGLE);
SHARED_ENUMS ATTRIBUTE_BITS = ENUMS(GL_CURRENT_BIT, GL_POINT_BIT, GL_LINE_BIT, GL_POLYGON_BIT, GL_POLYGON_STIPPLE_BIT,
    GL_PIXEL_MODE_BIT, GL_LIGHTING_BIT, GL_FOG_BIT, GL_DEPTH_BUFFER_BIT, GL_ACCUM_BUFFER_BIT, GL_STENCIL_BUFFER_BIT,
    GL_VIEWPORT_BIT, GL_TRANSFORM_BIT, GL_ENABLE_BIT, GL_COLOR_BUFFER_BIT, GL_HINT_BIT, GL_EVAL_BIT, GL_LIST_BIT,
    GL_TEXTURE_BIT, GL_SCISSOR_BIT, GL_MULTISAMPLE_BIT, GL_ALL_ATTRIB_BITS);
SHARED_ENUMS CURVES = ENUMS(GL_MAP1_COLOR_4, GL_MAP1_INDEX, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_1,
    GL_MAP1_TEXTURE_COORD_2, GL_MAP1_TEXTURE_COORD_3, GL_MAP1_TEXTURE_COORD_4, GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4);
SHARED_ENUMS SURFACES = ENUMS(GL_MAP2_COLOR_4, GL_MAP2_INDEX, GL_MAP2_NORMAL, GL_MAP2_TEXTURE_COORD_1,
    GL_MAP2_TEXTURE_COORD_2, GL_MAP2_TEXTURE_COORD_3, GL_MAP2_TEXTURE_COORD_4, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4);
SHARED_ENUMS PIXEL_MAPS = ENUMS(GL_PIXEL_MAP_I_TO_I, GL_PIXEL_MAP_S_TO_S, GL_PIXEL_MAP_I_TO_R, GL_PIXEL_MAP_I_TO_G,
    GL_PIXEL_MAP_I_TO_B, GL_PIXEL_MAP_I_TO_A, GL_PIXEL_MAP_R_TO_R, GL_PIXEL_MAP_G_TO_G, GL_PIXEL_MAP_B_TO_B,
    GL_PIXEL_MAP_A_TO_A);
