/* Opens the libGL that its first argument names, locally, and draws with it or through the plug-in in its second. */
#include "harness.h"
#include <dlfcn.h>

#define CALL(name) ((__typeof__(name) *)dlsym(library, #name))

int main(int count, char **arguments) {
    void *library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
    CHECK(library && (harness.display = XOpenDisplay(NULL)));
    XVisualInfo *visual = CALL(glXChooseVisual)(harness.display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    GLXContext context = CALL(glXCreateContext)(harness.display, visual, NULL, True);
    CHECK(CALL(glXMakeCurrent)(harness.display, create_window(visual, 16, 16), context));
    if (count > 2) {
        void *plugin = dlopen(arguments[2], RTLD_NOW | RTLD_LOCAL);
        CHECK(plugin);
        ((void (*)(void))dlsym(plugin, "paint"))();
    } else {
        CALL(glColor3f)(1, 0, 0), CALL(glRectf)(-1, -1, 1, 1);
    }
    GLubyte pixel[4] = {0};
    CALL(glReadPixels)(9, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%s, red %d\n", strstr((const char *)CALL(glGetString)(GL_VERSION), "gl-compat") ? "layer" : "driver", pixel[0]);
}
