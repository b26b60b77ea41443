/* glXUseXFont draws what X draws, whatever the unpack state, and leaves that state alone. Mesa loses the spaces. */
#include "harness.h"

int main(void) {
    open_window();
    use_pixel_coordinates();
    Display *display = harness.display;
    XFontStruct *font = XLoadQueryFont(display, "fixed");
    CHECK(font);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 50);
    GLuint lists = glGenLists(96);
    glXUseXFont(font->fid, 32, 96, lists);
    GLint row_length = 0;
    glGetIntegerv(GL_UNPACK_ROW_LENGTH, &row_length);
    CHECK(row_length == 50);

    const char *text = "Jumpy fox, q_|{}@ 01";
    glListBase(lists - 32);
    glRasterPos2i(4, 40);
    glCallLists(strlen(text), GL_UNSIGNED_BYTE, text);
    static GLubyte drawn[SIZE][SIZE];
    glReadPixels(0, 0, SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, drawn);
    CHECK_ERROR(GL_NO_ERROR);

    Pixmap pixmap = XCreatePixmap(display, harness.window, SIZE, SIZE, 1);
    GC pen = XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font->fid});
    XFillRectangle(display, pixmap, pen, 0, 0, SIZE, SIZE);
    XSetForeground(display, pen, 1);
    XDrawString(display, pixmap, pen, 4, SIZE - 40, text, strlen(text));
    XImage *expected = XGetImage(display, pixmap, 0, 0, SIZE, SIZE, 1, XYPixmap);
    int lit = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            CHECK(!drawn[y][x] == !XGetPixel(expected, x, SIZE - 1 - y));
            lit += drawn[y][x] != 0;
        }
    CHECK(lit > 100);
}
