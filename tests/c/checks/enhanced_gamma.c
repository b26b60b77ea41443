/* Black and white in equal parts are half the light, which sRGB writes as 188. Alpha is no light, and gives 128. */
#include "scene.h"

enum { SIDE = 8, LAST = 3 };
static GLubyte checker[SIDE][SIDE][SIDE][4];

static void check_last_level(GLenum target, int color, int alpha) {
    GLubyte texel[4];
    glGetTexImage(target, LAST, GL_RGBA, GL_UNSIGNED_BYTE, texel);
    CHECK(abs(texel[0] - color) <= (color != 188) && abs(texel[3] - alpha) <= 1);
}

static void define(GLenum format) {
    static GLuint name;
    glBindTexture(GL_TEXTURE_2D, ++name);
    glTexImage2D(GL_TEXTURE_2D, 0, format, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, checker);
}

int main(void) {
    open_enhanced_window("gamma");
    for (int i = 0; i < SIDE * SIDE * SIDE; i++) memset(&checker[i / 64][i / 8 % 8][i % 8], (i ^ i / SIDE) & 1 ? 255 : 0, 4);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, checker);
    check_last_level(GL_TEXTURE_2D, 188, 128);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_INTENSITY, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, checker);
    check_last_level(GL_TEXTURE_2D, 128, 255);

    define(GL_RGBA8), glGenerateMipmap(GL_TEXTURE_2D), check_last_level(GL_TEXTURE_2D, 188, 128);
    define(GL_LUMINANCE), glGenerateMipmap(GL_TEXTURE_2D), check_last_level(GL_TEXTURE_2D, 188, 255);
    define(GL_ALPHA), glGenerateMipmap(GL_TEXTURE_2D), check_last_level(GL_TEXTURE_2D, 0, 128);
    define(GL_RGB), glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, true);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, checker);
    check_last_level(GL_TEXTURE_2D, 188, 255);
    glEnable(GL_TEXTURE_2D), textured_square(0, 256), CHECK_PIXEL(50, 50, 188, 188, 188);

    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, SIDE, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, checker);
    glGenerateMipmap(GL_TEXTURE_3D), check_last_level(GL_TEXTURE_3D, 188, 128);
    CHECK_ERROR(GL_NO_ERROR);
}
