/* Prints what a legacy context says that it is, or with an argument who answers a request for a compatibility profile. */
#include "window_system.h"

static void print_if_offered(const char *extension) {
    if (strstr((const char *)glGetString(GL_EXTENSIONS), extension)) printf(" %.*s", (int)strlen(extension) - 8, extension + 7);
}

int main(int count, char **arguments) {
    (void)arguments;
    open_window();
    if (count > 1) {
        int wanted[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 2,
                        GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB, None};
        GLXContext context = glXCreateContextAttribsARB(harness.display, choose_config(GLX_WINDOW_BIT, True), NULL, True, wanted);
        CHECK(context && glXMakeContextCurrent(harness.display, None, None, context));
        puts(is_emulated() ? "layer" : "driver");
        return 0;
    }
    printf("%.3s %s", glGetString(GL_VERSION), glGetString(GL_SHADING_LANGUAGE_VERSION));
    print_if_offered("GL_ARB_multitexture "), print_if_offered("GL_ARB_vertex_buffer_object "), print_if_offered("GL_ARB_sync ");
    putchar('\n');
}
