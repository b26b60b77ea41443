/* Fences, timers and conditional rendering see geometry that the layer still holds. */
// version: 3.3
#include "scene.h"

static GLuint count(GLenum target, float x) {
    GLuint query;
    glGenQueries(1, &query), glBeginQuery(target, query), glRectf(x, 0, x + .5, .5), glEndQuery(target);
    return query;
}

int main(void) {
    open_window();
    GLuint seen = count(GL_ANY_SAMPLES_PASSED, 0), unseen = count(GL_SAMPLES_PASSED, 3), result;
    glGetQueryObjectuiv(seen, GL_QUERY_RESULT, &result), SHOW_INTEGER(result);

    glNewList(1, GL_COMPILE), glRectf(-1, -1, 0, 0), glEndList();
    for (int passes = 0; passes < 2; passes++) {
        glColor3f(0, 1, 0), glClearColor(0, 0, 1, 1), glRasterPos2f(.5, -.5);
        glBeginConditionalRender(passes ? seen : unseen, GL_QUERY_WAIT);
        glClear(GL_COLOR_BUFFER_BIT), glCallList(1), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){255});
        glEndConditionalRender();
        print_pixel("clear", 1, SIZE - 2), print_pixel("list", 1, 1), print_pixel("bitmap", SIZE * 3 / 4, SIZE / 4);
    }
    SHOW(glEndConditionalRender());
    SHOW(glBeginConditionalRender(999, GL_QUERY_WAIT));

    GLuint stamps[2], elapsed;
    GLuint64 times[2];
    glGenQueries(2, stamps), glQueryCounter(stamps[0], GL_TIMESTAMP);
    elapsed = count(GL_TIME_ELAPSED, 0), glQueryCounter(stamps[1], GL_TIMESTAMP);
    for (int i = 0; i < 2; i++) glGetQueryObjectui64v(stamps[i], GL_QUERY_RESULT, times + i);
    CHECK(times[0] > 0 && times[1] >= times[0]);
    SHOW(glBeginQuery(GL_SAMPLES_PASSED, elapsed));

    GLsync fence = (glRectf(0, 0, 1, 1), glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    GLenum waited = glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, 60000000000);
    CHECK(waited == GL_ALREADY_SIGNALED || waited == GL_CONDITION_SATISFIED);
    GLint status;
    glGetSynciv(fence, GL_SYNC_STATUS, 1, NULL, &status), SHOW_INTEGER(status);
    SHOW_INTEGER(glIsSync(fence)), SHOW(glDeleteSync(fence)), SHOW_INTEGER(glIsSync(fence));
    SHOW(glClientWaitSync((GLsync)&status, 0, 0));
}
