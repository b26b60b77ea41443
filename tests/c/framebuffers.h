/* What the tests of framebuffers share. */
#pragma once
#include "harness.h"

static inline GLuint attach_renderbuffer(GLenum point, GLenum format, int samples) {
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer), glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIZE, SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

/* Binds a new cleared framebuffer of the window's size. A `depth` format of 0 leaves that buffer out. */
static inline GLuint new_framebuffer(GLenum color, GLenum depth, int samples) {
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, color, samples);
    if (depth) attach_renderbuffer(depth == GL_DEPTH24_STENCIL8 ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, depth, samples);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return framebuffer;
}

/* A square in pixel coordinates, at a window depth. */
static inline void square(int x, int y, int side, float depth) {
    glPushMatrix(), glTranslatef(0, 0, 1 - 2 * depth), glRecti(x, y, x + side, y + side), glPopMatrix();
}

static inline bool has_depth(int x, int y, float expected) {
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return fabsf(depth - expected) < 1e-4f;
}

static inline int stencil_at(int x, int y) {
    GLubyte value = 0;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &value);
    return value;
}

/* Writes a square's colour, depth and stencil value. */
static inline void stamp(int x, int y, int side, float depth, int stencil) {
    glPushAttrib(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST), glDepthFunc(GL_ALWAYS);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_ALWAYS, stencil, 255), glStencilOp(GL_REPLACE, GL_REPLACE, GL_REPLACE);
    square(x, y, side, depth);
    glPopAttrib();
}

#ifdef HAS_GLX
/* Closes the window, and opens one with these GLX attributes and pixel coordinates. */
static inline void reopen_window(int *attributes) {
    XUnmapWindow(harness.display, harness.window);
    CHECK(harness.visual = glXChooseVisual(harness.display, DefaultScreen(harness.display), attributes));
    CHECK(harness.context = glXCreateContext(harness.display, harness.visual, NULL, True));
    harness.window = create_window(harness.visual, SIZE, SIZE);
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    use_pixel_coordinates(), glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}
#endif
