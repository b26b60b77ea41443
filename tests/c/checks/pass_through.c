/* Core and ES contexts reach the driver untouched, in turn with a legacy context in the same process. */
#include "window_system.h"
#include <EGL/egl.h>

static void check_modern(const char *version) {
    CHECK(strstr((const char *)glGetString(GL_VERSION), version));
    /* These two come through the thunks of functions that are not emulated. */
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    CHECK(glIsSync(fence));
    glClearBufferfv(GL_COLOR, 0, (GLfloat[]){0, 0, 1, 1});
    CHECK_PIXEL(4, 4, 0, 0, 255);
    /* Floats and arguments on the stack arrive too. */
    glClearColor(1, 0.5f, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK_PIXEL(4, 4, 255, 128, 0);
    CHECK_ERROR(GL_NO_ERROR);
}

static void check_legacy(void) {
    make_current(harness.context);
    CHECK(is_emulated());
    CHECK_PIXEL(4, 4, 0, 255, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    fill(0, 1, 0);
}

int main(void) {
    open_window();
    fill(0, 1, 0);
    Display *display = harness.display;
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT, True);
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, None});
    int core[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    CHECK(glXMakeCurrent(display, pbuffer, glXCreateContextAttribsARB(display, config, NULL, True, core)));
    check_modern("Core Profile");
    check_legacy();
    make_current(NULL);

    EGLDisplay egl = eglGetDisplay(display);
    EGLConfig egl_config;
    EGLint count, wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_NONE};
    CHECK(eglInitialize(egl, NULL, NULL) && eglChooseConfig(egl, wanted, &egl_config, 1, &count) && count == 1);
    EGLSurface surface = eglCreatePbufferSurface(egl, egl_config, (EGLint[]){EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE});
    /* Version 2 is legacy only for desktop GL. */
    EGLContext es = eglCreateContext(egl, egl_config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE});
    CHECK(eglMakeCurrent(egl, surface, surface, es));
    check_modern("OpenGL ES");
    CHECK(eglReleaseThread());

    make_current(harness.context);
    fill(0, 1, 0);
    check_legacy();
}
