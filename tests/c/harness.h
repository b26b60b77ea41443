/* What the C tests share: a window, and ways to show what GL did. docs/testing.md describes them. */
#pragma once
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#undef near
#undef far
#undef small
#define SIZE WINDOW_SIZE /* Windows has a type of that name. */
#endif
#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/glu.h>
#if !defined __EMSCRIPTEN__ && !defined _WIN32
#define HAS_GLX
#include <GL/glx.h>
#endif
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Checking. A failed check ends the program. */

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define CHECK_ERROR(expected) check_error(__FILE__, __LINE__, expected)
#define CHECK_PIXEL(x, y, red, green, blue) check_pixel(__FILE__, __LINE__, x, y, (int[]){red, green, blue})

static inline _Noreturn void fail(const char *file, int line, const char *what) {
    fflush(stdout);
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    exit(1);
}

static inline const char *error_name(GLenum error) {
    switch (error) {
    case GL_NO_ERROR: return "GL_NO_ERROR";
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
    case GL_STACK_OVERFLOW: return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW: return "GL_STACK_UNDERFLOW";
    case GL_OUT_OF_MEMORY: return "GL_OUT_OF_MEMORY";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    default: return "an unknown error";
    }
}

static inline void check_error(const char *file, int line, GLenum expected) {
    GLenum error = glGetError();
    char message[100];
    snprintf(message, sizeof message, "%s, not %s", error_name(error), error_name(expected));
    if (error != expected) fail(file, line, message);
}

static inline void check_pixel(const char *file, int line, int x, int y, const int expected[3]) {
    GLubyte pixel[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    char message[100];
    snprintf(message, sizeof message, "the pixel is %d %d %d", pixel[0], pixel[1], pixel[2]);
    for (int channel = 0; channel < 3; channel++)
        if (abs(pixel[channel] - expected[channel]) > 3) fail(file, line, message);
}

/* The window. */

enum { SIZE = 128 };
#ifdef __EMSCRIPTEN__
#include "canvas.h"
#elif defined _WIN32
#include "wgl_window.h"
#else
static struct {
    Display *display;
    XVisualInfo *visual;
    Window window;
    GLXContext context;
    int width, height;
} harness __attribute__((unused));

static inline Window create_window(XVisualInfo *visual, int width, int height) {
    Display *display = harness.display;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput, visual->visual,
                                  CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

/* Makes a double-buffered window current, with alpha, depth, stencil and accumulation buffers. Only the colour buffer
   is cleared. All state has its default. */
static inline void open_window_sized(int width, int height) {
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 24,
                    GLX_STENCIL_SIZE, 8, GLX_ACCUM_RED_SIZE, 16, GLX_ACCUM_ALPHA_SIZE, 16, None};
    setvbuf(stdout, NULL, _IOLBF, 0);
    XInitThreads();
    CHECK(harness.display = XOpenDisplay(NULL));
    CHECK(harness.visual = glXChooseVisual(harness.display, DefaultScreen(harness.display), wanted));
    CHECK(harness.context = glXCreateContext(harness.display, harness.visual, NULL, True));
    harness.window = create_window(harness.visual, harness.width = width, harness.height = height);
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    glClear(GL_COLOR_BUFFER_BIT);
}
#endif

static inline void open_window(void) { open_window_sized(SIZE, SIZE); }

/* The same, as under `gl-compat run --enhance=list`. */
static inline void open_enhanced_window(const char *list) {
#ifdef _WIN32
    SetEnvironmentVariableA("GL_COMPAT_ENHANCE", list);
#else
    setenv("GL_COMPAT_ENHANCE", list, 1);
#endif
    open_window();
}

/* One unit to a pixel, from the bottom left corner; z from -1 to 1. */
static inline void use_pixel_coordinates(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, harness.width, 0, harness.height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

/* Printing. Both sides must print the same. */

/* Makes a call and prints the error that it left. */
#define SHOW(...) (__VA_ARGS__, print_error(#__VA_ARGS__))
#define SHOW_INTEGER(...) printf("%s = %ld\n", #__VA_ARGS__, (long)(__VA_ARGS__))
#define SHOW_FLOAT(...) printf("%s = %f\n", #__VA_ARGS__, (double)(__VA_ARGS__))
/* Prints the first `count` values of a glGet query. */
#define GET_INTEGERS(name, count) get_integers(#name, name, count)
#define GET_FLOATS(name, count) get_floats(#name, name, count)

static inline void print_error(const char *label) { printf("%s: %s\n", label, error_name(glGetError())); }

static inline void print_integers(const char *label, const GLint *values, int count) {
    printf("%s:", label);
    for (int i = 0; i < count; i++) printf(" %d", values[i]);
    putchar('\n');
}

static inline void print_floats(const char *label, const GLfloat *values, int count) {
    printf("%s:", label);
    for (int i = 0; i < count; i++) printf(" %f", values[i]);
    putchar('\n');
}

static inline void print_doubles(const char *label, const GLdouble *values, int count) {
    printf("%s:", label);
    for (int i = 0; i < count; i++) printf(" %f", values[i]);
    putchar('\n');
}

static inline void get_integers(const char *label, GLenum name, int count) {
    GLint values[64] = {0};
    glGetIntegerv(name, values);
    print_integers(label, values, count);
}

static inline void get_floats(const char *label, GLenum name, int count) {
    GLfloat values[64] = {0};
    glGetFloatv(name, values);
    print_floats(label, values, count);
}

/* The RGBA of one pixel, through glReadPixels. */
static inline void print_pixel(const char *label, int x, int y) {
    GLubyte pixel[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%s: ~%d ~%d ~%d ~%d\n", label, pixel[0], pixel[1], pixel[2], pixel[3]);
}

#ifdef HAS_GLX
/* Snapshots. They come from the X server, so no GL state affects them. */

/* Some drivers present on a thread of their own, so the window gets a mark, and is read once the swap has covered that. */
static inline XImage *swapped_image(void) {
    enum { MARK = 0x123457, PATIENCE = 5000 };
    Display *display = harness.display;
    int right = harness.width - 1, bottom = harness.height - 1, is_double = 0;
    if (harness.visual) glXGetConfig(display, harness.visual, GLX_DOUBLEBUFFER, &is_double);
    GC pen = XCreateGC(display, harness.window, GCForeground, &(XGCValues){.foreground = MARK});
    if (is_double) XDrawPoint(display, harness.window, pen, right, bottom);
    XFreeGC(display, pen), XSync(display, False);
    glXSwapBuffers(display, harness.window);
    glFinish();
    for (int attempt = 0;; attempt++) {
        XImage *image = XGetImage(display, harness.window, 0, 0, harness.width, harness.height, AllPlanes, ZPixmap);
        CHECK(image && attempt < PATIENCE);
        if ((XGetPixel(image, right, bottom) & 0xffffff) != MARK) return image;
        XDestroyImage(image), nanosleep(&(struct timespec){0, 2000000}, NULL);
    }
}

static inline void save_window(const char *name, const char *suffix) {
    XImage *image = swapped_image();
    char path[256];
    snprintf(path, sizeof path, "%s%s.ppm", name, suffix);
    FILE *file = fopen(path, "wbx");
    CHECK(file && "each snapshot has a name of its own");
    fprintf(file, "P6\n%d %d\n255\n", harness.width, harness.height);
    for (int y = 0; y < harness.height; y++)
        for (int x = 0; x < harness.width; x++)
            for (int shift = 16; shift >= 0; shift -= 8) putc(XGetPixel(image, x, y) >> shift & 255, file);
    fclose(file);
    XDestroyImage(image);
}
#endif

#ifndef __EMSCRIPTEN__
/* Swaps, and has the window compared pixel for pixel. */
static inline void snapshot(const char *name) { save_window(name, ""); }

/* The same, but edges may lie a pixel apart and colours may differ a little more. */
static inline void snapshot_roughly(const char *name) { save_window(name, ".rough"); }
#endif
