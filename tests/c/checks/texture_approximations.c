/* Where a driver cannot give a texture exactly, --explain says so once, and the picture is the nearest. */
// stderr: so one is stored in fewer bits
// stderr: a texture's edge is only nearly right
// stderr: filters across the edges of a cube map's faces
#include "scene.h"

static void draw_twice(void) {
    for (int time = 0; time < 2; time++) glPushAttrib(GL_TEXTURE_BIT), textured_square(.25, .3), glPopAttrib();
    CHECK_PIXEL(9, 9, 255, 128, 0);
}

int main(void) {
    const GLubyte orange[4][4] = {{255, 128, 0, 255}, {255, 128, 0, 255}, {255, 128, 0, 255}, {255, 128, 0, 255}};
    setenv("GL_COMPAT_EXPLAIN", "1", true), setenv("GL_COMPAT_HIDE", "cube-seams,norm16,border-clamp", true);
    open_window();
    glEnable(GL_TEXTURE_2D), glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB16, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, orange);
    GLint bits;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_GREEN_SIZE, &bits), CHECK(bits == 10);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    draw_twice();

    glEnable(GL_TEXTURE_CUBE_MAP), set_filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, orange);
    draw_twice();
    CHECK_ERROR(GL_NO_ERROR);
}
