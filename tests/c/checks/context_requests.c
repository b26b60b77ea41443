/* Each way to ask GLX for a legacy context gives the layer, and bad requests keep their X errors. */
#include "window_system.h"

static GLXFBConfig config;
static GLXPbuffer pbuffer;

static GLXContext request(const int *attributes) {
    return glXCreateContextAttribsARB(harness.display, config, NULL, True, attributes);
}

static void check_legacy(GLXContext context) {
    CHECK(context && glXMakeContextCurrent(harness.display, pbuffer, pbuffer, context));
    CHECK(is_emulated());
    glClear(GL_COLOR_BUFFER_BIT);
    fill(1, 0, 1);
    CHECK_PIXEL(4, 4, 255, 0, 255);
    CHECK(take_x_error() == Success);
}

static void check_accumulation_with_multisampling(void) {
    /* Mesa has no config with both. */
    int wanted[] = {GLX_ACCUM_RED_SIZE, 16, GLX_SAMPLES, 4, None}, count = 0, bits = 0;
    GLXFBConfig *configs = glXChooseFBConfig(harness.display, 0, wanted, &count);
    CHECK(count > 0 && glXGetFBConfigAttrib(harness.display, *configs, GLX_ACCUM_RED_SIZE, &bits) == Success && bits >= 16);
    XVisualInfo *visual = glXChooseVisual(harness.display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_ACCUM_RED_SIZE, 1, GLX_SAMPLES, 4, None});
    CHECK(visual && glXGetConfig(harness.display, visual, GLX_ACCUM_ALPHA_SIZE, &bits) == Success && bits >= 16);
    CHECK(!glXChooseVisual(harness.display, 0, (int[]){GLX_RGBA, GLX_ACCUM_RED_SIZE, 999, None}));
}

int main(void) {
    open_window();
    CHECK(is_emulated());
    XSetErrorHandler(note_x_error);
    Display *display = harness.display;
    config = choose_config(GLX_PBUFFER_BIT, True);
    pbuffer = glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, None});

    check_legacy(glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True));
    check_legacy(glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, False));
    check_legacy(glXCreateContextWithConfigSGIX(display, config, GLX_RGBA_TYPE, NULL, True));
    check_legacy(request(NULL));
    check_legacy(request((int[]){GLX_CONTEXT_MAJOR_VERSION_ARB, 2, GLX_CONTEXT_MINOR_VERSION_ARB, 1,
                                 GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB, None}));

    CHECK(!request((int[]){GLX_CONTEXT_MINOR_VERSION_ARB, 9, None}) && take_x_error() == BadMatch);
    CHECK(!request((int[]){GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, None}) && take_x_error() == BadMatch);
    CHECK(!request((int[]){GLX_DEPTH_SIZE, 24, None}) && take_x_error() == BadValue);
    CHECK(!glXCreateContext(display, &(XVisualInfo){.visualid = 0xfffff}, NULL, True) && take_x_error() == BadValue);
    CHECK(glXGetProcAddress((const GLubyte *)"glVertex3f") == (void (*)(void))glVertex3f);
    check_accumulation_with_multisampling();
}
