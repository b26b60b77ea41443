/* More than fits in memory, and work that only looks endless. */
#include "hostile.h"

static void millions_of_vertices(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 2000000; i++) glVertex2f(9, 9);
    glColor3f(1, 0, 0), glVertex2f(-1, -1), glVertex2f(1, -1), glVertex2f(1, 1), glVertex2f(-1, 1);
    HARMLESS(glEnd());
    CHECK_PIXEL(9, 9, 255, 0, 0);
}

static void lists_that_call_themselves(void) {
    GLfloat matrix[16];
    glNewList(1, GL_COMPILE), glTranslatef(1, 0, 0), glCallList(2), glEndList();
    glNewList(2, GL_COMPILE), glCallLists(1, GL_BYTE, "\1"), glEndList();
    HARMLESS(glCallList(1));
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix), CHECK(matrix[12] == 32);
}

static void meshes(void) {
    glEnable(GL_MAP1_VERTEX_3), glEnable(GL_MAP2_VERTEX_3);
    EXPECT(GL_OUT_OF_MEMORY, glEvalMesh1(GL_LINE, INT_MIN, INT_MAX));
    EXPECT(GL_OUT_OF_MEMORY, glEvalMesh2(GL_FILL, 0, INT_MAX, 0, INT_MAX));
    EACH(mode, GL_POINT, GL_LINE, GL_FILL) HARMLESS(glEvalMesh2(mode, 1, 0, INT_MIN, INT_MAX),
                                                    glEvalMesh2(mode, 0, INT_MAX, 1, 0));
    HARMLESS(glEvalMesh2(GL_FILL, INT_MAX - 1, INT_MAX, INT_MAX - 1, INT_MAX));
}

static void single_allocations(void) {
    GLint largest;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    EXPECT(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, LONG_MAX, NULL, GL_STATIC_DRAW));
    EXPECT(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, 3500000000, NULL, GL_STATIC_DRAW));
    EXPECT(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, largest, largest, 0, GL_RGBA, GL_FLOAT, NULL));
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    EXPECT(GL_OUT_OF_MEMORY, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, largest, largest));
}

/* With all but a little of the address space taken, each way of growing must fail cleanly. */
static void little_memory_left(void) {
    void *blocks[256];
    int count = 0;
    while (count < COUNT(blocks) && (blocks[count] = malloc(1 << 24))) count++;
    free(blocks[--count]);
    EXPECT(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, 1 << 28, NULL, GL_STATIC_DRAW));
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBegin(GL_POINTS);
    for (int i = 0; i < 3000000; i++) glVertex2f(9, 9);
    EXPECT(GL_OUT_OF_MEMORY, glEnd());
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 3000000; i++) glVertex2f(9, 9);
    EXPECT(GL_OUT_OF_MEMORY, glEndList());
    glNewList(1, GL_COMPILE);
    EXPECT(GL_OUT_OF_MEMORY, glCallLists(1 << 24, GL_UNSIGNED_BYTE, blocks[0]), glEndList());
    glNewList(1, GL_COMPILE);
    EXPECT(GL_OUT_OF_MEMORY, glDrawPixels(4096, 4096, GL_LUMINANCE, GL_UNSIGNED_BYTE, blocks[0]),
           glDrawPixels(4096, 4096, GL_LUMINANCE, GL_UNSIGNED_BYTE, blocks[0]), glEndList());
    glDeleteLists(1, 1);
    EXPECT(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4096, 4096, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                                          blocks[0]));
    EXPECT(GL_OUT_OF_MEMORY, glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8192, 8192, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    glVertexPointer(2, GL_SHORT, 2, blocks[0]), glEnableClientState(GL_VERTEX_ARRAY);
    EXPECT(GL_OUT_OF_MEMORY, glDrawArrays(GL_QUADS, 0, 8000000));
    while (count) free(blocks[--count]);
}

int main(void) {
    open_window_in_3_gigabytes();
    void (*const groups[])(void) = {millions_of_vertices, lists_that_call_themselves, single_allocations,
                                    little_memory_left, meshes};
    for (int i = 0; i < COUNT(groups); i++) groups[i](), check_still_draws();
}
