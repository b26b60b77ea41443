/* What an overlay does in any context without asking: a font in one red channel, and sRGB conversion off. */
#include "harness.h"

int main(void) {
    open_window();
    const GLubyte texels[] = {255, 128, 0, 0, 64, 0, 0, 0};
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    const GLenum formats[] = {GL_R8, GL_RED}, modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_ADD};
    for (int i = 0; i < COUNT(formats); i++) {
        SHOW(glTexImage2D(GL_TEXTURE_2D, 0, formats[i], 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, texels));
        GLint sizes[2];
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE, &sizes[0]);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_GREEN_SIZE, &sizes[1]);
        print_integers("red and green bits", sizes, 2);
        for (int mode = 0; mode < COUNT(modes); mode++) {
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, modes[mode]);
            glColor4f(0.5f, 0.75f, 0.25f, 0.5f);
            glTexCoord2f(0.75f, 0.25f);
            glRectf(-1, -1, 1, 1);
            print_pixel("textured", 9, 9);
        }
    }
    SHOW_INTEGER(glIsEnabled(GL_FRAMEBUFFER_SRGB));
    SHOW(glDisable(GL_FRAMEBUFFER_SRGB));
}
