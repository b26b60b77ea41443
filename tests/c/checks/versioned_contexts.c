/* On a driver with only the core profile, the layer answers for OpenGL 3.0 and the compatibility profiles up to 3.3. */
// version: 3.3
#include "window_system.h"
#include <EGL/egl.h>

enum { CORE = GLX_CONTEXT_CORE_PROFILE_BIT_ARB, COMPATIBILITY = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB };

static bool enter(int major, int minor, int flags, int profile) {
    int wanted[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                    GLX_CONTEXT_FLAGS_ARB, flags, GLX_CONTEXT_PROFILE_MASK_ARB, profile, None};
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT, True);
    GLXContext context = glXCreateContextAttribsARB(harness.display, config, NULL, True, wanted);
    GLXPbuffer pbuffer = glXCreatePbuffer(harness.display, config, (int[]){GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, None});
    return context && glXMakeContextCurrent(harness.display, pbuffer, pbuffer, context);
}

static void check_fixed_pipeline(void) {
    GLint profile = 0;
    glGetIntegerv(GL_CONTEXT_PROFILE_MASK, &profile);
    CHECK(is_emulated() && profile == GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    fill(0, 1, 0);
    CHECK_PIXEL(4, 4, 0, 255, 0);
}

int main(void) {
    open_window();
    XSetErrorHandler(note_x_error);
    /* The profile means nothing before 3.2. */
    for (int minor = 0; minor <= 3; minor++) CHECK(enter(3, minor, 0, minor < 2 ? CORE : COMPATIBILITY)), check_fixed_pipeline();
    CHECK(enter(3, 0, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, CORE) && !is_emulated());
    CHECK(enter(3, 3, 0, CORE) && !is_emulated());
    CHECK(take_x_error() == Success);
    CHECK(!enter(4, 0, 0, COMPATIBILITY) && take_x_error() != Success);

    GLint flags = 0;
    CHECK(enter(3, 3, GLX_CONTEXT_DEBUG_BIT_ARB, COMPATIBILITY));
    glGetIntegerv(GL_CONTEXT_FLAGS, &flags);
    CHECK(flags == GL_CONTEXT_FLAG_DEBUG_BIT && glIsEnabled(GL_DEBUG_OUTPUT));
    /* A debug context's messages name the call. */
    char message[200] = "";
    glLineWidth(-1), glGetDebugMessageLog(1, sizeof message, NULL, NULL, NULL, NULL, NULL, message);
    CHECK(strstr(message, "glLineWidth(width = -1): "));
    make_current(NULL);

    EGLDisplay display = eglGetDisplay(harness.display);
    EGLConfig config;
    EGLint count;
    CHECK(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    CHECK(eglChooseConfig(display, (EGLint[]){EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, &config, 1, &count) && count);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE});
    EGLSurface surface = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE});
    CHECK(context && eglMakeCurrent(display, surface, surface, context));
    check_fixed_pipeline();
}
