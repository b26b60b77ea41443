/* GLX_EXT_texture_from_pixmap, which must define the bound texture and no other. */
#include "window_system.h"

static void draw_textured(GLuint texture, float left) {
    glBindTexture(GL_TEXTURE_2D, texture);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        int s = i == 1 || i == 2, t = i >= 2;
        glTexCoord2i(s, t);
        glVertex2f(left + s, 2 * t - 1);
    }
    glEnd();
}

int main(void) {
    open_window();
    Display *display = harness.display;
    Pixmap pixmap = XCreatePixmap(display, harness.window, 8, 8, 24);
    GC pen = XCreateGC(display, pixmap, 0, &(XGCValues){0});
    XSetForeground(display, pen, 0x2040ff);
    XFillRectangle(display, pixmap, pen, 0, 0, 8, 8);
    XSetForeground(display, pen, 0xff8000);
    XFillRectangle(display, pixmap, pen, 0, 0, 4, 2);
    int attributes[] = {GLX_TEXTURE_TARGET_EXT, GLX_TEXTURE_2D_EXT, GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT, None};
    GLXPixmap drawable = glXCreatePixmap(display, choose_config(GLX_PIXMAP_BIT, False), pixmap, attributes);

    glEnable(GL_TEXTURE_2D);
    for (GLuint texture = 1; texture <= 2; texture++) {
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255, 0, 0});
    draw_textured(2, 0);
    glBindTexture(GL_TEXTURE_2D, 1);
    SHOW(glXBindTexImageEXT(display, drawable, GLX_FRONT_LEFT_EXT, NULL));
    draw_textured(1, -1);
    glXReleaseTexImageEXT(display, drawable, GLX_FRONT_LEFT_EXT);
    draw_textured(2, 0);
    snapshot("pixmap");
}
