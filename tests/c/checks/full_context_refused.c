/* This program uses the fixed pipeline, so a 3.0 context without it is refused, and it can fall back to 2.1. */
#include "window_system.h"
#include <EGL/egl.h>

static int refusals;

static int count_refusal(Display *display, XErrorEvent *error) {
    (void)display, (void)error;
    return refusals++, 0;
}

static bool glx_gives(int major, int minor, int flags, int profile) {
    int wanted[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                    GLX_CONTEXT_FLAGS_ARB, flags, GLX_CONTEXT_PROFILE_MASK_ARB, profile, None};
    PFNGLXCREATECONTEXTATTRIBSARBPROC create = (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    GLXContext context = create(harness.display, choose_config(GLX_WINDOW_BIT, True), NULL, True, wanted);
    XSync(harness.display, False);
    return context;
}

int main(void) {
    open_window();
    glMatrixMode(GL_MODELVIEW);
    XSetErrorHandler(count_refusal);
    CHECK(!glx_gives(3, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB) && refusals > 0);
    CHECK(!glx_gives(3, 3, 0, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB));
    CHECK(glx_gives(3, 0, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB));
    CHECK(glx_gives(3, 3, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB));
    fill(0, 1, 0);
    CHECK_PIXEL(4, 4, 0, 255, 0);

    EGLDisplay display = eglGetDisplay(harness.display);
    EGLConfig config;
    EGLint count;
    CHECK(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    CHECK(eglChooseConfig(display, (EGLint[]){EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE}, &config, 1, &count) && count);
    CHECK(!eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE}));
    CHECK(eglGetError() == EGL_BAD_MATCH);
    CHECK(eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE}));
}
