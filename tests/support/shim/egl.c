/* An EGL program that binds OpenGL and draws in an X window, beside an OpenGL ES context of its own. */
#include "window_system.h"
#include <EGL/egl.h>

static EGLDisplay display;
static EGLConfig config;

static EGLint of_config(EGLint name) {
    EGLint value = 0;
    CHECK(eglGetConfigAttrib(display, config, name, &value));
    return value;
}

static EGLint client_type(EGLContext context) {
    EGLint value = 0;
    CHECK(eglQueryContext(display, context, EGL_CONTEXT_CLIENT_TYPE, &value));
    return value;
}

int main(void) {
    CHECK(harness.display = XOpenDisplay(NULL));
    CHECK(eglInitialize(display = eglGetDisplay(harness.display), NULL, NULL));
    CHECK(!strncmp(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL ", 7));
    CHECK(eglBindAPI(EGL_OPENGL_API));
    EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 1, EGL_BUFFER_SIZE, 24, EGL_NONE}, count = 0;
    EGLConfig configs[256];
    CHECK(eglChooseConfig(display, wanted, configs, COUNT(configs), &count));
    for (int i = 0; i < count && (config = configs[i], of_config(EGL_RED_SIZE) != 8); i++) {}
    CHECK(of_config(EGL_RENDERABLE_TYPE) & EGL_OPENGL_BIT && of_config(EGL_SURFACE_TYPE) & EGL_WINDOW_BIT);
    XVisualInfo *visual = XGetVisualInfo(harness.display, VisualIDMask, &(XVisualInfo){.visualid = of_config(EGL_NATIVE_VISUAL_ID)}, &count);
    CHECK(visual);
    Window window = create_window(visual, 40, 30);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    EGLContext legacy = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    CHECK(eglQueryAPI() == EGL_OPENGL_API && client_type(legacy) == EGL_OPENGL_API);
    CHECK(eglMakeCurrent(display, surface, surface, legacy) && is_emulated() && eglGetCurrentSurface(EGL_DRAW) == surface);
    GET_INTEGERS(GL_VIEWPORT, 4);
    fill(1, 0, 0);
    CHECK(eglSwapBuffers(display, surface));
    print_drawable("legacy", window);

    CHECK(!eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 9, EGL_NONE}));
    CHECK(eglGetError() != EGL_SUCCESS && eglBindAPI(EGL_OPENGL_ES_API));
    EGLContext own = eglCreateContext(display, config, EGL_NO_CONTEXT, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    CHECK(client_type(own) == EGL_OPENGL_ES_API && eglMakeCurrent(display, surface, surface, own));
    CHECK(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES", 9));
    glClearColor(0, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT);
    CHECK(eglSwapBuffers(display, surface));
    print_drawable("own", window);
    CHECK(eglMakeCurrent(display, NULL, NULL, NULL) && eglDestroySurface(display, surface) && eglTerminate(display));
}
