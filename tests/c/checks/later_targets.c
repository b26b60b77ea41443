/* What OpenGL 3 added to textures and framebuffers and OpenGL ES 3.0 lacks: it works, or gives an error. */
#include "../build_program.h"
#include "../framebuffers.h"

static bool has(const char *extension) { return strstr((const char *)glGetString(GL_EXTENSIONS), extension); }

/* Such a driver keeps its features when the layer reports only OpenGL 2.1. */
static bool is_on_desktop_gl(void) { return has("GL_EXT_gpu_shader4"); }

static void layers(void) {
    GLubyte texels[3][4][4] = {0};
    glBindTexture(GL_TEXTURE_2D_ARRAY, 1), glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, 2, 2, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBindFramebuffer(GL_FRAMEBUFFER, 1), glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 1);
    glClearBufferfv(GL_COLOR, 0, (GLfloat[]){1, 0, 0, 1}), glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    /* The next level has as many layers, each a texel. */
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    CHECK(texels[0][0][0] == 0 && texels[0][1][0] == 255 && texels[0][2][0] == 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0);
    if (!is_on_desktop_gl()) return CHECK_ERROR(GL_INVALID_OPERATION);
    glClearBufferfv(GL_COLOR, 0, (GLfloat[]){0, 1, 0, 1}), glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    CHECK(texels[0][0][1] == 255 && texels[2][3][1] == 255);
}

static void samples(void) {
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 2);
    if (!has("GL_ARB_texture_multisample")) return CHECK_ERROR(GL_INVALID_ENUM);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, SIZE, SIZE, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D_MULTISAMPLE, GL_TEXTURE_MIN_FILTER, GL_NEAREST), CHECK_ERROR(GL_INVALID_ENUM);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE, 2, 0), glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SAMPLE_MASK), glSampleMaski(0, 1), glRectf(-1, -1, 1, 1), glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0), glDisable(GL_SAMPLE_MASK), CHECK_PIXEL(9, 9, 64, 64, 64);
}

static void each_draw_buffer(void) {
    new_framebuffer(GL_RGBA8, 0, 0), attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}), glColor3f(0.25f, 0.25f, 0.25f), glRectf(-1, -1, 1, 1);
    glPushAttrib(GL_COLOR_BUFFER_BIT), glEnablei(GL_BLEND, 1);
    if (!has("GL_EXT_draw_buffers2")) return CHECK_ERROR(GL_INVALID_OPERATION);
    glBlendFunc(GL_ONE, GL_ONE), glColorMaski(0, 0, 1, 1, 1), glColor3f(0.5f, 0.5f, 0.5f), glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(9, 9, 64, 128, 128), glReadBuffer(GL_COLOR_ATTACHMENT1), CHECK_PIXEL(9, 9, 191, 191, 191);
    CHECK(glIsEnabledi(GL_BLEND, 1) && !glIsEnabled(GL_BLEND)), glPopAttrib(), CHECK(!glIsEnabledi(GL_BLEND, 1));
}

static float drawn_red(void) {
    GLfloat pixel[4];
    glColor3f(3, 0, 0), glRectf(-1, -1, 1, 1), glReadPixels(9, 9, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    return pixel[0];
}

static void clamping(void) {
    new_framebuffer(GL_RGBA32F, 0, 0), CHECK(drawn_red() == 1);
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FIXED_ONLY), CHECK(drawn_red() == 3);
    glPushAttrib(GL_ENABLE_BIT), glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE), CHECK(drawn_red() == 1);
    glPopAttrib(), CHECK(drawn_red() == 3), glClampColor(GL_CLAMP_READ_COLOR, GL_TRUE), CHECK(drawn_red() == 1);
}

/* The layer has units of its own among the program's, one of which holds the bitmap. */
static void every_unit(void) {
    GLint units;
    GLuint program = build_program(NULL, "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0.0)); }");
    glGetIntegerv(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, &units), CHECK(units >= (has("GL_ARB_compatibility") ? 48 : 16));
    for (int unit = 0; unit < units; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit), glBindTexture(GL_TEXTURE_2D, 100 + unit);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[4]){5 * unit});
    }
    glActiveTexture(GL_TEXTURE0 + units), CHECK_ERROR(GL_INVALID_ENUM), glUseProgram(program), glWindowPos2i(0, 0);
    for (int unit = 0; unit < units; unit++) {
        glUniform1i(glGetUniformLocation(program, "image"), unit), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){128});
        CHECK_PIXEL(0, 0, 5 * unit, 0, 0);
    }
    glUseProgram(0), glActiveTexture(GL_TEXTURE0);
}

static void buffer_texture(void) {
    glBindTexture(GL_TEXTURE_BUFFER, 3);
    if (!has("GL_ARB_texture_buffer_object")) return CHECK_ERROR(GL_INVALID_ENUM);
    glBindBuffer(GL_TEXTURE_BUFFER, 1), glBufferData(GL_TEXTURE_BUFFER, 4, (GLubyte[]){0, 0, 40, 200}, GL_DYNAMIC_DRAW);
    const char *in_140 = "#version 140\nuniform samplerBuffer texels; out vec4 colour;"
                         "void main() { colour = texelFetch(texels, 1).rgab; }";
    const char *in_120 = "#version 120\n#extension GL_EXT_gpu_shader4 : require\nuniform samplerBuffer texels;"
                         "void main() { gl_FragColor = texelFetchBuffer(texels, 1).rgab; }";
    glUseProgram(build_program(NULL, has("GL_ARB_compatibility") ? in_140 : in_120));
    glTexBuffer(GL_TEXTURE_BUFFER, GL_LUMINANCE8_ALPHA8, 1), glRectf(-1, -1, 1, 1), CHECK_PIXEL(9, 9, 40, 40, 200);
    /* Two draws that could be one batch, with only the buffer's contents changed between them. */
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RG8, 1), glRectf(-1, -1, 0, 1), glBufferSubData(GL_TEXTURE_BUFFER, 2, 1, (GLubyte[]){90});
    glRectf(0, -1, 1, 1), CHECK_PIXEL(9, 9, 40, 200, 255), CHECK_PIXEL(99, 9, 90, 200, 255), glUseProgram(0);
}

static void storage_for_a_cube_of_depths(void) {
    GLint width = -1;
    bool is_offered = is_on_desktop_gl();
    glBindTexture(GL_TEXTURE_CUBE_MAP, 90), glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_DEPTH_COMPONENT16, 4, 4);
    CHECK_ERROR(is_offered ? GL_NO_ERROR : GL_INVALID_OPERATION);
    glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_TEXTURE_WIDTH, &width), CHECK(width == (is_offered ? 4 : 0));
}

int main(void) {
    open_window(), every_unit(), buffer_texture(), layers(), samples(), each_draw_buffer(), storage_for_a_cube_of_depths();
    if (has("GL_ARB_color_buffer_float")) clamping();
    CHECK_ERROR(GL_NO_ERROR);
}
