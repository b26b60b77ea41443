#include "scene.h"

static GLfloat buffer[4096];

static void start(GLenum type) {
    glFeedbackBuffer(COUNT(buffer), type, buffer);
    glRenderMode(GL_FEEDBACK);
}

static void finish(const char *label) {
    int count = glRenderMode(GL_RENDER);
    /* Mesa reports no resets. */
    for (int i = 0; i < count; i++)
        if (buffer[i] == GL_LINE_RESET_TOKEN) buffer[i] = GL_LINE_TOKEN;
    print_floats(label, buffer, count);
    print_error(label);
}

static void corners(GLenum mode, int count) {
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        color_number(i);
        glTexCoord4f(i, 2, 3, 4);
        glVertex3f(.8 * cosf(i), .8 * sinf(i), i * .1);
    }
    glEnd();
}

int main(void) {
    open_window();
    SHOW(glFeedbackBuffer(-1, GL_2D, buffer));
    SHOW(glFeedbackBuffer(1, GL_LINE, buffer));
    SHOW(glPassThrough(1));
    EACH(type, GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE, GL_4D_COLOR_TEXTURE) {
        start(type);
        corners(GL_POINTS, 2);
        glPassThrough(7.5);
        corners(GL_TRIANGLES, 3);
        finish(name_of(type));
    }
    EACH(mode, GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP, GL_TRIANGLE_FAN) start(GL_3D), corners(mode, 4),
        finish(name_of(mode));

    start(GL_3D_COLOR_TEXTURE);
    SHOW(glFeedbackBuffer(1, GL_2D, buffer));
    glRasterPos3f(.5, .25, .5);
    glBitmap(1, 1, 0, 0, 3, 4, noise());
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2f(2, 0);
    glBitmap(1, 1, 0, 0, 3, 4, noise());
    finish("pixels");

    glNewList(1, GL_COMPILE), glPassThrough(1), corners(GL_TRIANGLES, 3), glEndList();
    start(GL_3D_COLOR), glCallList(1), finish("a list");
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    start(GL_3D_COLOR), glCallList(1), finish("lit");
    glDisable(GL_LIGHTING);
    glEnable(GL_CULL_FACE), glFrontFace(GL_CW);
    start(GL_3D), glCallList(1), finish("culled");
    glDisable(GL_CULL_FACE);
    glScalef(1.5, 1.5, 1);
    start(GL_3D_COLOR_TEXTURE), corners(GL_LINES, 2), corners(GL_POINTS, 2), finish("clipped");

    glFeedbackBuffer(3, GL_3D, buffer);
    glRenderMode(GL_FEEDBACK);
    buffer[3] = 99;
    glPassThrough(1), glPassThrough(2);
    SHOW_INTEGER(glRenderMode(GL_RENDER));
    print_floats("overflow", buffer, 4);
    print_pixel("nothing was drawn", 80, 90);
}
