#include "scene.h"

static void set(GLenum name, GLenum value) { glTexEnvi(GL_TEXTURE_ENV, name, value); }
static void square(void) { next_cell(), textured_square(0, 1); }

/* Blending with black makes alpha visible. */
static void prepare(void) {
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    glColor4f(.9, .6, .3, .8);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(.2, .9, .6, .7));
}

static void modes_on_every_format(void) {
    prepare();
    EACH_OF(format, BASE_FORMATS) {
        use_noise_texture(format, GL_NEAREST);
        EACH(mode, GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE)
            if (mode != GL_DECAL || format == GL_RGB || format == GL_RGBA) set(GL_TEXTURE_ENV_MODE, mode), square();
    }
}

static void combiners(void) {
    prepare();
    use_noise_texture(GL_RGBA, GL_NEAREST), set(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    EACH(function, GL_REPLACE, GL_ADD, GL_ADD_SIGNED, GL_SUBTRACT, GL_INTERPOLATE)
        set(GL_COMBINE_RGB, function), set(GL_COMBINE_ALPHA, function), square();
    set(GL_SRC0_RGB, GL_CONSTANT), set(GL_OPERAND1_RGB, GL_ONE_MINUS_SRC_COLOR), set(GL_SRC2_RGB, GL_TEXTURE), square();
    set(GL_SRC0_ALPHA, GL_PRIMARY_COLOR), set(GL_OPERAND2_ALPHA, GL_ONE_MINUS_SRC_ALPHA), set(GL_ALPHA_SCALE, 2),
        square();
    set(GL_SRC1_RGB, GL_TEXTURE), set(GL_RGB_SCALE, 4);
    EACH(function, GL_DOT3_RGB, GL_DOT3_RGBA) set(GL_COMBINE_RGB, function), square();
    glActiveTexture(GL_TEXTURE1), glBindTexture(GL_TEXTURE_2D, 1), use_noise_texture(GL_LUMINANCE, GL_LINEAR);
    set(GL_TEXTURE_ENV_MODE, GL_COMBINE), set(GL_SRC1_RGB, GL_TEXTURE0), square();
}

int main(void) {
    open_sheet();
    SHOW(glTexEnvi(GL_TEXTURE_2D, GL_TEXTURE_ENV_MODE, GL_ADD));
    SHOW(set(GL_LINE, GL_ADD));
    SHOW(set(GL_TEXTURE_ENV_MODE, GL_SUBTRACT));
    SHOW(set(GL_COMBINE_ALPHA, GL_DOT3_RGB));
    SHOW(set(GL_SRC0_RGB, GL_TEXTURE0 + 8));
    SHOW(set(GL_OPERAND0_ALPHA, GL_SRC_COLOR));
    SHOW(set(GL_RGB_SCALE, 3));
    PICTURE(modes_on_every_format);
    PICTURE(combiners);
}
