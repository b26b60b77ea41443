/* What a program can rely on in any GLX under the shim, as the X server sees it. Prints the client's vendor. */
#include "window_system.h"

static unsigned long shown(Drawable drawable, int x, int y) {
    XImage *image = XGetImage(harness.display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    unsigned long pixel = XGetPixel(image, 0, 0) & 0xffffff;
    XDestroyImage(image);
    return pixel;
}

static GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static unsigned of_drawable(GLXDrawable drawable, int name) {
    unsigned value = ~0u;
    glXQueryDrawable(harness.display, drawable, name, &value);
    return value;
}

static void double_buffered_window(void) {
    CHECK(is_emulated() && integer(GL_DOUBLEBUFFER) && integer(GL_DEPTH_BITS) >= 24 && integer(GL_STENCIL_BITS) == 8);
    fill(1, 0, 0), glColor3f(0, 0, 1), glRectf(-1, 0, 0, 1);
    glXSwapBuffers(harness.display, harness.window);
    CHECK(shown(harness.window, 4, 4) == 0x0000ff && shown(harness.window, 4, SIZE - 4) == 0xff0000);
    fill(0, 1, 0), glFinish();
    CHECK(shown(harness.window, 4, 4) == 0x0000ff);
    glDrawBuffer(GL_FRONT), fill(1, 1, 0), glFinish(), glDrawBuffer(GL_BACK);
    CHECK(shown(harness.window, 4, 4) == 0xffff00);
}

static void resized_window(void) {
    XResizeWindow(harness.display, harness.window, 200, 150), XSync(harness.display, False);
    CHECK(of_drawable(harness.window, GLX_WIDTH) == 200 && of_drawable(harness.window, GLX_HEIGHT) == 150);
    glViewport(0, 0, 200, 150), fill(0, 1, 1);
    glXSwapBuffers(harness.display, harness.window);
    CHECK(shown(harness.window, 0, 0) == 0x00ffff && shown(harness.window, 199, 149) == 0x00ffff);
    XUnmapWindow(harness.display, harness.window);
}

static void single_buffered_window(void) {
    XVisualInfo *visual = glXChooseVisual(harness.display, DefaultScreen(harness.display), (int[]){GLX_RGBA, None});
    int is_double = -1;
    CHECK(visual && !glXGetConfig(harness.display, visual, GLX_DOUBLEBUFFER, &is_double) && !is_double);
    Window window = create_window(visual, 32, 32);
    GLXContext context = glXCreateContext(harness.display, visual, NULL, True);
    CHECK(glXMakeCurrent(harness.display, window, context) && !integer(GL_DOUBLEBUFFER));
    fill(1, 0, 1), glFinish();
    CHECK(shown(window, 4, 4) == 0xff00ff);
    glColor3f(1, 1, 1), glRectf(0, -1, 1, 1), glXWaitGL();
    CHECK(shown(window, 4, 4) == 0xff00ff && shown(window, 28, 4) == 0xffffff);
    make_current(harness.context);
    glXDestroyContext(harness.display, context), XDestroyWindow(harness.display, window);
}

static void shared_list_in_a_pbuffer_and_a_pixmap(void) {
    glNewList(1, GL_COMPILE), fill(0, 1, 0), glEndList();
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT | GLX_PIXMAP_BIT, False);
    GLXContext context = glXCreateNewContext(harness.display, config, GLX_RGBA_TYPE, harness.context, True);
    GLXPbuffer pbuffer = glXCreatePbuffer(harness.display, config, (int[]){GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 8, None});
    CHECK(glXMakeContextCurrent(harness.display, pbuffer, pbuffer, context));
    CHECK(glXGetCurrentDrawable() == pbuffer && glXGetCurrentContext() == context && of_drawable(pbuffer, GLX_HEIGHT) == 8);
    glCallList(1);
    CHECK_PIXEL(15, 7, 0, 255, 0);
    Pixmap pixmap = XCreatePixmap(harness.display, harness.window, 16, 8, 24);
    GLXPixmap drawable = glXCreatePixmap(harness.display, config, pixmap, NULL);
    CHECK(glXMakeCurrent(harness.display, drawable, context));
    glCallList(1), glFinish(), glXWaitGL();
    CHECK(shown(pixmap, 4, 4) == 0x00ff00);
    make_current(harness.context);
    glXDestroyPbuffer(harness.display, pbuffer), glXDestroyPixmap(harness.display, drawable);
    glXDestroyContext(harness.display, context);
}

static void font(void) {
    glXUseXFont(XLoadFont(harness.display, "fixed"), 'M', 1, 10);
    glClear(GL_COLOR_BUFFER_BIT), glColor3f(1, 1, 1), glWindowPos2i(0, 0), glCallList(10);
    GLubyte pixels[12 * 12][4];
    glReadPixels(0, 0, 12, 12, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int lit = 0;
    for (int i = 0; i < COUNT(pixels); i++) lit += pixels[i][0] == 255;
    CHECK(lit > 10 && lit < 50);
}

/* These are the shim's own answers on top of EGL. */
static void swap_control_and_errors(void) {
    Display *display = harness.display;
    CHECK(strstr(glXQueryExtensionsString(display, DefaultScreen(display)), "GLX_EXT_swap_control "));
    glXSwapIntervalEXT(display, harness.window, 0);
    CHECK(of_drawable(harness.window, GLX_SWAP_INTERVAL_EXT) == 0);
    CHECK(glXSwapIntervalSGI(1) == 0 && glXGetSwapIntervalMESA() == 1 && glXSwapIntervalSGI(0) == GLX_BAD_VALUE);
    int first, count = -1;
    CHECK(glXQueryExtension(display, &first, NULL));
    CHECK(!glXChooseFBConfig(display, 0, (int[]){GLX_STEREO, True, None}, &count) && count == 0);
    CHECK(!glXChooseVisual(display, 0, (int[]){GLX_DOUBLEBUFFER, None}));
    XSetErrorHandler(note_x_error);
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT, False);
    glXSwapIntervalEXT(display, harness.window, -1);
    CHECK(take_x_error() == BadValue);
    CHECK(!glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 1 << 30, GLX_PBUFFER_HEIGHT, 1, None}));
    CHECK(take_x_error() == BadAlloc);
    CHECK(!glXCreateWindow(display, config, 12345, NULL) && take_x_error() == BadWindow);
    CHECK(!glXMakeCurrent(display, harness.window, (GLXContext)&count) && take_x_error() == first);
    CHECK(!glXMakeCurrent(display, 12345, harness.context) && take_x_error() == first + 2);
    CHECK(!glXCreateNewContext(display, (GLXFBConfig)&count, GLX_RGBA_TYPE, NULL, True) && take_x_error() == first + 9);
    CHECK(glXGetCurrentContext() == harness.context && is_emulated());
}

int main(void) {
    open_window();
    const char *vendor = glXGetClientString(harness.display, GLX_VENDOR);
    puts(vendor);
    double_buffered_window(), resized_window(), single_buffered_window(), shared_list_in_a_pbuffer_and_a_pixmap(), font();
    if (!strcmp(vendor, "gl-compat")) swap_control_and_errors();
    CHECK_ERROR(GL_NO_ERROR);
    XCloseDisplay(harness.display);
}
