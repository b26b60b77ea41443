/* The formats that came with OpenGL 3: what goes in comes back, and samples as Mesa's does. */
#include "enums.h"
#include "framebuffers.h"

static void new_texture(void) {
    GLuint name;
    glGenTextures(1, &name), glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void show_sampled(const char *label) {
    glEnable(GL_TEXTURE_2D), glColor4f(1, 0.8f, 0.9f, 0.7f), glTexCoord2f(0.3f, 0.3f), glRectf(-1, -1, 1, 1), glDisable(GL_TEXTURE_2D);
    print_pixel(label, 9, 9);
}

static void show_level(GLenum name) {
    GLint value = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, name, &value), print_integers(name_of(name), &value, 1);
}

// tolerance: 0.01
static void colours(void) {
    GLfloat given[16][4], found[16][4];
    for (int i = 0; i < 16; i++) memcpy(given[i], (GLfloat[]){0.75f, -0.5f, 0.25f, 0.5f}, sizeof *given);
    EACH(format, GL_RG, GL_RG8, GL_R16, GL_RG16, GL_R16F, GL_RG32F, GL_R8_SNORM, GL_RG8_SNORM, GL_RGB8_SNORM, GL_RGBA16_SNORM,
         GL_ALPHA8_SNORM, GL_LUMINANCE8_ALPHA8_SNORM, GL_INTENSITY16_SNORM, GL_R11F_G11F_B10F, GL_RGB9_E5,
         GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_RG_RGTC2, GL_COMPRESSED_SIGNED_RG_RGTC2) {
        new_texture(), glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, GL_RGBA, GL_FLOAT, given);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, found), print_floats(name_of(format), found[5], 4);
        show_sampled("sampled"), show_level(GL_TEXTURE_RED_TYPE), print_error("error");
    }
}

static void exact_bits(void) {
    GLbyte bytes[4];
    new_texture(), glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8_SNORM, 1, 1, 0, GL_RGBA, GL_BYTE, (GLbyte[]){-127, -1, 0, 127});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_BYTE, bytes), printf("signed: %d %d %d %d\n", bytes[0], bytes[1], bytes[2], bytes[3]);
    EACH(type, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_UNSIGNED_INT_5_9_9_9_REV) {
        GLuint word = 0x7b3df1a5;
        GLfloat floats[3];
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB32F, 1, 1, 0, GL_RGB, type, &word), word = 0;
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_FLOAT, floats), print_floats(name_of(type), floats, 3);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, type, &word), printf("packed again: %x\n", word);
    }
    const GLubyte block[8] = {100, 156, 0x88, 0xc6, 0xfa, 0x11, 0x22, 0x33};
    GLubyte back[8];
    GLfloat reds[16];
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SIGNED_RED_RGTC1, 4, 4, 0, sizeof block, block);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, reds), print_floats("signed block", reds, 8);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, back), CHECK(!memcmp(block, back, sizeof block));
    struct { GLfloat depth; GLuint stencil; } pair = {0.3f, 77};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH32F_STENCIL8, 1, 1, 0, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &pair);
    pair.depth = pair.stencil = 0, glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &pair);
    CHECK(pair.depth == 0.3f && (pair.stencil & 255) == 77), show_level(GL_TEXTURE_DEPTH_TYPE);
}

static void integers(void) {
    GLint found[4];
    EACH(format, GL_R8I, GL_RG16UI, GL_RGB32I, GL_RGBA8UI, GL_RGB10_A2UI, GL_ALPHA16I_EXT, GL_LUMINANCE_ALPHA8I_EXT) {
        new_texture(), glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_BGRA_INTEGER, GL_INT, (GLint[]){70000, -300, 200, 2});
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_INT, found), print_integers(name_of(format), found, 4);
    }
    SHOW(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, found));
    SHOW(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    SHOW(glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, found));
    glTexParameterIivEXT(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLint[]){-1, 2, -3, 1 << 30});
    glGetTexParameterIivEXT(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, found), print_integers("border", found, 4);
    new_framebuffer(GL_RGBA16I, 0, 0);
    glClearBufferiv(GL_COLOR, 0, (GLint[]){-5, 300, 7, 1}), glReadPixels(1, 1, 1, 1, GL_RGBA_INTEGER, GL_INT, found);
    print_integers("cleared", found, 4);
    SHOW(glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, found));
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void swizzles(void) {
    EACH(format, GL_RGBA8, GL_RGB8, GL_R8, GL_LUMINANCE8_ALPHA8) EACH(mode, GL_MODULATE, GL_REPLACE) {
        new_texture(), glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){200, 100, 50, 150});
        glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, (GLint[]){GL_ALPHA, GL_ONE, GL_RED, GL_BLUE});
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode), show_sampled(name_of(format));
    }
    SHOW(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G, GL_RGB));
}

static void storage_and_samplers(void) {
    GLuint sampler;
    GLint value;
    new_texture(), SHOW(glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA, 2, 2)), SHOW(glTexStorage2D(GL_TEXTURE_2D, 3, GL_RGBA8, 2, 2));
    SHOW(glTexStorage2D(GL_TEXTURE_2D, 1, GL_LUMINANCE8, 2, 1));
    SHOW(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &value), SHOW_INTEGER(value);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, (GLubyte[]){40, 240}), show_sampled("own filter");
    glGenSamplers(1, &sampler), glBindSampler(0, sampler), GET_INTEGERS(GL_SAMPLER_BINDING, 1), show_sampled("the sampler's");
    SHOW(glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 1)), SHOW(glBindSampler(0, sampler + 9));
    new_texture(), glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[8]){9, 99, 199});
    show_sampled("the sampler wants mipmaps"), glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR), show_sampled("no longer");
    glDeleteSamplers(1, &sampler), show_sampled("deleted");
}

static void inverted_rows(void) {
    GLubyte rows[2][4];
    glColor3f(0, 1, 0), glRectf(-1, 0, 1, 1), glPixelStorei(GL_PACK_INVERT_MESA, 1);
    glReadPixels(0, SIZE / 2 - 1, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, rows), CHECK(rows[0][1] == 255 && rows[1][1] < 200);
}

int main(void) {
    open_window();
    colours(), exact_bits(), integers(), swizzles(), storage_and_samplers(), inverted_rows();
}
