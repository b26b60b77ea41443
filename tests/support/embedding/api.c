/* A host that calls the driver itself, through the system's libGL, and shares it with the layer. */
#define GL_COMPAT_KEEP_NAMES
#include "harness.h"
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <gl-compat.h>
#include <pthread.h>

#define LAYER(function) ((__typeof__(&function))gl_compat_get_proc_address(#function))
#define FAILS(call, reason) CHECK(!(call) && strstr(gl_compat_last_error(), reason))

void fill(float red, float green, float blue);

static EGLDisplay display;
static bool is_es;

static void *load(const char *name) { return (void *)eglGetProcAddress(name); }
static void *load_nothing(const char *name) { return (void)name, NULL; }
static void use(EGLContext context) { CHECK(eglMakeCurrent(display, NULL, NULL, context)); }

static EGLContext create_driver_context(EGLContext share) {
    EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, is_es ? 0 : 3, EGL_NONE};
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, share, wanted);
    CHECK(context);
    return context;
}

static GLuint bind_new_framebuffer(int side) {
    GLuint framebuffer, image;
    glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(1, &image), glBindRenderbuffer(GL_RENDERBUFFER, image);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, side, side);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);
    return framebuffer;
}

static GLuint driver_integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static void *from_another_thread(void *context) {
    CHECK(*gl_compat_last_error() == '\0');
    FAILS(gl_compat_make_current(context), "current on another thread");
    FAILS(gl_compat_destroy_context(context), "current on another thread");
    return NULL;
}

static void mistakes(gl_compat_context *layer) {
    pthread_t thread;
    FAILS(gl_compat_set_framebuffer(999, 8, 8), "gl_compat_set_framebuffer: the driver's context has no framebuffer object 999");
    FAILS(gl_compat_set_framebuffer(0, 0, -8), "each side must be above 0");
    FAILS(gl_compat_get_proc_address("glNothing"), "no function \"glNothing\"");
    FAILS(gl_compat_get_proc_address(NULL), "null");
    FAILS(gl_compat_make_current((gl_compat_context *)&thread), "did not come from");
    LAYER(glBegin)(GL_POINTS);
    FAILS(gl_compat_hand_over(), "between glBegin and glEnd");
    FAILS(gl_compat_make_current(NULL), "between glBegin and glEnd");
    LAYER(glEnd)();
    CHECK(pthread_create(&thread, NULL, from_another_thread, layer) == 0 && pthread_join(thread, NULL) == 0);
    CHECK(LAYER(glGetError)() == GL_NO_ERROR);
}

static void taking_turns(GLuint framebuffer) {
    fill(1, 0, 1);
    LAYER(glEnable)(GL_CULL_FACE);
    CHECK(gl_compat_hand_over() && gl_compat_hand_over());
    CHECK(driver_integer(GL_CURRENT_PROGRAM) == 0 && !glIsEnabled(GL_CULL_FACE));
    CHECK_PIXEL(31, 31, 255, 0, 255);
    FAILS(gl_compat_end_frame(), "handed over");
    fill(0, 1, 0);

    GLuint other = bind_new_framebuffer(4);
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 1, 1), glColorMask(0, 0, 0, 0), glViewport(0, 0, 2, 2);
    CHECK(gl_compat_take_back() && LAYER(glIsEnabled)(GL_CULL_FACE));
    fill(0, 1, 1);
    CHECK(gl_compat_end_frame() && gl_compat_hand_over() && driver_integer(GL_FRAMEBUFFER_BINDING) == other);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    CHECK_PIXEL(31, 31, 0, 255, 255);
}

/* As Qt does when its window changes size. */
static void replacing_the_framebuffer(GLuint old) {
    GLuint new = bind_new_framebuffer(48);
    glDeleteFramebuffers(1, &old);
    CHECK(gl_compat_take_back() && gl_compat_set_framebuffer(new, 48, 48));
    LAYER(glViewport)(0, 0, 48, 48), fill(1, 1, 0);
    CHECK(gl_compat_hand_over());
    CHECK_PIXEL(47, 47, 255, 255, 0);
    CHECK_ERROR(GL_NO_ERROR);
}

static void sharing(EGLContext first, gl_compat_context *layer) {
    CHECK(gl_compat_make_current(layer));
    LAYER(glNewList)(5, GL_COMPILE), fill(0, 0, 1), LAYER(glEndList)();
    CHECK(gl_compat_make_current(NULL));

    use(create_driver_context(NULL));
    FAILS(gl_compat_make_current(layer), "is not current on this thread");
    FAILS(gl_compat_create_context(load, layer), "shares nothing");

    use(create_driver_context(first));
    bind_new_framebuffer(8);
    gl_compat_context *second = gl_compat_create_context(load, layer);
    CHECK(gl_compat_make_current(second) && gl_compat_set_framebuffer(GL_COMPAT_BOUND_FRAMEBUFFER, 8, 8));
    LAYER(glCallList)(5);
    gl_compat_context *third = gl_compat_create_context(load, NULL);
    CHECK(third && LAYER(glIsList)(5) && gl_compat_make_current(third) && !LAYER(glIsList)(5));
    CHECK(gl_compat_destroy_context(second) && gl_compat_destroy_context(third));
    CHECK_PIXEL(7, 7, 0, 0, 255);
    FAILS(gl_compat_make_current(second), "has been destroyed");
    FAILS(gl_compat_destroy_context(third), "has been destroyed");
    FAILS(gl_compat_take_back(), "no context is current");
}

int main(int argc, char **argv) {
    is_es = argc > 1 && strcmp(argv[1], "es") == 0;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    CHECK(eglInitialize(display, NULL, NULL) && eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    FAILS(gl_compat_create_context(NULL, NULL), "get_proc_address is null");
    FAILS(gl_compat_create_context(load_nothing, NULL), "gave no \"glGetString\"");
    FAILS(gl_compat_create_context(load, NULL), "no OpenGL context is current");

    EGLContext driver = create_driver_context(NULL);
    use(driver);
    GLuint framebuffer = bind_new_framebuffer(32);
    gl_compat_context *layer = gl_compat_create_context(load, NULL);
    CHECK(layer && driver_integer(GL_FRAMEBUFFER_BINDING) == framebuffer);
    CHECK(gl_compat_make_current(layer) && gl_compat_set_framebuffer(GL_COMPAT_BOUND_FRAMEBUFFER, 32, 32));
    CHECK(strstr((const char *)LAYER(glGetString)(GL_VERSION), "gl-compat"));
    mistakes(layer);
    taking_turns(framebuffer);
    replacing_the_framebuffer(framebuffer);
    sharing(driver, layer);

    /* The driver's context may go first. */
    use(NULL);
    CHECK(eglDestroyContext(display, driver) && gl_compat_destroy_context(layer) && gl_compat_destroy_context(NULL));
}
