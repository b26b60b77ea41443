/* Better filters for linearly filtered textures, and none for those that must stay sharp. */
#include "scene.h"

static GLubyte texels[SIZE][SIZE];

static void define(void) { glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, SIZE, SIZE, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels); }

/* One column in `period` has this shade. */
static void define_stripes(int period, int shade) {
    for (int i = 0; i < SIZE * SIZE; i++) texels[i / SIZE][i % SIZE] = i % period == 0 ? shade : 0;
    define();
}

static void check_grey(int x, int y, int shade) { CHECK_PIXEL(x, y, shade, shade, shade); }

static void check_added_mipmaps(void) {
    /* Each pixel covers eight texels, and a linear filter alone would find only black ones. */
    define_stripes(4, 240), set_filters(GL_TEXTURE_2D, GL_LINEAR);
    textured_square(.5 / SIZE - 2. / SIZE, 8 - 1.5 / SIZE), check_grey(50, 50, 60);
    define_stripes(4, 120), textured_square(0, 8), check_grey(50, 50, 30);
    memset(texels, 200, sizeof texels);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    textured_square(0, 8), check_grey(50, 50, 200);

    GLint filter, width;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, &filter);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH, &width);
    CHECK(filter == GL_LINEAR && width == 0);
    /* To the program it still has no mipmaps, so this filter turns the unit off. */
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    textured_square(0, 8), check_grey(50, 50, 255);
}

static void check_sharpness(void) {
    define_stripes(2, 255), set_filters(GL_TEXTURE_2D, GL_LINEAR);
    textured_square(0, 1), check_grey(50, 50, 255), check_grey(51, 50, 0);
    set_filters(GL_TEXTURE_2D, GL_NEAREST);
    textured_square(.5 / SIZE, 8 + .5 / SIZE), check_grey(50, 50, 255);
}

static void check_trilinear(void) {
    for (int level = 0; SIZE >> level; level++) {
        memset(texels, level < 2 ? 0 : 200, sizeof texels), glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(GL_TEXTURE_2D, level, GL_LUMINANCE, SIZE >> level, SIZE >> level, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    }
    set_filters(GL_TEXTURE_2D, GL_LINEAR), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    textured_square(0, powf(2, 1.5));
    GLubyte pixel[4];
    glReadPixels(50, 50, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK(abs(pixel[0] - 100) < 25);
}

/* Stripes that run into the distance stay apart, though a pixel covers a whole period's length of them. */
static void check_anisotropy(void) {
    for (int i = 0; i < SIZE * SIZE; i++) texels[i / SIZE][i % SIZE] = i % 16 < 8 ? 255 : 0;
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_LUMINANCE, SIZE, SIZE, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glMatrixMode(GL_TEXTURE), glScalef(1, 16, 1);
    glMatrixMode(GL_PROJECTION), glFrustum(-.5, .5, -.5, .5, .5, 2), glTranslatef(0, 0, -1);
    textured_square(0, 1);
    GLubyte row[16][4];
    glReadPixels(48, 50, 16, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
    CHECK(row[4][0] > 200 && row[12][0] < 55);

    /* Text in perspective is no less sharp, and endless repetition takes no longer. */
    glMatrixMode(GL_TEXTURE), glLoadIdentity(), define_stripes(2, 255), glGenerateMipmap(GL_TEXTURE_2D);
    textured_square(0, 1), check_grey(50, 50, 255), check_grey(51, 50, 0);
    textured_square(0, 1e7), check_grey(50, 50, 128);
}

int main(void) {
    open_enhanced_window("textures"), glEnable(GL_TEXTURE_2D);
    check_added_mipmaps(), check_sharpness(), check_trilinear(), check_anisotropy();
    CHECK_ERROR(GL_NO_ERROR);
}
