/* A driver with neither persistent mappings nor S3TC. */
#include "scene.h"

/* Enough vertices to go round the streaming buffer, each strip in a colour of its own. */
static void streaming(void) {
    use_pixel_coordinates();
    for (int x = 0; x < SIZE; x++) {
        glColor3ub(x * 2, 255 - x, 0);
        glBegin(GL_QUADS);
        for (int i = 0; i < 1000; i++) glVertex2i(x, 0), glVertex2i(x + 1, 0), glVertex2i(x + 1, 1), glVertex2i(x, 1);
        glEnd();
    }
    for (int x = 0; x < SIZE; x++) CHECK_PIXEL(x, 0, x * 2, 255 - x, 0);
    glMatrixMode(GL_PROJECTION), glLoadIdentity(), glColor3f(1, 1, 1);
}

static void s3tc(void) {
    /* Red and blue ends; the left half takes the first and the right half the second. */
    const GLubyte block[] = {0x00, 0xf8, 0x1f, 0x00, 0x50, 0x50, 0x50, 0x50};
    GLubyte copy[16];
    GLint value;
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, sizeof block, block);
    textured_square(0, 1), CHECK_PIXEL(9, 9, 255, 0, 0), CHECK_PIXEL(99, 9, 0, 0, 255);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, copy), CHECK(!memcmp(copy, block, sizeof block));

    GLubyte green[16][4];
    for (int i = 0; i < 16; i++) memcpy(green[i], "\0\377\0\377", 4);
    EACH(format, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
        glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &value), CHECK(value == 16);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, copy);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 8, 4, 0, 32, noise());
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 4, 4, format, 16, copy);
        textured_square(0, 1), CHECK_PIXEL(99, 9, 0, 255, 0);
        GLubyte both[32];
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, both),
            CHECK(!memcmp(both, noise(), 16) && !memcmp(both + 16, copy, 16));
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, green);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, both), CHECK(!memcmp(both, copy, 16));
    }
}

int main(void) {
    setenv("MESA_EXTENSION_OVERRIDE", "-GL_ARB_buffer_storage -GL_EXT_texture_compression_s3tc", true);
    open_window();
    CHECK(strstr((char *)glGetString(GL_EXTENSIONS), "GL_EXT_texture_compression_s3tc"));
    streaming();
    s3tc();
    CHECK_ERROR(GL_NO_ERROR);
}
