/* Internal formats, mipmaps and their selection, copies, and depth textures. */
#include "scene.h"

static void square(float repeats) { next_cell(), textured_square(0, repeats); }

static void sized_formats(void) {
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    EACH(format, 1, 2, 3, 4, GL_ALPHA8, GL_ALPHA16, GL_LUMINANCE8, GL_LUMINANCE16, GL_LUMINANCE8_ALPHA8,
         GL_LUMINANCE12_ALPHA12, GL_INTENSITY8, GL_INTENSITY12, GL_RGB8, GL_RGB10, GL_RGB16, GL_RGBA8, GL_RGBA12,
         GL_SRGB, GL_SRGB8_ALPHA8, GL_SLUMINANCE, GL_SLUMINANCE_ALPHA, GL_RGBA16F, GL_ALPHA32F_ARB,
         GL_LUMINANCE_ALPHA16F_ARB, GL_INTENSITY32F_ARB) {
        use_noise_texture(format, GL_NEAREST), square(1);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 7, 7, 2, 2), square(1);
    }
}

static void give_level(int level) {
    GLubyte texels[64 * 64][4];
    const GLubyte *color = noise() + level * 4;
    for (int i = 0; i < COUNT(texels); i++) memcpy(texels[i], color, 4);
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGB, 64 >> level, 64 >> level, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void mipmaps(void) {
    glBindTexture(GL_TEXTURE_2D, 1), glEnable(GL_TEXTURE_2D);
    for (int level = 0; level < 7; level++) give_level(level);
    EACH(filter, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter), square(.25), square(1), square(4);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 1), square(1);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 2), square(1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 3), square(1);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 0), square(1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 2), square(.125);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3), square(8);
    /* A level of the wrong size turns the unit off, until the levels are generated again. */
    glTexImage2D(GL_TEXTURE_2D, 3, GL_RGB, 3, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise()), square(8);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, true), give_level(2), square(8);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, false), glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 0), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 9);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 9);
}

static void depths(void) {
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO), glColor4f(1, .7, .4, .9);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, noise());
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    EACH(compare, GL_NONE, GL_COMPARE_R_TO_TEXTURE) EACH(mode, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, compare);
        glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, mode), square(1);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GREATER), square(1);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 4), square(1);
}

int main(void) {
    open_sheet();
    SHOW(glTexImage2D(GL_TEXTURE_1D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_BYTE, NULL));
    SHOW(glTexImage2D(GL_TEXTURE_2D, 0, 5, 1, 1, 0, GL_RGB, GL_BYTE, NULL));
    SHOW(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_DEPTH_COMPONENT, GL_BYTE, NULL));
    SHOW(glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGB, 1, 2, 0, GL_RGB, GL_BYTE, NULL));
    SHOW(glTexImage2D(GL_TEXTURE_RECTANGLE, 1, GL_RGB, 1, 1, 0, GL_RGB, GL_BYTE, NULL));
    SHOW(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGB, GL_BYTE, noise()));
    SHOW(glBindTexture(GL_TEXTURE_1D, 9), glBindTexture(GL_TEXTURE_2D, 9));
    PICTURE(sized_formats);
    PICTURE(depths);
    PICTURE(mipmaps);
}
