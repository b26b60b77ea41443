/* glXUseXFont, which must ignore the unpack state and leave it alone. */
#include "harness.h"

int main(void) {
    open_window();
    use_pixel_coordinates();
    XFontStruct *font = XLoadQueryFont(harness.display, "fixed");
    CHECK(font);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 50);
    GLuint lists = glGenLists(96);
    SHOW(glXUseXFont(font->fid, 32, 96, lists));
    GET_INTEGERS(GL_UNPACK_LSB_FIRST, 1);
    GET_INTEGERS(GL_UNPACK_ROW_LENGTH, 1);
    GET_INTEGERS(GL_UNPACK_ALIGNMENT, 1);

    glListBase(lists - 32);
    const char *lines[] = {"Jumpy quartz fox,", "gjpq_|{}@ 0123"};
    for (int i = 0; i < COUNT(lines); i++) {
        glRasterPos2i(4, 80 - 30 * i);
        glCallLists(strlen(lines[i]), GL_UNSIGNED_BYTE, lines[i]);
        GET_FLOATS(GL_CURRENT_RASTER_POSITION, 2);
    }
    snapshot("text");
}
