#include "scene.h"

static void generate(GLenum mode, int coords) {
    for (int i = 0; i < coords; i++) glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode), glEnable(GL_TEXTURE_GEN_S + i);
    next_cell(), dome();
    for (int i = 0; i < coords; i++) glDisable(GL_TEXTURE_GEN_S + i);
}

static void flat_textures(void) {
    use_noise_texture(GL_RGB, GL_LINEAR);
    glPushMatrix(), glRotatef(20, 1, 0, 1);
    EACH(plane, GL_OBJECT_PLANE, GL_EYE_PLANE)
        glTexGenfv(GL_S, plane, FLOATS(.4, .1, .2, .5)), glTexGenfv(GL_Q, plane, FLOATS(.3, 0, 0, 1.5));
    glRotatef(25, 0, 0, 1), glScalef(.7, .7, .7);
    EACH(mode, GL_OBJECT_LINEAR, GL_EYE_LINEAR) generate(mode, 1), generate(mode, 2), generate(mode, 4);
    glEnable(GL_NORMALIZE), generate(GL_SPHERE_MAP, 2);
    glMatrixMode(GL_TEXTURE), glPushMatrix(), glRotatef(40, 0, 0, 1), generate(GL_SPHERE_MAP, 2), glPopMatrix();
    glMatrixMode(GL_MODELVIEW);
    glActiveTexture(GL_TEXTURE1), use_noise_texture(GL_RGB, GL_LINEAR), generate(GL_OBJECT_LINEAR, 2);
    glPopMatrix();
}

static void cube_maps(void) {
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     noise() + face * 16);
    set_filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR), glEnable(GL_TEXTURE_CUBE_MAP);
    EACH(mode, GL_NORMAL_MAP, GL_REFLECTION_MAP) generate(mode, 3);
}

int main(void) {
    open_sheet();
    SHOW(glTexGeni(GL_LINE, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR));
    SHOW(glTexGeni(GL_S, GL_LINE, GL_EYE_LINEAR));
    SHOW(glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_LINE));
    SHOW(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    SHOW(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
    PICTURE(flat_textures);
    ROUGH_PICTURE(cube_maps);
}
