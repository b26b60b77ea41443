/* Legacy contexts through EGL: with no surface, on a pbuffer and in a window, to the end of the display. */
#include "window_system.h"
#include <EGL/egl.h>

int main(void) {
    CHECK(harness.display = XOpenDisplay(NULL));
    EGLDisplay display = eglGetDisplay(harness.display);
    CHECK(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE, EGL_WINDOW_BIT | EGL_PBUFFER_BIT,
                       EGL_RED_SIZE, 8, EGL_NONE};
    EGLConfig config;
    EGLint value;
    CHECK(eglChooseConfig(display, wanted, &config, 1, &value) && value == 1);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    EGLContext sharing = eglCreateContext(display, config, context, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    eglQueryContext(display, context, EGL_CONTEXT_CLIENT_VERSION, &value);
    SHOW_INTEGER(value);
    eglQueryContext(display, sharing, EGL_CONTEXT_CLIENT_VERSION, &value);
    SHOW_INTEGER(value);

    CHECK(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    GET_INTEGERS(GL_VIEWPORT, 4);
    glNewList(1, GL_COMPILE);
    fill(1, 0.6f, 0);
    glEndList();

    /* The first surface sets the viewport, although the context was current before. */
    EGLSurface pbuffer = eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 40, EGL_HEIGHT, 20, EGL_NONE});
    CHECK(eglMakeCurrent(display, pbuffer, pbuffer, context));
    GET_INTEGERS(GL_VIEWPORT, 4);
    GET_INTEGERS(GL_SCISSOR_BOX, 4);
    fill(0, 1, 0);
    SHOW_INTEGER(eglClientWaitSync(display, eglCreateSync(display, EGL_SYNC_FENCE, NULL), 0, EGL_FOREVER));
    print_pixel("pbuffer", 39, 19);

    /* A failed switch reports its error and leaves the context as it was. */
    SHOW_INTEGER(eglMakeCurrent(display, pbuffer, EGL_NO_SURFACE, sharing));
    SHOW_INTEGER(eglGetError());
    GET_FLOATS(GL_CURRENT_COLOR, 4);

    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &value);
    XVisualInfo *visual = XGetVisualInfo(harness.display, VisualIDMask, &(XVisualInfo){.visualid = value}, &value);
    Window window = create_window(visual, 32, 32);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    CHECK(eglMakeCurrent(display, surface, surface, sharing));
    SHOW_INTEGER(eglSwapInterval(display, 0));
    glCallList(1);
    CHECK(eglSwapBuffers(display, surface));
    print_drawable("window", window);

    SHOW_INTEGER(eglTerminate(display));
    SHOW_INTEGER(eglGetError());
    SHOW_INTEGER(glIsList(1));
    SHOW_INTEGER(eglReleaseThread());
    SHOW_INTEGER(glIsList(1));
}
