/* The framebuffers of EXT_framebuffer_object are shared between contexts, and those of ARB_framebuffer_object are not. */
#include "framebuffers.h"
#include "window_system.h"

int main(void) {
    open_window();
    GLuint private = new_framebuffer(GL_RGBA8, 0, 0), shared, later;
    glGenFramebuffersEXT(1, &shared), glBindFramebufferEXT(GL_FRAMEBUFFER, shared);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0), fill(1, 0, 0), glFinish();

    GLXContext other = create_context(harness.context);
    make_current(other);
    CHECK(glIsFramebufferEXT(shared) && !glIsFramebuffer(private));
    glGenFramebuffersEXT(1, &later), CHECK(later != shared && later != private);
    glBindFramebufferEXT(GL_FRAMEBUFFER, shared), CHECK_PIXEL(4, 4, 255, 0, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0);
    glDrawBuffer(GL_COLOR_ATTACHMENT1), glReadBuffer(GL_COLOR_ATTACHMENT1), fill(0, 1, 0), glFinish();

    make_current(harness.context);
    glBindFramebufferEXT(GL_FRAMEBUFFER, shared), CHECK_PIXEL(4, 4, 0, 255, 0);
    glDeleteFramebuffersEXT(1, &shared);

    /* It lasts where it is still bound, but its name is free. */
    make_current(other);
    CHECK(!glIsFramebufferEXT(shared)), CHECK_PIXEL(4, 4, 0, 255, 0);
    glBindFramebufferEXT(GL_FRAMEBUFFER, shared);
    CHECK(glCheckFramebufferStatusEXT(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    CHECK_ERROR(GL_NO_ERROR);
}
