/* Under GL_CLAMP a nearest filter never finds the border and a linear one finds half of it, whatever the other filter. */
#include "scene.h"

enum { WIDTH = 2048 };

/* Samples far beyond the right edge, where only the coordinates before clamping say whether the image is minified. */
static void check_edge(GLenum min, GLenum mag) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, mag);
    for (int minifies = 0; minifies < 2; minifies++) {
        textured_square(2, minifies ? 50 : 2.001);
        if ((minifies ? min : mag) == GL_LINEAR) CHECK_PIXEL(9, 9, 128, 128, 0);
        else CHECK_PIXEL(9, 9, 0, 255, 0);
    }
}

int main(void) {
    static GLubyte green[WIDTH][3];
    for (int i = 0; i < WIDTH; i++) green[i][1] = 255;
    open_window();
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, WIDTH, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, green);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(1, 0, 0, 1));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    for (int stage = 0; stage < 3; stage++) {
        if (stage == 1) use_assembly(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 TEX result.color, fragment.texcoord, texture, 2D; END");
        if (stage == 2)
            glUseProgram(build_program(NULL, "uniform sampler2D s; void main() { gl_FragColor = texture2D(s, gl_TexCoord[0].st); }"));
        EACH(min, GL_NEAREST, GL_LINEAR) EACH(mag, GL_NEAREST, GL_LINEAR) check_edge(min, mag);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
