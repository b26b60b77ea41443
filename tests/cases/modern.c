/* Programs of 2005 to 2015, which mix the fixed pipeline with later features. */
// version: 3.3
#include "cases.h"

static void require(const char *name) { EXPECT(strstr((const char *)glGetString(GL_EXTENSIONS), name), "no %s", name); }
static void fill(void) { glRecti(0, 0, SIDE, SIDE); }

static void fixed_function_in_a_3_2_compatibility_context(void) {
    open_window(), enter(versioned_context(NULL, 3, 2, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB));
    glColor3f(0, 1, 0), fill(), expect_pixel(9, 9, GREEN);
}

static void extensions_by_index(void) {
    GLint count = 0;
    open_window(), glGetIntegerv(GL_NUM_EXTENSIONS, &count), expect_no_error();
    EXPECT(count > 0 && glGetStringi(GL_EXTENSIONS, count - 1), "%d extensions", count);
}

static void glsl_130_reads_fixed_state(void) {
    open_window(), use_shaders("#version 130\nflat out int green; void main() { green = 1 << 0; gl_Position = ftransform(); }",
                               "#version 130\nflat in int green; void main() { gl_FragColor = gl_Fog.color + vec4(0, green, 0, 1); }");
    fill(), expect_pixel(9, 9, GREEN);
}

static void glsl_es_100(void) {
    open_window(), use_shaders("#version 100\nattribute vec4 place; void main() { gl_Position = place; }",
                               "#version 100\nprecision mediump float; void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
    glRecti(-1, -1, 1, 1), expect_pixel(9, 9, GREEN);
}

static void bgra_colour_array(void) {
    open_window(), require("vertex_array_bgra"), glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, (GLuint[]){BLUE, BLUE, BLUE});
    glVertexPointer(2, GL_INT, 0, (GLint[]){0, 0, 64, 0, 0, 64}), glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3), expect_pixel(9, 9, BLUE);
}

static void radial_fog(void) {
    open_window(), require("GL_NV_fog_distance"), glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_END, 20);
    glFogi(GL_FOG_DISTANCE_MODE_NV, GL_EYE_RADIAL_NV), glRecti(30, 30, 60, 60), expect_pixel(40, 40, BLACK);
}

static void matrices_without_a_mode(void) {
    open_window(), require("GL_EXT_direct_state_access"), glMatrixLoadIdentityEXT(GL_PROJECTION), glRecti(-1, -1, 1, 1), expect_pixel(50, 50, WHITE);
}

/* Toolkits make a modern context and share it with a plug-in's legacy one. */
static void core_context_samples_a_legacy_texture(void) {
    GLuint names[9], array;
    open_window(), glGenTextures(9, names), plain_texture(names[8], GREEN), glFinish();
    EXPECT(glXMakeCurrent(display, window, versioned_context(context, 3, 3, GLX_CONTEXT_CORE_PROFILE_BIT_ARB)), "no core context");
    use_shaders("#version 330\nvoid main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }",
                "#version 330\nuniform sampler2D image; out vec4 colour; void main() { colour = texture(image, vec2(0)); }");
    glBindTexture(GL_TEXTURE_2D, names[8]), glGenVertexArrays(1, &array), glBindVertexArray(array), glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_pixel(9, 9, GREEN);
}

CASES(CASE(fixed_function_in_a_3_2_compatibility_context), CASE(extensions_by_index), CASE(glsl_130_reads_fixed_state),
      CASE(glsl_es_100), CASE(bgra_colour_array), CASE(radial_fog), CASE(matrices_without_a_mode),
      CASE(core_context_samples_a_legacy_texture))
