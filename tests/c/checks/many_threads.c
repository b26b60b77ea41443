/* Each of many threads reaches its own context and no other, also where an ended thread's place is used again. */
#include "window_system.h"
#include <pthread.h>

enum { THREADS = 20 };
static pthread_barrier_t all_current;

static void *use_own_context(void *number) {
    GLint base = 0;
    glGetIntegerv(GL_LIST_BASE, &base);
    CHECK(!glGetString(GL_VERSION) && base == 0);
    GLXFBConfig config = choose_config(GLX_PBUFFER_BIT, False);
    GLXContext context = glXCreateNewContext(harness.display, config, GLX_RGBA_TYPE, NULL, True);
    GLXPbuffer pbuffer = glXCreatePbuffer(harness.display, config, (int[]){GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None});
    CHECK(glXMakeCurrent(harness.display, pbuffer, context));
    glListBase((size_t)number);
    pthread_barrier_wait(&all_current);
    glGetIntegerv(GL_LIST_BASE, &base);
    CHECK((size_t)base == (size_t)number);
    return NULL;
}

static void run_threads(size_t count) {
    pthread_t threads[THREADS];
    pthread_barrier_init(&all_current, NULL, count);
    for (size_t i = 0; i < count; i++) pthread_create(&threads[i], NULL, use_own_context, (void *)(i + 1));
    for (size_t i = 0; i < count; i++) pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&all_current);
}

int main(void) {
    setenv("GALLIUM_DRIVER", "softpipe", 0);
    open_window();
    glListBase(99);
    run_threads(1), run_threads(1), run_threads(THREADS);
    GLint base = 0;
    glGetIntegerv(GL_LIST_BASE, &base);
    CHECK(base == 99);
}
