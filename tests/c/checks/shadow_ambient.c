/* ARB_shadow_ambient, which Mesa lacks. */
#include "scene.h"

static float fail_value(void) {
    GLfloat value;
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, &value);
    return value;
}

/* The square's r of 0.4 fails on the left and passes on the right. */
static void check_shadow(int shade) {
    textured_square(0, 1);
    CHECK_PIXEL(9, 9, shade, shade, shade), CHECK_PIXEL(99, 9, 255, 255, 255);
}

int main(void) {
    open_window();
    CHECK(fail_value() == 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(.2, .6));
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    check_shadow(0);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, .2), check_shadow(51);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, .6), check_shadow(153);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FAIL_VALUE_ARB, 7), CHECK(fail_value() == 1);
    CHECK_ERROR(GL_NO_ERROR);
}
