/* Mesa drops borders. The layer keeps them for queries, and samples only the inside. */
#include "scene.h"

static GLint image_value(GLenum target, GLenum name) {
    GLint value;
    glGetTexLevelParameteriv(target, 0, name, &value);
    return value;
}

int main(void) {
    open_window();
    const GLubyte *texels = noise();
    GLubyte copy[4 * 4 * 4 * 4];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 6, 6, 2, GL_RGBA, GL_UNSIGNED_BYTE, texels), CHECK_ERROR(GL_INVALID_VALUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels), CHECK_ERROR(GL_INVALID_VALUE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 4, 4, 4, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    EACH(target, GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D) {
        CHECK(image_value(target, GL_TEXTURE_BORDER) == 1 && image_value(target, GL_TEXTURE_WIDTH) == 4);
        glGetTexImage(target, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy);
        CHECK(!memcmp(copy, texels, 16 << 2 * target_index));
    }

    glTexSubImage2D(GL_TEXTURE_2D, 0, -2, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels), CHECK_ERROR(GL_INVALID_VALUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 2, 1, GL_RGBA, GL_FLOAT, FLOATS(1, 0, 0, 1, 0, 1, 0, 1));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, copy);
    CHECK(!memcmp(copy + 16, "\377\0\0\377\0\377\0\377", 8) && !memcmp(copy, texels, 16));
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    textured_square(0, 1), CHECK_PIXEL(9, 9, 0, 255, 0), CHECK_PIXEL(99, 99, texels[40], texels[41], texels[42]);

    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 1);
    textured_square(0, 1), CHECK_PIXEL(99, 99, 0, 255, 0);
    CHECK_ERROR(GL_NO_ERROR);
}
