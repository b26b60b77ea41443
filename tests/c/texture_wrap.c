/* GL_CLAMP, which core profiles lack, beside the other wrap modes. */
#include "scene.h"

static void wrap(GLenum target, GLenum s, GLenum t, float size) {
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, FLOATS(1, .1, .5, .6));
    glTexParameteri(target, GL_TEXTURE_WRAP_S, s), glTexParameteri(target, GL_TEXTURE_WRAP_T, t);
    next_cell(), textured_square(-.5 * size, 1.5 * size);
}

static void modes(void) {
    EACH(filter, GL_NEAREST, GL_LINEAR) {
        use_noise_texture(GL_RGB, filter);
        EACH(mode, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT) wrap(GL_TEXTURE_2D, mode, mode,
                                                                                            1);
        wrap(GL_TEXTURE_2D, GL_CLAMP, GL_REPEAT, 1);
    }
}

static void formats_and_targets(void) {
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    EACH_OF(format, BASE_FORMATS) use_noise_texture(format, GL_LINEAR), wrap(GL_TEXTURE_2D, GL_CLAMP, GL_CLAMP, 1);
    glDisable(GL_TEXTURE_2D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGB, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 4, 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    EACH(target, GL_TEXTURE_1D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D)
        set_filters(target, GL_LINEAR), glEnable(target),
            wrap(target, GL_CLAMP, GL_CLAMP, target == GL_TEXTURE_RECTANGLE ? 4 : 1);
}

static void in_programs(void) {
    use_noise_texture(GL_RGB, GL_LINEAR);
    glUseProgram(build_program(NULL,
        "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }"));
    EACH(mode, GL_REPEAT, GL_CLAMP) wrap(GL_TEXTURE_2D, mode, GL_CLAMP_TO_BORDER, 1);
    glUseProgram(0);
    use_assembly(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 TXP result.color, fragment.texcoord, texture, 2D; END");
    EACH(mode, GL_REPEAT, GL_CLAMP) wrap(GL_TEXTURE_2D, GL_CLAMP_TO_BORDER, mode, 1);
}

int main(void) {
    open_sheet();
    SHOW(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_LINEAR));
    SHOW(glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT));
    PICTURE(modes);
    PICTURE(formats_and_targets);
    PICTURE(in_programs);
}
