/* Small cases, each a function that draws in a 64 x 64 window whose units are pixels. The argument names the one to run. */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glx.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SIDE = 64, BLACK = 0, RED = 0xff0000, GREEN = 0x00ff00, BLUE = 0x0000ff, WHITE = 0xffffff };
typedef struct { const char *name; void (*run)(void); } Case;
#define CASE(f) {#f, f}
#define EXPECT(holds, ...) ((holds) ? (void)0 : (printf("  " __VA_ARGS__), puts(""), fflush(stdout), _exit(1)))

static Display *display;
static GLXFBConfig config;
static Window window;
static GLXContext context;

static inline void enter(GLXContext which) {
    EXPECT(which && glXMakeCurrent(display, window, which), "no context");
    glViewport(0, 0, SIDE, SIDE), glMatrixMode(GL_PROJECTION), glLoadIdentity(), glOrtho(0, SIDE, 0, SIDE, -SIDE, SIDE);
    glMatrixMode(GL_MODELVIEW), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static inline GLXContext legacy_context(GLXContext share) { return glXCreateNewContext(display, config, GLX_RGBA_TYPE, share, True); }

/* Null if it is refused. A profile of 0 asks for none. */
static inline GLXContext versioned_context(GLXContext share, int major, int minor, int profile) {
    int wanted[7] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor};
    if (profile) wanted[4] = GLX_CONTEXT_PROFILE_MASK_ARB, wanted[5] = profile;
    return glXCreateContextAttribsARB(display, config, share, True, wanted);
}

static inline void open_window(void) {
    int count, wanted[] = {GLX_DOUBLEBUFFER, True, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 16, None};
    XInitThreads(), display = XOpenDisplay(NULL);
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, wanted, &count);
    EXPECT(configs, "no config");
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config = configs[0]);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes look = {.colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput, visual->visual, CWColormap | CWBorderPixel, &look);
    XMapWindow(display, window), XSync(display, False);
    enter(context = legacy_context(NULL));
}

static inline unsigned pixel(int x, int y) {
    GLubyte c[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, c);
    return c[0] << 16 | c[1] << 8 | c[2];
}

static inline void expect_pixel(int x, int y, unsigned wanted) {
    unsigned got = pixel(x, y);
    for (int shift = 0; shift < 24; shift += 8)
        EXPECT(abs((int)(got >> shift & 255) - (int)(wanted >> shift & 255)) <= 6, "pixel %d,%d is %06x, not %06x", x, y, got, wanted);
}

/* The brightest green in a box. */
static inline int brightest(int x, int y, int width, int height) {
    int most = 0;
    for (int i = 0; i < width * height; i++) most = fmax(most, pixel(x + i % width, y + i / width) >> 8 & 255);
    return most;
}

static inline void expect_no_error(void) {
    GLenum error = glGetError();
    EXPECT(!error, "GL error %#x", error);
}

static inline void plain_texture(GLuint name, unsigned colour) {
    glBindTexture(GL_TEXTURE_2D, name), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[4]){colour >> 16, colour >> 8, colour});
}

/* A null source leaves that stage to the fixed pipeline. */
static inline void use_shaders(const char *vertex, const char *fragment) {
    GLuint program = glCreateProgram();
    const char *sources[] = {fragment, vertex};
    for (int stage = 0; stage < 2; stage++) {
        if (!sources[stage]) continue;
        GLuint shader = glCreateShader(GL_FRAGMENT_SHADER + stage);
        glShaderSource(shader, 1, sources + stage, NULL), glCompileShader(shader), glAttachShader(program, shader);
    }
    glLinkProgram(program), glUseProgram(program), expect_no_error();
}

static inline int run_case(const Case *cases, int total, const char *name) {
    for (int i = 0; i < total && name; i++)
        if (!strcmp(name, cases[i].name)) return cases[i].run(), 0;
    puts("the argument must name a case");
    return 1;
}

#define CASES(...)                                                                       \
    int main(int argc, char **argv) {                                                    \
        static const Case cases[] = {__VA_ARGS__};                                       \
        return run_case(cases, sizeof cases / sizeof *cases, argc > 1 ? argv[1] : NULL); \
    }
