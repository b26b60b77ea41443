/* Windows, pixmaps and pbuffers, and the calls that must first hand pending geometry to the driver. */
#include "window_system.h"

static void draw_in(GLXFBConfig config, GLXDrawable drawable) {
    GLXContext context = glXCreateNewContext(harness.display, config, GLX_RGBA_TYPE, NULL, True);
    CHECK(glXMakeContextCurrent(harness.display, drawable, drawable, context));
    GET_INTEGERS(GL_VIEWPORT, 4);
    GET_INTEGERS(GL_DRAW_BUFFER, 1);
}

int main(void) {
    open_window();
    Display *display = harness.display;
    fill(1, 0, 0);
    glXSwapBuffers(display, harness.window);
    print_drawable("after a swap", harness.window);

    fill(0, 1, 0);
    make_current(create_context(NULL));
    make_current(harness.context);
    print_pixel("after a switch", 4, 4);

    /* What is pending belongs to the drawable that was current when it was drawn. */
    Window other = create_window(harness.visual, 32, 32);
    fill(0, 0, 1);
    CHECK(glXMakeCurrent(display, other, harness.context));
    GET_INTEGERS(GL_VIEWPORT, 4);
    make_current(harness.context);
    print_pixel("after a change of drawable", 4, 4);
    XDestroyWindow(display, other);

    GLXFBConfig config = choose_config(GLX_PIXMAP_BIT, False);
    Pixmap pixmap = XCreatePixmap(display, harness.window, 24, 16, glXGetVisualFromFBConfig(display, config)->depth);
    draw_in(config, glXCreatePixmap(display, config, pixmap, NULL));
    fill(1, 1, 0);
    glXWaitGL();
    print_pixel("pixmap", 4, 4);
    glFinish();
    print_drawable("pixmap in X", pixmap);

    config = choose_config(GLX_PBUFFER_BIT, True);
    draw_in(config, glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 40, GLX_PBUFFER_HEIGHT, 20, None}));
    fill(0, 1, 1);
    print_pixel("pbuffer", 39, 19);

    int value = 0;
    glXQueryContext(display, glXGetCurrentContext(), GLX_RENDER_TYPE, &value);
    SHOW_INTEGER(value == GLX_RGBA_TYPE);
    int id = 0;
    glXGetFBConfigAttrib(display, config, GLX_FBCONFIG_ID, &id);
    glXQueryContext(display, glXGetCurrentContext(), GLX_FBCONFIG_ID, &value);
    SHOW_INTEGER(value == id);

    config = choose_config(GLX_WINDOW_BIT, False);
    Window single = create_window(glXGetVisualFromFBConfig(display, config), 16, 16);
    draw_in(config, glXCreateWindow(display, config, single, NULL));
    fill(1, 0, 1);
    glFinish();
    print_drawable("single-buffered", single);
}
