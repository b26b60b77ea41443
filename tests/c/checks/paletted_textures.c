/* EXT_paletted_texture and EXT_shared_texture_palette, which Mesa lacks. */
#include "scene.h"

static const GLubyte COLORS[4][4] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 0, 255}};

static void set_palette(GLenum target, GLenum format, int width, int first) {
    glColorTableEXT(target, format, width, GL_RGBA, GL_UNSIGNED_BYTE, COLORS[first]);
}

static GLint palette_value(GLenum target, GLenum name) {
    GLint value = -1;
    glGetColorTableParameterivEXT(target, name, &value);
    return value;
}

static void draw(void) { textured_square(0, 1); }

int main(void) {
    open_window();
    CHECK(strstr((char *)glGetString(GL_EXTENSIONS), "GL_EXT_paletted_texture"));
    CHECK(palette_value(GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH) == 0);
    set_palette(GL_LINE, GL_RGB, 4, 0), CHECK_ERROR(GL_INVALID_ENUM);
    set_palette(GL_TEXTURE_2D, GL_RGB, 3, 0), CHECK_ERROR(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, COLORS);
    CHECK_ERROR(GL_INVALID_OPERATION);
    set_palette(GL_PROXY_TEXTURE_2D, GL_RGB, 4, 0);
    CHECK(palette_value(GL_PROXY_TEXTURE_2D, GL_COLOR_TABLE_WIDTH) == 4);

    glBindTexture(GL_TEXTURE_2D, 1), set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    set_palette(GL_TEXTURE_2D, GL_RGB8, 4, 0);
    /* An index is masked to the palette's size. */
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COLOR_INDEX8_EXT, 2, 1, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\1\6");
    draw(), CHECK_PIXEL(9, 9, 0, 255, 0), CHECK_PIXEL(99, 9, 0, 0, 255);
    CHECK(palette_value(GL_TEXTURE_2D, GL_COLOR_TABLE_RED_SIZE) == 8);
    GLint bits;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INDEX_SIZE_EXT, &bits), CHECK(bits == 8);
    GLubyte bytes[16];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, bytes), CHECK(bytes[0] == 1 && bytes[1] == 6);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes), CHECK(!memcmp(bytes, COLORS[1], 8));
    glGetColorTableEXT(GL_TEXTURE_2D, GL_RGBA, GL_UNSIGNED_BYTE, bytes), CHECK(!memcmp(bytes, COLORS, 16));

    /* A draw keeps the palette that it was made with. */
    glViewport(0, 0, SIZE, 10), draw(), glViewport(0, 10, SIZE, 10);
    glColorSubTableEXT(GL_TEXTURE_2D, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, COLORS[3]);
    draw(), CHECK_PIXEL(9, 5, 0, 255, 0), CHECK_PIXEL(9, 15, 255, 255, 0);
    glColorSubTableEXT(GL_TEXTURE_2D, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, COLORS), CHECK_ERROR(GL_INVALID_VALUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\0");
    draw(), CHECK_PIXEL(99, 15, 255, 0, 0);

    glNewList(1, GL_COMPILE), set_palette(GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 2, 1), glEndList();
    CHECK(palette_value(GL_SHARED_TEXTURE_PALETTE_EXT, GL_COLOR_TABLE_WIDTH) == 0);
    glCallList(1), glPushAttrib(GL_ENABLE_BIT), glEnable(GL_SHARED_TEXTURE_PALETTE_EXT);
    draw(), CHECK_PIXEL(9, 15, 0, 0, 255), CHECK_PIXEL(99, 15, 0, 255, 0);
    glPopAttrib();
    draw(), CHECK_PIXEL(9, 15, 255, 255, 0);

    /* The palette's format is the texture's. */
    set_palette(GL_TEXTURE_2D, GL_LUMINANCE, 2, 0);
    draw(), CHECK_PIXEL(9, 15, 0, 0, 0), CHECK_PIXEL(99, 15, 255, 255, 255);
    CHECK_ERROR(GL_NO_ERROR);
}
