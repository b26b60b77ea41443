/* GL_FRAMEBUFFER_SRGB in clears, draws, blends and blits, and on the attribute stack. */
#include "framebuffers.h"

int main(void) {
    open_window();
    GLuint linear = new_framebuffer(GL_RGBA8, 0, 0), encoded = new_framebuffer(GL_SRGB8_ALPHA8, 0, 0);
    GET_INTEGERS(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, 1);
    for (int on = 0; on < 2; on++) {
        glPushAttrib(GL_COLOR_BUFFER_BIT), (on ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);
        glClearColor(0.2f, 0.4f, 0.6f, 0.8f), glClear(GL_COLOR_BUFFER_BIT), print_pixel("cleared", 9, 9);
        glClearBufferfv(GL_COLOR, 0, (GLfloat[]){0.7f, 0.1f, 0.3f, 1}), print_pixel("its one buffer cleared", 9, 9);
        glColor3f(0.5f, 0.25f, 0.1f), glRectf(-1, -1, 1, 1), print_pixel("drawn", 9, 9);
        if (on) glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE), glRectf(-1, -1, 1, 1), print_pixel("blended", 9, 9);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, linear), glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, linear), print_pixel("copied out", 9, 9);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, encoded), glBlitFramebuffer(0, 0, 16, 16, 16, 0, 32, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, encoded), print_pixel("copied in", 25, 9);
        glPopAttrib(), SHOW_INTEGER(glIsEnabled(GL_FRAMEBUFFER_SRGB));
    }
}
