/* Steps that make textures and move pixels. */
#pragma once
#include "choices.h"

typedef struct {
    GLenum format, type;
} Layout;

static Layout color_layout(void) {
    if (chance(20)) {
        GLenum format = valid_from((Enums)ENUMS(GL_RGB, GL_RGBA, GL_BGRA));
        /* The two may well not match. */
        has_invalid_argument = true;
        return (Layout){format, ONE_OF(GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV,
                                       GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_1_5_5_5_REV,
                                       GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_2_10_10_10_REV)};
    }
    GLenum format = ONE_OF(GL_RGBA, GL_RGB, GL_BGRA, GL_BGR, GL_RED, GL_GREEN, GL_ALPHA, GL_LUMINANCE,
                           GL_LUMINANCE_ALPHA);
    return (Layout){format, ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT)};
}

static GLenum internal_format(void) {
    return be_invalid() ? 0x7777 : valid_from(BASE_FORMATS);
}

static void make_texture(void) {
    GLenum target = valid_from((Enums)ENUMS(GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                            GL_TEXTURE_RECTANGLE, GL_TEXTURE_CUBE_MAP));
    GLenum format = valid_from(BASE_FORMATS);
    int side = between(1, 3);
    const void *texels = data_of(GL_UNSIGNED_BYTE);
    if (target == GL_TEXTURE_1D) CALL(glTexImage1D, target, 0, format, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    else if (target == GL_TEXTURE_3D) CALL(glTexImage3D, target, 0, format, side, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                                           texels);
    else for (int i = 0; i < (target == GL_TEXTURE_CUBE_MAP ? 6 : 1); i++)
        CALL(glTexImage2D, target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + i : target, 0, format, side,
             side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    CALL(glTexParameteri, target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    EACH_OF(other, TEXTURE_TARGETS) glDisable(other);
    CALL(glEnable, target);
}

static void print_channels(const GLubyte *bytes, int count) {
    printf("channels:");
    for (int i = 0; i < count; i++) printf(" ~%d", bytes[i]);
    putchar('\n');
}

static void change_textures(void) {
    static GLubyte texels[1 << 14];
    CHOOSE {
        OPTION(make_texture())
        OPTION(make_texture())
        OPTION(make_texture())
        OPTION(CALL(glDisable, from(TEXTURE_TARGETS)))
        OPTION(CALL(glActiveTexture, ONE_OF(GL_TEXTURE0, GL_TEXTURE1)))
        OPTION(CALL(glBindTexture, from(TEXTURE_TARGETS), between(0, 4)))
        OPTION(CALL(glBindTexture, GL_TEXTURE_2D, between(0, 2)))
        OPTION(GLuint name = uses_attribute_stacks ? 0 : between(0, 4); printf("name %u: ", name);
               CALL(glDeleteTextures, size_between(1, 1), &name))
        OPTION(Layout layout = color_layout();
               CALL(glTexImage2D, ONE_OF(GL_TEXTURE_2D), size_between(0, 1), internal_format(), size_between(0, 4),
                    size_between(1, 4), be_invalid() ? 2 : 0, layout.format, layout.type, data_of(layout.type)))
        OPTION(has_invalid_argument = true; Layout layout = color_layout();
               CALL(glTexSubImage2D, GL_TEXTURE_2D, 0, between(0, 1), between(0, 1), between(0, 2), between(1, 2),
                    layout.format, layout.type, data_of(layout.type)))
        OPTION(CALL(glCopyTexImage2D, ONE_OF(GL_TEXTURE_2D), 0, from(BASE_FORMATS), 3, 1, size_between(1, 2), 1, 0))
        OPTION(CALL(glCopyTexSubImage2D, GL_TEXTURE_2D, 0, between(0, 2), between(0, 2), 1, 1, 1, 1))
        OPTION(CALL(glTexParameteri, from(TEXTURE_TARGETS),
                    ONE_OF(GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R),
                    ONE_OF(GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT)))
        OPTION(CALL(glTexParameteri, from(TEXTURE_TARGETS), ONE_OF(GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER),
                    ONE_OF(GL_LINEAR, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR)))
        OPTION(CALL(glTexParameterfv, from(TEXTURE_TARGETS), GL_TEXTURE_BORDER_COLOR, reals(0, 1)))
        OPTION(CALL(glTexParameteri, GL_TEXTURE_2D, ONE_OF(GL_TEXTURE_BASE_LEVEL), size_between(0, 1)))
        OPTION(CALL(glTexParameteri, GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, size_between(1, 2)))
        OPTION(if (!uses_attribute_stacks) CALL(glTexParameteri, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, chance(70)))
        OPTION(CALL(glTexParameterf, from(TEXTURE_TARGETS), ONE_OF(GL_TEXTURE_PRIORITY, GL_TEXTURE_MAX_LOD),
                    real(0, 2)))
        OPTION(memset(texels, 0, sizeof texels);
               CALL(glGetTexImage, ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_1D), size_between(0, 0),
                    ONE_OF(GL_RGBA, GL_BGR, GL_ALPHA, GL_LUMINANCE_ALPHA), GL_UNSIGNED_BYTE, (void *)texels);
               print_channels(texels, 48))
    }
}

/* Mesa adds no secondary colour to pixels, and gives depths the current colour in place of the raster position's. */
static void set_plain_raster_color(void) {
    CALL(glDisable, GL_LIGHTING), CALL(glDisable, GL_COLOR_SUM);
    CALL(glWindowPos3f, between(-3, 24) + .25f, between(-3, 24) + .25f, real(-.2, 1.2));
}

static void place_or_draw_pixels(void) {
    CHOOSE {
        OPTION(CALL(glRasterPos3f, real(-1.11, .7), real(-1.11, .7), real(-.9, .9)))
        /* Mesa holds bitmaps back past changes of state. */
        OPTION(if (chance(50)) set_plain_raster_color();
               CALL(glDisable, GL_LIGHTING), CALL(glDisable, GL_COLOR_SUM);
               CALL(glBitmap, size_between(0, 20), size_between(0, 12), between(-2, 2), between(-2, 2), between(-3, 6),
                    between(-3, 6), data_of(GL_BITMAP));
               if (is_mesa()) glFlush())
        OPTION(set_plain_raster_color(); Layout layout = color_layout();
               CALL(glDrawPixels, size_between(0, 12), size_between(0, 12), layout.format, layout.type,
                    data_of(layout.type)))
        OPTION(set_plain_raster_color();
               CALL(glDrawPixels, 9, 7, ONE_OF(GL_DEPTH_COMPONENT, GL_STENCIL_INDEX),
                    ONE_OF(GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT), data_of(GL_UNSIGNED_BYTE)))
        OPTION(set_plain_raster_color(); CALL(glColorMask, 1, 1, 1, 1); CALL(glDisable, GL_STENCIL_TEST);
               CALL(glCopyPixels, between(0, 16), between(0, 16), size_between(0, 12), size_between(0, 12),
                    ONE_OF(GL_COLOR, GL_COLOR, GL_DEPTH, GL_STENCIL)))
        OPTION(CALL(glPixelZoom, chance(70) ? between(1, 2) : -1, chance(70) ? between(1, 2) : -1))
    }
}

static void draw_pixels(void) {
    place_or_draw_pixels();
    /* Mesa's next draw would miss a colour that was set just before. */
    CALL(glColor4f, real(0, 1), real(0, 1), real(0, 1), .75f);
}

static void change_pixel_modes(void) {
    CHOOSE {
        OPTION(CALL(glPixelStorei, from(STORE_SETTINGS), size_between(0, 4)))
        OPTION(CALL(glPixelTransferf,
                    ONE_OF(GL_RED_SCALE, GL_GREEN_BIAS, GL_BLUE_SCALE, GL_ALPHA_BIAS, GL_DEPTH_SCALE, GL_DEPTH_BIAS),
                    between(0, 2) / 2.f))
        OPTION(if (!uses_pixels) CALL(glPixelTransferi, GL_MAP_COLOR, chance(50)))
        OPTION(CALL(glPixelMapfv, from(PIXEL_MAPS), size_between(1, 2), reals(0, 1)))
    }
}
