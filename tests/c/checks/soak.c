/* Makes and deletes objects and contexts for 10,000 frames. The heap, the driver's included, must stay flat. */
#include "scene.h"
#include <malloc.h>

enum { FRAMES = 10000, WARM_UP = 2000, ALLOWED_GROWTH = 256 << 10 };

static long heap_size(void) {
    glFinish();
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void use_objects(int frame) {
    GLuint texture, buffer, query, list = glGenLists(1);
    glGenTextures(1, &texture), glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLint[]){frame, 1, 2, 3});
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    glGenBuffers(1, &buffer), glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, 24, FLOATS(0, 0, 1, 0, 0, 1), GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(list, GL_COMPILE);
    textured_square(0, 1), glBitmap(8, 1, 0, 0, 0, 0, (GLubyte[]){frame});
    glEndList();
    glGenQueries(1, &query), glBeginQuery(GL_SAMPLES_PASSED, query);
    glCallList(list), glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
    glDeleteQueries(1, &query), glDeleteLists(list, 1), glDeleteBuffers(1, &buffer), glDeleteTextures(1, &texture);
}

static void use_programs(void) {
    GLuint program = build_program("void main() { gl_Position = ftransform(); }",
                                   "void main() { gl_FragColor = vec4(1); }");
    glUseProgram(program), glRectf(0, 0, 1, 1), glUseProgram(0), glDeleteProgram(program);
    glGenProgramsARB(1, &program), glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, program);
    use_assembly(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, 0.5; END"), glRectf(0, 0, 1, 1);
    glDisable(GL_FRAGMENT_PROGRAM_ARB), glDeleteProgramsARB(1, &program);
}

/* The context is destroyed with objects still in it. */
static void use_context(GLXContext share) {
    GLXContext context = glXCreateContext(harness.display, harness.visual, share, True);
    CHECK(glXMakeCurrent(harness.display, harness.window, context));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 128, 128, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    glRectf(0, 0, 1, 1);
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    glXDestroyContext(harness.display, context);
}

int main(void) {
    open_window_sized(8, 8);
    long warm = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        if (frame == WARM_UP) warm = heap_size();
        use_objects(frame);
        if (frame % 100 == 0) use_programs();
        if (frame % 250 == 0) use_context(frame % 500 ? harness.context : NULL);
        glXSwapBuffers(harness.display, harness.window);
    }
    long growth = heap_size() - warm;
    printf("the heap grew by %ld bytes from %ld\n", growth, warm);
    CHECK(growth < ALLOWED_GROWTH);
    CHECK_ERROR(GL_NO_ERROR);
}
