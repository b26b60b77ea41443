/* The gluBuild* functions and gluScaleImage: sizes, texels, pixel store and error codes. */
#include "harness.h"

static GLubyte pixels[1 << 18];

/* The size of every level that exists, and the first texel of each. */
static void print_levels(GLenum target) {
    for (int level = 0; level < 6; level++) {
        static GLubyte texels[1 << 18];
        GLint size[3];
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &size[0]);
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_HEIGHT, &size[1]);
        glGetTexLevelParameteriv(target, level, GL_TEXTURE_DEPTH, &size[2]);
        if (size[0] == 0) continue;
        glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        print_integers("size", size, 3);
        printf("level %d: ~%d ~%d ~%d ~%d\n", level, texels[0], texels[1], texels[2], texels[3]);
    }
}

static void builders(void) {
    SHOW_INTEGER(gluBuild1DMipmaps(GL_TEXTURE_1D, 4, 13, GL_RGBA, GL_UNSIGNED_BYTE, pixels));
    print_levels(GL_TEXTURE_1D);
    SHOW_INTEGER(gluBuild3DMipmaps(GL_TEXTURE_3D, GL_RGBA, 7, 9, 6, GL_RGBA, GL_UNSIGNED_BYTE, pixels));
    print_levels(GL_TEXTURE_3D);
    GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;
    SHOW_INTEGER(gluBuild2DMipmapLevels(face, 2, 8, 8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT, 1, 2, 3, pixels));
    print_levels(face);

    glPixelStorei(GL_UNPACK_ROW_LENGTH, 41);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 25, 11, GL_RGB, GL_UNSIGNED_BYTE, pixels));
    print_levels(GL_TEXTURE_2D);
    GET_INTEGERS(GL_UNPACK_ROW_LENGTH, 1);
    GET_INTEGERS(GL_UNPACK_ALIGNMENT, 1);

    /* Wider than any texture. */
    GLint limit, width;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limit);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 1, 2 * limit, 2, GL_RED, GL_UNSIGNED_BYTE, pixels));
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    SHOW_INTEGER(width == limit);
}

static void scaling(void) {
    GLfloat scaled[24] = {0};
    glPixelStorei(GL_PACK_ROW_LENGTH, 4);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    SHOW_INTEGER(gluScaleImage(GL_RGB, 5, 3, GL_UNSIGNED_BYTE, pixels, 3, 2, GL_FLOAT, scaled));
    print_floats("scaled", scaled, COUNT(scaled));
}

static void errors(void) {
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 0, 4, GL_RGB, GL_UNSIGNED_BYTE, pixels));
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, -1, 4, GL_RGB8, GL_UNSIGNED_BYTE, pixels));
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, pixels));
    SHOW_INTEGER(gluBuild2DMipmaps(GL_TEXTURE_2D, 3, 4, 4, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, pixels));
    SHOW_INTEGER(gluBuild3DMipmaps(GL_TEXTURE_3D, 3, 4, 4, 4, GL_COLOR_INDEX, GL_BITMAP, pixels));
    SHOW_INTEGER(gluBuild1DMipmapLevels(GL_TEXTURE_1D, 3, 4, GL_RGB, GL_UNSIGNED_BYTE, 0, 0, 3, pixels));
    SHOW_INTEGER(gluBuild3DMipmapLevels(GL_TEXTURE_3D, 3, 4, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, 1, 0, 2, pixels));
    SHOW_INTEGER(gluScaleImage(GL_RGB, 0, 1, GL_DOUBLE, pixels, 1, 1, GL_FLOAT, pixels));
    SHOW_INTEGER(gluScaleImage(GL_RGB, -1, 1, GL_DOUBLE, pixels, 1, 1, GL_FLOAT, pixels));
    SHOW_INTEGER(gluScaleImage(GL_RGB, 1, 1, GL_DOUBLE, pixels, 1, 1, GL_FLOAT, pixels));
    SHOW_INTEGER(gluScaleImage(GL_RGB, 1, 1, GL_FLOAT, pixels, 1, 1, GL_UNSIGNED_INT_8_8_8_8, pixels));
}

int main(void) {
    for (unsigned i = 0; i < sizeof pixels; i++) pixels[i] = i * i * 2654435761u >> 24;
    open_window();
    builders();
    scaling();
    errors();
    print_error("at the end");
}
