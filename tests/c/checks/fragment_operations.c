/* The per-fragment operations that OpenGL ES or WebGL lack. */
// driver: es
// driver: es-webgl
#include "framebuffers.h"

static void logic_operations(void) {
    const GLubyte source[4] = {0xcc, 0x0f, 0x81, 0x3c}, stored[4] = {0xaa, 0x33, 0xf0, 0x99};
    glColor4ubv(stored), square(0, 0, SIZE, 0);
    /* A logic operation replaces blending. */
    glEnable(GL_COLOR_LOGIC_OP), glEnable(GL_BLEND), glBlendFunc(GL_ZERO, GL_ZERO), glColor4ubv(source);
    for (int op = 0; op < 16; op++) glLogicOp(GL_CLEAR + op), square(4 * op, 0, 4, 0);
    for (int channel = 0; channel < 4; channel++) {
        int s = source[channel], d = stored[channel];
        const int table[16] = {0, s & d, s & ~d, s, ~s & d, d, s ^ d, s | d, ~(s | d), ~(s ^ d), ~d, s | ~d, ~s, ~s | d, ~(s & d), ~0};
        for (int op = 0; op < 16; op++) {
            GLubyte pixel[4];
            glReadPixels(4 * op, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
            CHECK(pixel[channel] == (table[op] & 255));
        }
    }
    /* A rubber band: drawn twice, it is gone. */
    glLogicOp(GL_XOR), square(0, 20, 8, 0), square(4, 20, 8, 0);
    CHECK_PIXEL(2, 22, 0x66, 0x3c, 0x71), CHECK_PIXEL(6, 22, 0xaa, 0x33, 0xf0);
    glDisable(GL_COLOR_LOGIC_OP), glDisable(GL_BLEND);
}

static void masks_for_each_side(void) {
    glClear(GL_STENCIL_BUFFER_BIT), glEnable(GL_STENCIL_TEST), glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    glStencilFuncSeparate(GL_FRONT, GL_ALWAYS, 0x1f, 255), glStencilMaskSeparate(GL_FRONT, 0xf3);
    glStencilFuncSeparate(GL_BACK, GL_ALWAYS, 0xf2, 255), glStencilMaskSeparate(GL_BACK, 0x3f);
    glRecti(0, 0, 8, 8), glRecti(16, 0, 8, 8);
    glEnable(GL_CULL_FACE), glRecti(20, 0, 28, 8), glRecti(36, 0, 28, 8), glDisable(GL_CULL_FACE);
    CHECK(stencil_at(4, 4) == 0x13 && stencil_at(12, 4) == 0x32 && stencil_at(24, 4) == 0x13 && stencil_at(32, 4) == 0);
    glDisable(GL_STENCIL_TEST), glStencilMask(255);
}

static void alpha_and_samples(void) {
    GLuint sampled = new_framebuffer(GL_RGBA8, 0, 4);
    glColor4f(1, 1, 1, 0), glEnable(GL_SAMPLE_ALPHA_TO_ONE), square(0, 0, 8, 0);
    /* With multisampling off, neither operation applies. */
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE), glDisable(GL_MULTISAMPLE), square(8, 0, 8, 0);
    GLuint resolved = new_framebuffer(GL_RGBA8, 0, 0), pixels[2];
    glBindFramebuffer(GL_READ_FRAMEBUFFER, sampled), glBlitFramebuffer(0, 0, 16, 8, 0, 0, 16, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, resolved), glReadPixels(7, 4, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    CHECK(pixels[0] == 0xffffffff && pixels[1] == 0x00ffffff);
}

int main(void) {
    open_window(), use_pixel_coordinates();
    logic_operations(), masks_for_each_side();
    new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0), logic_operations(), masks_for_each_side();
    alpha_and_samples();
    CHECK_ERROR(GL_NO_ERROR);
}
