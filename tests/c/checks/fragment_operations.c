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

static void mixed_blend_constants(void) {
    const GLenum factors[] = {GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA};
    const float source[3] = {200, 100, 60}, stored[3] = {40, 80, 120};
    for (int step = 0; step < 32; step++) {
        float red = step & 16 ? 0.1f : 0.8f;
        const float values[4][3] = {{red, 0.4f, 0.3f}, {1 - red, 0.6f, 0.7f}, {0.25f, 0.25f, 0.25f}, {0.75f, 0.75f, 0.75f}};
        const float *s = values[step & 3], *d = values[step >> 2 & 3];
        glDisable(GL_BLEND), glColor3ub(40, 80, 120), square(0, 0, 8, 0);
        glEnable(GL_BLEND), glBlendColor(red, 0.4f, 0.3f, 0.25f), glBlendFunc(factors[step & 3], factors[step >> 2 & 3]);
        glColor3ub(200, 100, 60), square(0, 0, 8, 0);
        CHECK_PIXEL(4, 4, source[0] * s[0] + stored[0] * d[0], source[1] * s[1] + stored[1] * d[1], source[2] * s[2] + stored[2] * d[2]);
    }
    /* The greater of the two takes no factor. */
    glDisable(GL_BLEND), glColor3ub(40, 80, 120), square(0, 0, 8, 0);
    glEnable(GL_BLEND), glBlendFunc(GL_CONSTANT_COLOR, GL_CONSTANT_ALPHA), glBlendEquation(GL_MAX);
    glColor3ub(200, 100, 60), square(0, 0, 8, 0);
    CHECK_PIXEL(4, 4, 200, 100, 120);
    glDisable(GL_BLEND), glBlendEquation(GL_FUNC_ADD);
}

static void reversed_depth_range(void) {
    glClear(GL_DEPTH_BUFFER_BIT), glEnable(GL_DEPTH_TEST), glLineWidth(4);
    for (int step = 0; step < 3; step++) {
        GLfloat depths[2], expected = step == 1 ? 0.35f : 0.65f;
        step == 1 ? glDepthRange(0.2, 0.8) : glDepthRange(0.8, 0.2);
        /* A quarter of the way from the near plane. */
        glPushMatrix(), glTranslatef(10 * step, 0, 0.5f), glRecti(0, 0, 8, 8);
        glBegin(GL_LINES), glVertex2i(0, 12), glVertex2i(8, 12), glEnd(), glPopMatrix();
        for (int i = 0; i < 2; i++) glReadPixels(10 * step + 4, 4 + 8 * i, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths + i);
        CHECK(fabs(depths[0] - expected) < 1e-4 && fabs(depths[1] - expected) < 1e-4);
    }
    glDisable(GL_DEPTH_TEST), glDepthRange(0, 1), glLineWidth(1);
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
    logic_operations(), masks_for_each_side(), mixed_blend_constants(), reversed_depth_range();
    new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0), logic_operations(), masks_for_each_side();
    alpha_and_samples();
    CHECK_ERROR(GL_NO_ERROR);
}
