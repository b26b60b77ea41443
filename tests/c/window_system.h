/* What the tests of GLX and EGL share. */
#pragma once
#include "harness.h"

/* Covers the viewport and does not flush, so the layer may still hold the geometry. */
static inline void fill(float red, float green, float blue) {
    glColor3f(red, green, blue);
    glRectf(-1, -1, 1, 1);
}

/* Asks the X server, not GL. */
static inline void print_drawable(const char *label, Drawable drawable) {
    XImage *image = XGetImage(harness.display, drawable, 4, 4, 1, 1, AllPlanes, ZPixmap);
    printf("%s: %06lx\n", label, XGetPixel(image, 0, 0) & 0xffffff);
    XDestroyImage(image);
}

static inline GLXFBConfig choose_config(int drawable_type, Bool is_double_buffered) {
    int wanted[] = {GLX_DRAWABLE_TYPE, drawable_type, GLX_DOUBLEBUFFER, is_double_buffered, GLX_RED_SIZE, 8,
                    GLX_X_RENDERABLE, True, None};
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(harness.display, DefaultScreen(harness.display), wanted, &count);
    GLXFBConfig config = NULL;
    /* Deeper colour sorts first, and the screen has no visual for it. */
    for (int i = 0, bits = 0; i < count && bits != 8; i++)
        glXGetFBConfigAttrib(harness.display, config = configs[i], GLX_RED_SIZE, &bits);
    CHECK(config);
    XFree(configs);
    return config;
}

static inline GLXContext create_context(GLXContext share) {
    GLXContext context = glXCreateContext(harness.display, harness.visual, share, True);
    CHECK(context);
    return context;
}

static inline void make_current(GLXContext context) {
    CHECK(glXMakeCurrent(harness.display, context ? harness.window : None, context));
}

static inline bool is_emulated(void) {
    const char *version = (const char *)glGetString(GL_VERSION);
    return version && strstr(version, "gl-compat");
}

static int last_x_error __attribute__((unused));

static inline int note_x_error(Display *display, XErrorEvent *event) {
    (void)display;
    last_x_error = event->error_code;
    return 0;
}

/* The last X error since the previous call, once `note_x_error` is the handler. */
static inline int take_x_error(void) {
    XSync(harness.display, False);
    int error = last_x_error;
    last_x_error = Success;
    return error;
}
