/* A child that calls exit draws nothing of its parent's and does not wait for the driver's threads. */
#include "window_system.h"
#include <EGL/egl.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t parent;

/* Toolkits call the window system at exit. This call leaves alone the X connection, which is the parent's too. */
static void tidy_up(void) {
    if (getpid() != parent) eglReleaseThread();
}

static void fork_and_exit(void) {
    pid_t child = fork();
    if (!child) alarm(20), exit(7);
    int status;
    CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 7);
}

int main(void) {
    parent = getpid();
    open_window();
    fill(1, 0, 0), glFinish();
    /* Drawing this would wait for the rasteriser, and show in the window. */
    glDrawBuffer(GL_FRONT);
    fill(0, 0, 1), glFinish();
    glEnable(GL_BLEND), glBlendFunc(GL_ONE, GL_ONE);
    fill(0, 0.25f, 0);
    fork_and_exit();
    atexit(tidy_up);
    fork_and_exit();
    glReadBuffer(GL_FRONT);
    CHECK_PIXEL(9, 9, 0, 64, 255);
}
