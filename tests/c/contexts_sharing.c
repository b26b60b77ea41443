/* Share groups: what is shared, what is not, and what outlives the context that made it. */
#include "window_system.h"

static void set_texel(GLubyte red, GLubyte green, GLubyte blue) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){red, green, blue, 0});
}

int main(void) {
    open_window();
    GLXContext sharing = create_context(harness.context), apart = create_context(NULL);
    glBindTexture(GL_TEXTURE_2D, 5);
    set_texel(255, 0, 0);
    glNewList(9, GL_COMPILE);
    fill(1, 1, 1);
    glEndList();
    glEnable(GL_TEXTURE_2D);

    make_current(apart);
    SHOW_INTEGER(glIsTexture(5));
    SHOW_INTEGER(glIsList(9));

    make_current(sharing);
    SHOW_INTEGER(glIsEnabled(GL_TEXTURE_2D));
    GET_INTEGERS(GL_TEXTURE_BINDING_2D, 1);
    glBindTexture(GL_TEXTURE_2D, 5);
    glEnable(GL_TEXTURE_2D);
    glCallList(9);
    print_pixel("the other's list and texture", 4, 4);
    set_texel(0, 255, 0);

    make_current(harness.context);
    glBindTexture(GL_TEXTURE_2D, 5);
    glCallList(9);
    print_pixel("the other's change", 4, 4);

    make_current(create_context(sharing));
    glXDestroyContext(harness.display, harness.context);
    glXDestroyContext(harness.display, sharing);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, 5);
    glEnable(GL_TEXTURE_2D);
    SHOW(glCallList(9));
    print_pixel("after both are gone", 4, 4);
}
