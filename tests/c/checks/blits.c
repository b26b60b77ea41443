/* Blits that OpenGL allows and OpenGL ES does not, and the choice of draw buffers. */
// driver: angle
#include "framebuffers.h"

enum { ALL = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

static void blit(GLuint from, GLuint to, int x, int y, int to_x, int to_y, GLbitfield buffers) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from), glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(x, y, x + 16, y + 16, to_x, to_y, to_x + 16, to_y + 16, buffers, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

/* The stamp is at this corner, and nowhere beside it. */
static void check_stamp(int x, int y) {
    CHECK_ERROR(GL_NO_ERROR), CHECK_PIXEL(x, y, 255, 128, 0), CHECK_PIXEL(x + 7, y + 7, 255, 128, 0), CHECK_PIXEL(x + 8, y, 0, 0, 0);
    CHECK(has_depth(x, y, .25) && stencil_at(x + 7, y + 7) == 0xc3 && has_depth(x, y + 8, 1) && stencil_at(x + 8, y) == 0);
}

int main(void) {
    open_window(), use_pixel_coordinates(), glClear(ALL);
    GLuint plain = new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0);
    glColor3ub(255, 128, 0), stamp(8, 8, 8, .25, 0xc3);
    blit(plain, plain, 8, 8, 40, 8, ALL), check_stamp(40, 8);

    /* Into samples, and out of them to another place. */
    GLuint sampled = new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 4);
    blit(plain, sampled, 8, 8, 20, 30, ALL), blit(sampled, 0, 20, 30, 60, 70, ALL), check_stamp(60, 70);

    /* Mirrored and stretched inside the window, through the scissor box and not the masks. */
    glEnable(GL_SCISSOR_TEST), glScissor(0, 0, SIZE, 10), glColorMask(0, 0, 0, 0);
    glBlitFramebuffer(60, 70, 76, 86, 32, 0, 0, 32, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glDisable(GL_SCISSOR_TEST), glColorMask(1, 1, 1, 1);
    CHECK_PIXEL(24, 9, 255, 128, 0), CHECK_PIXEL(24, 10, 0, 0, 0), CHECK_PIXEL(8, 4, 0, 0, 0);
    CHECK_PIXEL(16, 4, 191, 96, 0), CHECK_PIXEL(15, 4, 64, 32, 0);

    /* Depths of one size go anywhere; of another they are an error that changes nothing, and is not met again. */
    GLuint alone = new_framebuffer(GL_RGB8, GL_DEPTH_COMPONENT24, 0), short_depths = new_framebuffer(GL_RGBA8, GL_DEPTH_COMPONENT16, 0);
    blit(plain, alone, 8, 8, 0, 0, ALL), CHECK_ERROR(GL_NO_ERROR), CHECK(has_depth(0, 0, .25));
    blit(plain, short_depths, 8, 8, 0, 0, ALL), CHECK_ERROR(GL_INVALID_OPERATION), CHECK_PIXEL(0, 0, 0, 0, 0);
    blit(plain, short_depths, 8, 8, 0, 0, GL_COLOR_BUFFER_BIT), CHECK_ERROR(GL_NO_ERROR), CHECK_PIXEL(0, 0, 255, 128, 0);

    /* OpenGL 2.1 writes, clears and copies an sRGB image's values as they are. */
    glClearColor(.2, .4, .6, 1);
    GLuint srgb = new_framebuffer(GL_SRGB8_ALPHA8, 0, 0);
    glClearColor(0, 0, 0, 0), CHECK_PIXEL(50, 50, 51, 102, 153);
    square(100, 100, 8, 0), CHECK_PIXEL(100, 100, 255, 128, 0);
    blit(plain, srgb, 8, 8, 0, 0, GL_COLOR_BUFFER_BIT), CHECK_PIXEL(0, 0, 255, 128, 0);
    blit(srgb, plain, 50, 50, 90, 90, GL_COLOR_BUFFER_BIT), CHECK_PIXEL(90, 90, 51, 102, 153);

    /* Any attachment can be any draw buffer, and be read meanwhile. */
    new_framebuffer(GL_RGBA8, 0, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0), attach_renderbuffer(GL_COLOR_ATTACHMENT3, GL_RGBA8, 0);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT3, GL_COLOR_ATTACHMENT1}), glColor3f(0, 1, 0), square(0, 0, 8, 0);
    glDrawBuffer(GL_COLOR_ATTACHMENT1), glColor3f(0, 0, 1), square(0, 0, 8, 0);
    CHECK_PIXEL(0, 0, 0, 0, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT3), CHECK_PIXEL(0, 0, 0, 255, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT1), CHECK_PIXEL(0, 0, 0, 0, 255);

    /* Each level can be drawn to while it is the base level, in any order. */
    GLuint textured = new_framebuffer(GL_RGBA8, 0, 0);
    glBindTexture(GL_TEXTURE_2D, 1);
    for (int level = 0; level < 2; level++) glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, 2 - level, 2 - level, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    for (int level = 1; level >= 0; level--) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, level);
        blit(plain, textured, 8, 8, 0, 0, GL_COLOR_BUFFER_BIT), CHECK_PIXEL(0, 0, 255, 128, 0);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
