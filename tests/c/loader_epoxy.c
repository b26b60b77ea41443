/* libepoxy, which opens libGLX, libGL and libOpenGL by itself. */
// link: -lepoxy
#include <epoxy/glx.h>

#include "loader.h"

int main(void) {
    Display *display = XOpenDisplay(NULL);
    REQUIRE(display);
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, (int[]){GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None}, &count);
    REQUIRE(count > 0);
    GLXPbuffer pbuffer = glXCreatePbuffer(display, *configs, (int[]){GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, None});
    REQUIRE(glXMakeCurrent(display, pbuffer, glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True)));
    printf("%d %d\n", epoxy_gl_version(), epoxy_has_gl_extension("GL_ARB_texture_env_combine"));
    DRAW_THROUGH();
}
