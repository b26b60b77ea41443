#include "scene.h"

static void place(void) { next_cell(), glRasterPos2f(-.75, -.75); }
/* An odd width needs padding, which Mesa forgets for indices. */
static void image(GLenum format, GLenum type) { place(),
    glDrawPixels(format == GL_COLOR_INDEX ? 12 : 11, 9, format, type, noise()); }

static void formats_and_store(void) {
    EACH(format, GL_RED, GL_GREEN, GL_BLUE, GL_RGB, GL_BGR, GL_RGBA, GL_BGRA, GL_ABGR_EXT, GL_LUMINANCE,
         GL_LUMINANCE_ALPHA)
        image(format, GL_UNSIGNED_BYTE);
    EACH(type, GL_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT, GL_UNSIGNED_BYTE_3_3_2,
         GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV) image(GL_RGB, type);
    EACH(type, GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_UNSIGNED_SHORT_5_5_5_1,
         GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV,
             GL_UNSIGNED_INT_10_10_10_2,
         GL_UNSIGNED_INT_2_10_10_10_REV) image(GL_BGRA, type);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, true), image(GL_RGB, GL_UNSIGNED_SHORT),
        glPixelStorei(GL_UNPACK_SWAP_BYTES, false);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 21);
    EACH(name, GL_UNPACK_ALIGNMENT, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_LSB_FIRST) {
        glPixelStorei(name, 2), image(GL_RGB, GL_UNSIGNED_SHORT);
        place(), glBitmap(13, 17, 2, -1, 0, 0, noise());
    }
}

static void zoom_and_transfer(void) {
    const float zooms[][2] = {{2, 3}, {-1, 1}, {1, -2}, {0, 1}, {1, 1}};
    for (int i = 0; i < COUNT(zooms); i++) {
        next_cell(), glRasterPos2f(0, 0), glPixelZoom(zooms[i][0], zooms[i][1]);
        glDrawPixels(7, 5, GL_RGB, GL_UNSIGNED_BYTE, noise());
        next_cell(), glRasterPos2f(0, 0), glCopyPixels(16, 16, 7, 5, GL_COLOR);
    }
    glPixelTransferf(GL_RED_SCALE, 2), glPixelTransferf(GL_GREEN_BIAS, -.3), image(GL_RGB, GL_UNSIGNED_BYTE);
    place(), glCopyPixels(16, 16, 14, 15, GL_COLOR);
    glPixelTransferf(GL_RED_SCALE, 1), glPixelTransferf(GL_GREEN_BIAS, 0);
    EACH_OF(map, PIXEL_MAPS) glPixelMapfv(map, 4, FLOATS(1, .2, .7, 0, .5, .9, .1) + map % 4);
    image(GL_COLOR_INDEX, GL_UNSIGNED_BYTE);
}

static void through_fragment_stages(void) {
    glColor3f(1, .5, 0), glTexCoord2f(.3, .6), glFogfv(GL_FOG_COLOR, FLOATS(0, 0, 1, 1));
    use_noise_texture(GL_RGB, GL_NEAREST), glDisable(GL_TEXTURE_2D);
    glAlphaFunc(GL_GREATER, .5), glBlendFunc(GL_SRC_ALPHA, GL_ONE), glLogicOp(GL_COPY_INVERTED), glEnable(GL_LIGHT0);
    EACH(stage, GL_ALPHA_TEST, GL_BLEND, GL_COLOR_LOGIC_OP, GL_LIGHTING) {
        glEnable(stage), image(GL_RGBA, GL_UNSIGNED_BYTE);
        place(), glBitmap(8, 8, 0, 0, 9, 3, noise()), glBitmap(8, 8, 0, 0, 9, 3, noise() + 32);
        glDisable(stage);
    }
    next_cell(), glRasterPos2f(-1.1, 0), glDrawPixels(11, 9, GL_RGB, GL_UNSIGNED_BYTE, noise());
}

static void print_read(const char *label, GLenum format, int channels) {
    GLubyte bytes[16];
    glReadPixels(4, 4, 4, 1, format, GL_UNSIGNED_BYTE, bytes);
    printf("%s:", label);
    for (int i = 0; i < 4 * channels; i++) printf(" ~%d", bytes[i]);
    putchar('\n');
}

static void depth_stencil_and_reading(void) {
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS), glWindowPos2i(4, 4);
    EACH(format, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX, GL_RGBA) {
        int channels = format == GL_RGBA ? 4 : 1;
        glDrawPixels(8, 1, format, GL_UNSIGNED_BYTE, noise()), print_read(name_of(format), format, channels);
        glCopyPixels(8, 4, 4, 1, (GLenum[]){GL_DEPTH, GL_STENCIL, GL_COLOR}[format_index]);
        print_read("copied", format, channels);
        glPushAttrib(GL_PIXEL_MODE_BIT);
        glPixelTransferf(GL_DEPTH_SCALE, .5), glPixelTransferf(GL_DEPTH_BIAS, .1), glPixelTransferf(GL_BLUE_SCALE, .3);
        glPixelTransferi(GL_INDEX_SHIFT, -2), glPixelTransferi(GL_INDEX_OFFSET, 30);
        print_read("read with a transfer", format, channels);
        /* Mesa draws without these. */
        glPixelTransferi(GL_INDEX_SHIFT, 0), glPixelTransferi(GL_INDEX_OFFSET, 0);
        glDrawPixels(8, 1, format, GL_UNSIGNED_BYTE, noise() + 64);
        glPopAttrib();
        print_read("drawn with a transfer", format, channels);
    }
    print_read("luminance", GL_LUMINANCE, 1);
    glPixelMapfv(GL_PIXEL_MAP_S_TO_S, 2, FLOATS(40, 90)), glPixelTransferi(GL_MAP_STENCIL, true);
    print_read("stencil through its map", GL_STENCIL_INDEX, 1);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, FLOATS(1, .2, .6)), glPixelTransferi(GL_MAP_COLOR, true);
    print_read("colour through its maps", GL_RGBA, 4);
}

int main(void) {
    open_sheet();
    GLubyte out[16];
    SHOW(glDrawPixels(-1, 1, GL_RGB, GL_UNSIGNED_BYTE, noise()));
    SHOW(glDrawPixels(1, 1, GL_LINE, GL_UNSIGNED_BYTE, noise()));
    SHOW(glDrawPixels(1, 1, GL_RGB, GL_BITMAP, noise()));
    SHOW(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, noise()));
    SHOW(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, out));
    SHOW(glCopyPixels(0, 0, 1, 1, GL_RGB));
    SHOW(glBitmap(1, -1, 0, 0, 0, 0, noise()));
    SHOW(glPixelStorei(GL_PACK_ALIGNMENT, 3));
    SHOW(glPixelStorei(GL_UNPACK_SKIP_ROWS, -1));
    SHOW(glPixelTransferi(GL_ZOOM_X, 1));
    SHOW(glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, FLOATS(0, 0, 0)));
    SHOW(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, FLOATS(0)));
    PICTURE(formats_and_store);
    PICTURE(zoom_and_transfer);
    PICTURE(through_fragment_stages);
    depth_stencil_and_reading();
}
