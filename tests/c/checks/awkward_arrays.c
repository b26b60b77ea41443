/* Arrays that a driver may misread or refuse, and draws that reach past their buffers. */
#include "harness.h"

enum { MANY = 300, WIDE = 2100 };
static const float corners[3][2] = {{0, 0}, {200, 0}, {0, 200}};
static unsigned char memory[MANY * WIDE + 1];

static void expect_and_clear(int red, int green, int blue) {
    CHECK_ERROR(GL_NO_ERROR), CHECK_PIXEL(20, 20, red, green, blue), glClear(GL_COLOR_BUFFER_BIT);
}

/* Only the last triangle has any area, so a wrong stride or offset draws nothing. */
static void places(GLenum type, int offset, int stride) {
    memset(memory, 0, sizeof memory);
    for (int i = 0; i < 3; i++) {
        double wide[] = {corners[i][0], corners[i][1]};
        memcpy(memory + offset + (MANY - 3 + i) * stride, type == GL_DOUBLE ? (void *)wide : corners[i], type == GL_DOUBLE ? 16 : 8);
    }
    glBindBuffer(GL_ARRAY_BUFFER, 0), glVertexPointer(2, type, stride, memory + offset);
    glDrawArrays(GL_TRIANGLES, 0, MANY), expect_and_clear(255, 255, 255);
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, MANY * stride + offset, memory, GL_STATIC_DRAW);
    glVertexPointer(2, type, stride, (void *)(size_t)offset);
    /* Later draws use a converted copy, which must follow a change. */
    for (int draw = 0; draw < 4; draw++) glDrawArrays(GL_TRIANGLES, 0, MANY), expect_and_clear(255, 255, 255);
    glBufferSubData(GL_ARRAY_BUFFER, offset + (MANY - 1) * stride, 8 << (type == GL_DOUBLE), memory);
    glDrawArrays(GL_TRIANGLES, 0, MANY), expect_and_clear(0, 0, 0);
}

/* Table 2.9 makes 127 and -128 exactly 1 and -1, and 0 a little above 0. */
static void signed_fractions(void) {
    static GLbyte colours[MANY][4];
    static float all[MANY][2];
    GLubyte found[4];
    memcpy(all, corners, sizeof corners), glBindBuffer(GL_ARRAY_BUFFER, 0), glVertexPointer(2, GL_FLOAT, 0, all);
    glBindBuffer(GL_ARRAY_BUFFER, 2), glBufferData(GL_ARRAY_BUFFER, sizeof colours, colours, GL_STATIC_DRAW);
    glColorPointer(4, GL_BYTE, 0, NULL), glEnableClientState(GL_COLOR_ARRAY);
    for (int draw = 0; draw < 4; draw++) {
        glDrawArrays(GL_TRIANGLES, 0, draw ? MANY : 3), glReadPixels(20, 20, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, found);
        CHECK(found[0] == 1), glClear(GL_COLOR_BUFFER_BIT);
    }
    glDisableClientState(GL_COLOR_ARRAY), glColor3f(1, 1, 1);
}

static void greatest_index(void) {
    static float all[1 << 16][2];
    static GLushort indices[3 << 13];
    memcpy(all[0xfffd], corners, sizeof corners), glBindBuffer(GL_ARRAY_BUFFER, 0), glVertexPointer(2, GL_FLOAT, 0, all);
    for (int least = 0; least < 2; least++) {
        for (int i = 0; i < 3 << 13; i++) indices[i] = i < 3 ? 0xfffd + i : least;
        glDrawElements(GL_TRIANGLES, 3 << 13, GL_UNSIGNED_SHORT, indices), expect_and_clear(255, 255, 255);
    }
}

static void past_the_end(void) {
    static const GLuint indices[] = {0, 1, 4000000000, 0, 1, 2};
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 0x7fffffff), expect_and_clear(255, 255, 255);
    glDrawArrays(GL_TRIANGLES, 1, 300), expect_and_clear(0, 0, 0);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_INT, indices), expect_and_clear(255, 255, 255);
    glNewList(1, GL_COMPILE), glDrawArrays(GL_TRIANGLES, 0, 9), glEndList(), glCallList(1), expect_and_clear(255, 255, 255);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 3), glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLES, 6000, GL_UNSIGNED_INT, NULL), expect_and_clear(255, 255, 255);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (void *)400), expect_and_clear(0, 0, 0);
}

static void left_mapped(void) {
    glBufferData(GL_ARRAY_BUFFER, MANY * sizeof *corners, NULL, GL_STREAM_DRAW);
    float(*mapped)[2] = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    memset(mapped, 0, MANY * sizeof *corners), glDrawArrays(GL_TRIANGLES, 0, MANY), expect_and_clear(0, 0, 0);
    memcpy(mapped, corners, sizeof corners), glDrawArrays(GL_TRIANGLES, 0, MANY), expect_and_clear(255, 255, 255);
    glDrawArrays(GL_TRIANGLES, 0, 3), expect_and_clear(255, 255, 255);
}

int main(void) {
    open_window(), use_pixel_coordinates(), glClear(GL_COLOR_BUFFER_BIT), glEnableClientState(GL_VERTEX_ARRAY);
    places(GL_DOUBLE, 0, 16), places(GL_FLOAT, 0, WIDE), places(GL_FLOAT, 0, 256), places(GL_FLOAT, 1, 12), places(GL_FLOAT, 0, 9);
    signed_fractions(), greatest_index(), past_the_end(), left_mapped();
}
