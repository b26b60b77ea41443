/* A context for each thread, all in one share group, and then one context that moves between threads. */
#include "window_system.h"
#include <pthread.h>

enum { THREADS = 4, FRAMES = 30 };

typedef struct {
    int number;
    Window window;
    GLXContext context;
} Job;

static void *draw_frames(void *argument) {
    const Job *job = argument;
    CHECK(glGetString(GL_VERSION) == NULL);
    CHECK(glXMakeCurrent(harness.display, job->window, job->context));
    glEnable(GL_TEXTURE_2D);
    for (int frame = 0; frame < FRAMES; frame++) {
        GLuint texture;
        GLubyte texel[4] = {60 * job->number, 8 * frame, 255, 255};
        glGenTextures(1, &texture);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        glCallList(1);
        CHECK_PIXEL(4, 4, texel[0], texel[1], texel[2]);
        glDeleteTextures(1, &texture);
    }
    CHECK_ERROR(GL_NO_ERROR);
    make_current(NULL);
    return NULL;
}

static void *borrow_context(void *unused) {
    make_current(harness.context);
    GET_FLOATS(GL_CURRENT_COLOR, 4);
    print_pixel("drawn on the main thread", 4, 4);
    fill(0, 0.5f, 1);
    make_current(NULL);
    return unused;
}

int main(void) {
    open_window();
    glNewList(1, GL_COMPILE);
    fill(1, 1, 1);
    glEndList();
    glFinish();

    Job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) jobs[i] = (Job){i, create_window(harness.visual, 16, 16), create_context(harness.context)};
    for (int i = 0; i < THREADS; i++) CHECK(pthread_create(&threads[i], NULL, draw_frames, &jobs[i]) == 0);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    fill(1, 0.5f, 0);
    make_current(NULL);
    CHECK(pthread_create(&threads[0], NULL, borrow_context, NULL) == 0);
    pthread_join(threads[0], NULL);
    make_current(harness.context);
    print_pixel("drawn on the other thread", 4, 4);
}
