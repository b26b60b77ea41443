/* Images come back as they went in, by upload, by copy or as mipmaps, whichever of those the driver does itself. */
#include "scene.h"

static GLfloat got[600 * 8][4];

#define CHECK_NEAR(value, expected, tolerance) CHECK(fabs((value) - (expected)) <= (tolerance))

static void bind_new(GLenum target) {
    static GLuint last;
    glBindTexture(target, ++last);
}

static void check_noise(GLenum image, int level, int texels, int skipped) {
    glGetTexImage(image, level, GL_RGBA, GL_FLOAT, got);
    const GLubyte *bytes = noise();
    for (int i = 0; i < texels; i++) CHECK_NEAR(got[i][0], bytes[skipped + 4 * i] / 255., .002);
}

/* No texture here is complete. */
static void reading(void) {
    EACH(format, GL_RGB8, GL_INTENSITY8, GL_SRGB8, GL_RGB12, GL_LUMINANCE16, GL_RGBA16, GL_RGB16F, GL_RGBA32F) {
        bind_new(GL_TEXTURE_1D), glTexImage1D(GL_TEXTURE_1D, 1, format, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        check_noise(GL_TEXTURE_1D, 1, 5, 0);
        bind_new(GL_TEXTURE_RECTANGLE), glTexImage2D(GL_TEXTURE_RECTANGLE, 0, format, 3, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        check_noise(GL_TEXTURE_RECTANGLE, 0, 15, 0);
        bind_new(GL_TEXTURE_3D), glTexImage3D(GL_TEXTURE_3D, 2, format, 3, 2, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        check_noise(GL_TEXTURE_3D, 2, 18, 0);
        bind_new(GL_TEXTURE_CUBE_MAP);
        for (int face = 0; face < 6; face++) {
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 1, format, 3, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise() + face);
            check_noise(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 1, 9, face);
        }
    }
    /* Wider than one pass reads, and with values that only floats hold. */
    static GLfloat floats[600 * 2][4];
    for (int i = 0; i < COUNT(floats); i++) memcpy(floats[i], FLOATS(i, -1.f / (i + 3), 1e20, 1), sizeof *floats);
    bind_new(GL_TEXTURE_2D), glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 600, 2, 0, GL_RGBA, GL_FLOAT, floats);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, got), CHECK(!memcmp(got, floats, sizeof floats));

    GLuint packed[] = {0x12345678, 0xfedcba98, 0xffffff00, 0x000000ff}, back[4];
    glTexImage2D(GL_TEXTURE_2D, 1, GL_DEPTH24_STENCIL8, 2, 2, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, packed);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, back);
    for (int i = 0; i < 4; i++) CHECK((GLubyte)back[i] == (GLubyte)packed[i]), CHECK_NEAR((double)back[i], packed[i], 1024);
}

static void copying(void) {
    glClearColor(.2, .4, .6, .8), glClearDepth(.25), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST), glScissor(11, 21, 1, 1);
    glClearColor(.6, 1, 0, .4), glClearDepth(.75), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    /* None of this may touch a copy. */
    glColorMask(0, 0, 0, 0), glDepthMask(0), glEnable(GL_DEPTH_TEST), glDepthFunc(GL_NEVER);
    bind_new(GL_TEXTURE_2D);
    EACH(format, GL_RGBA8, GL_LUMINANCE8_ALPHA8, GL_RGBA16, GL_LUMINANCE16_ALPHA16, GL_SRGB8_ALPHA8, GL_RGBA16F, GL_RGBA32F) {
        glCopyTexImage2D(GL_TEXTURE_2D, 1, format, 10, 20, 2, 2, 0);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 1, 1, 0, 11, 21, 1, 1);
        glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_FLOAT, got);
        for (int i = 0; i < 4; i++) CHECK_NEAR(got[i][0], i % 2 ? .6 : .2, .005), CHECK_NEAR(got[i][3], i % 2 ? .4 : .8, .005);
    }
    EACH(format, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32, GL_DEPTH24_STENCIL8) {
        glCopyTexImage2D(GL_TEXTURE_2D, 0, format, 10, 20, 2, 2, 0);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 11, 21, 1, 1);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, got);
        for (int i = 0; i < 4; i++) CHECK_NEAR(got[0][i], i % 2 ? .75 : .25, .0001);
    }
    glColorMask(1, 1, 1, 1), glDepthMask(1), glDisable(GL_DEPTH_TEST), glDisable(GL_SCISSOR_TEST);
}

static void mipmaps(void) {
    const GLfloat values[] = {0, .2, .4, 1, .2, .4, .8, .6, 1, 1, 0, 0, 1, 1, 0, .4};
    EACH(format, GL_LUMINANCE8, GL_LUMINANCE16, GL_RGB16F, GL_RGBA32F, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24) {
        GLenum layout = format == GL_DEPTH_COMPONENT16 || format == GL_DEPTH_COMPONENT24 ? GL_DEPTH_COMPONENT : GL_RED;
        bind_new(GL_TEXTURE_2D), glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, layout, GL_FLOAT, values);
        glGetTexImage(GL_TEXTURE_2D, 1, layout, GL_FLOAT, got);
        for (int i = 0; i < 4; i++) CHECK_NEAR(got[0][i], FLOATS(.2, .7, 1, .1)[i], .01);
        glGetTexImage(GL_TEXTURE_2D, 2, layout, GL_FLOAT, got), CHECK_NEAR(got[0][0], .5, .01);
    }
    bind_new(GL_TEXTURE_3D), glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA32F, 2, 2, 2, 0, GL_RED, GL_FLOAT, values);
    glGenerateMipmap(GL_TEXTURE_3D);
    glGetTexImage(GL_TEXTURE_3D, 1, GL_RED, GL_FLOAT, got), CHECK_NEAR(got[0][0], .45, .01);
    bind_new(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA32F, 2, 2, 0, GL_RED, GL_FLOAT, values + 2 * face);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    glGetTexImage(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 1, GL_RED, GL_FLOAT, got), CHECK_NEAR(got[0][0], .85, .01);
}

static void compressed(void) {
    const GLubyte red[] = {0x00, 0xf8, 0, 0, 0, 0, 0, 0, 0x00, 0xf8, 0, 0, 0, 0, 0, 0};
    const GLenum dxt1 = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
    GLubyte back[16];
    glEnable(GL_TEXTURE_2D);
    /* Blocks first, and then what ES allows no compressed image: mipmaps, plain texels and a part of a block. */
    bind_new(GL_TEXTURE_2D), glCompressedTexImage2D(GL_TEXTURE_2D, 0, dxt1, 8, 4, 0, 16, red);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, got), CHECK(got[31][0] == 1 && got[31][1] == 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    textured_square(0, 500), CHECK_PIXEL(9, 9, 255, 0, 0);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, back), CHECK(!memcmp(back, red, 16));
    glTexImage2D(GL_TEXTURE_2D, 3, dxt1, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\0\377\0\377");
    textured_square(0, 500), CHECK_PIXEL(9, 9, 0, 255, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 3, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\0\377\0\10");
    textured_square(0, 500), CHECK_PIXEL(9, 9, 0, 0, 0);
    bind_new(GL_TEXTURE_2D), set_filters(GL_TEXTURE_2D, GL_NEAREST);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, dxt1, 7, 3, 0, 16, red);
    textured_square(0, 1), CHECK_PIXEL(9, 9, 255, 0, 0);
}

static void attaching_incomplete_textures(void) {
    GLuint texture, framebuffer;
    glGenTextures(1, &texture), glBindTexture(GL_TEXTURE_CUBE_MAP, texture);
    glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_Y, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_CUBE_MAP_POSITIVE_Y, texture, 0);
    glClearColor(0, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), CHECK_PIXEL(7, 7, 0, 255, 255);
    GLint width;
    glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_TEXTURE_WIDTH, &width), CHECK(width == 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

/* The texture that is drawn to is also sampled, which is well defined where no channel is both read and written. */
static void feedback_loop(void) {
    GLuint texture, framebuffer;
    glGenTextures(1, &texture), glBindTexture(GL_TEXTURE_2D, texture), set_filters(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\100\0\0\377\200\0\0\377");
    glUseProgram(build_program(NULL, "uniform sampler2D s; void main() { gl_FragColor = texture2D(s, gl_TexCoord[0].st).rrga; }"));
    textured_square(0, 1), CHECK_PIXEL(9, 9, 64, 64, 0);
    glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glViewport(0, 0, 2, 1), glColorMask(0, 1, 0, 0), textured_square(0, 1), glColorMask(1, 1, 1, 1);
    CHECK_PIXEL(0, 0, 64, 64, 0), CHECK_PIXEL(1, 0, 128, 128, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0), glViewport(0, 0, SIZE, SIZE);
    textured_square(0, 1), CHECK_PIXEL(9, 9, 64, 64, 64);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 0, 1, 1), CHECK_PIXEL(0, 0, 128, 128, 0);
}

int main(void) {
    open_window();
    reading();
    copying();
    mipmaps();
    compressed();
    attaching_incomplete_textures();
    feedback_loop();
    CHECK_ERROR(GL_NO_ERROR);
}
