/* What the shader does where a driver's samplers cannot, through the fixed stage and through GLSL. */
#include "scene.h"

static GLuint sampling(const char *type, const char *lookup) {
    char text[300];
    snprintf(text, sizeof text,
             "#extension GL_ARB_shader_texture_lod : enable\n"
             "uniform sampler%s image; void main() { vec4 p = gl_TexCoord[0]; gl_FragColor = %s; }", type, lookup);
    return build_program(NULL, text);
}

/* A square by the fixed stage, and another by `program`. */
static void both_ways(GLuint program, float low, float high) {
    next_cell(), textured_square(low, high);
    glUseProgram(program), next_cell(), textured_square(low, high), glUseProgram(0);
}

static void set_wrap(GLenum target, GLenum mode) {
    glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, FLOATS(.7, .1, .5, .6));
    EACH(axis, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R) glTexParameteri(target, axis, mode);
}

static void use_new_texture(GLenum target) {
    static GLuint last;
    glBindTexture(target, ++last), glEnable(target);
}

/* Each level has one colour. */
static void use_colored_levels(GLenum format) {
    static GLfloat texels[32 * 32][3];
    use_new_texture(GL_TEXTURE_2D);
    for (int level = 0; level < 6; level++) {
        for (int i = 0; i < COUNT(texels); i++) memcpy(texels[i], FLOATS(level / 5., level % 2, 1 - level / 5.), 12);
        glTexImage2D(GL_TEXTURE_2D, level, format, 32 >> level, 32 >> level, 0, GL_RGB, GL_FLOAT, texels);
    }
}

static void biases(void) {
    GLuint programs[] = {sampling("2D", "texture2D(image, p.st)"), sampling("2D", "texture2D(image, p.st, 1.0)"),
                         sampling("2D", "texture2DLod(image, p.st, 2.0)"),
                         sampling("2D", "texture2DGradARB(image, p.st, vec2(0.125, 0.0), vec2(0.0))")};
    EACH(format, GL_RGB8, GL_RGB32F) {
        use_colored_levels(format);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        for (int step = 0; step < 4; step++) {
            glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, FLOATS(1, 0, -2, 3)[step]);
            glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, FLOATS(0, 2, 1, 0)[step]);
            glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, step == 3 ? 2.5 : 1000);
            for (int i = 0; i < COUNT(programs); i++) both_ways(programs[i], 0, 2);
        }
    }
}

static void borders_of_mipmaps(void) {
    GLuint program = sampling("2D", "texture2DProj(image, 2.0 * p)");
    use_colored_levels(GL_RGB8);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, 2);
    EACH(filter, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
        set_wrap(GL_TEXTURE_2D, GL_CLAMP_TO_BORDER), both_ways(program, -.5, 1.5);
    }
}

static void channels(void) {
    GLuint program = sampling("2D", "texture2D(image, p.st) * vec4(0.5, 0.5, 0.5, 1.0) + texture2D(image, p.st).a / 2.0");
    use_new_texture(GL_TEXTURE_2D);
    EACH(format, GL_ALPHA8, GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8, GL_INTENSITY8, GL_RGB8, GL_ALPHA16, GL_LUMINANCE16,
         GL_RGB16, GL_SRGB8, GL_SLUMINANCE8, GL_RGB16F, GL_RGBA32F, GL_RGB32F, GL_INTENSITY32F_ARB, GL_ALPHA32F_ARB) {
        use_noise_texture(format, GL_LINEAR);
        EACH(mode, GL_REPEAT, GL_CLAMP) set_wrap(GL_TEXTURE_2D, mode), both_ways(program, -.5, 1.5);
    }
}

static void floats_in_each_target(void) {
    const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D};
    GLuint programs[] = {sampling("1D", "texture1DProj(image, p.sq)"), sampling("2DRect", "texture2DRect(image, p.st)"),
                         sampling("3D", "texture3D(image, p.stp)")};
    for (int i = 0; i < COUNT(targets); i++) {
        use_new_texture(targets[i]), set_filters(targets[i], GL_LINEAR);
        if (i == 0) glTexImage1D(targets[i], 0, GL_RGB32F, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        if (i == 1) glTexImage2D(targets[i], 0, GL_RGB32F, 5, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        if (i == 2) glTexImage3D(targets[i], 0, GL_RGB32F, 5, 3, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
        EACH(mode, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER)
            set_wrap(targets[i], mode), both_ways(programs[i], i == 1 ? -2 : -.5, i == 1 ? 6 : 1.5);
    }
}

static void depths(void) {
    const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE};
    GLuint plain[] = {sampling("1D", "texture1D(image, p.s)"), sampling("2D", "texture2D(image, p.st)"),
                      sampling("2DRect", "texture2DRectProj(image, p)")};
    GLuint shadows[] = {sampling("1DShadow", "shadow1D(image, p.stp)"), sampling("2DShadow", "shadow2DProj(image, p)"),
                        sampling("2DRectShadow", "shadow2DRect(image, p.stp)")};
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    for (int i = 0; i < COUNT(targets); i++) {
        float size = i == 2 ? 4 : 1;
        use_new_texture(targets[i]), set_filters(targets[i], GL_LINEAR), set_wrap(targets[i], GL_CLAMP_TO_BORDER);
        if (i == 0) glTexImage1D(targets[i], 0, GL_DEPTH_COMPONENT, 4, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, noise());
        else glTexImage2D(targets[i], 0, GL_DEPTH_COMPONENT16, 4, 4, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, noise());
        EACH(mode, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA) {
            glTexParameteri(targets[i], GL_DEPTH_TEXTURE_MODE, mode);
            glTexParameteri(targets[i], GL_TEXTURE_COMPARE_MODE, GL_NONE);
            both_ways(plain[i], -.5 * size, 1.5 * size);
            glTexParameteri(targets[i], GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
            EACH(func, GL_LEQUAL, GL_GREATER) {
                glTexParameteri(targets[i], GL_TEXTURE_COMPARE_FUNC, func);
                /* Mesa's fixed stage compares t with a 1D texture, and not r. */
                if (i == 0 && (is_mesa() || mode == GL_ALPHA)) glUseProgram(shadows[i]);
                both_ways(shadows[i], -.5 * size, 1.5 * size);
            }
        }
    }
}

#define SHEET(draw) clear_sheet(), glPushAttrib(GL_ALL_ATTRIB_BITS), draw(), glPopAttrib(), SHOW(snapshot(#draw))

int main(void) {
    open_sheet();
    SHEET(biases);
    SHEET(borders_of_mipmaps);
    SHEET(channels);
    SHEET(floats_in_each_target);
    SHEET(depths);
}
