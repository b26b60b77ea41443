/* GL_KHR_debug carries the layer's errors, and the program's own messages. */
#include "harness.h"

static struct { int count; GLenum source, type; GLuint id; char text[500]; } heard;

static void APIENTRY listen(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *own) {
    CHECK(own == &heard && length == (GLsizei)strlen(text) && severity);
    heard.count++, heard.source = source, heard.type = type, heard.id = id;
    snprintf(heard.text, sizeof heard.text, "%s", text);
}

static void insert(GLuint id) { glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, GL_DEBUG_SEVERITY_HIGH, -1, "mark"); }

int main(void) {
    open_window();
    glDebugMessageCallback(listen, &heard), glPopMatrix();
    CHECK_ERROR(GL_STACK_UNDERFLOW);
    CHECK(heard.count == 0);

    glEnable(GL_DEBUG_OUTPUT), glLineWidth(-1);
    CHECK(heard.count == 1 && heard.source == GL_DEBUG_SOURCE_API && heard.type == GL_DEBUG_TYPE_ERROR && strstr(heard.text, "width"));
    CHECK_ERROR(GL_INVALID_VALUE);

    /* A group's filters end with it. */
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 5, -1, "sky");
    CHECK(heard.type == GL_DEBUG_TYPE_PUSH_GROUP && !strcmp(heard.text, "sky"));
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1, (GLuint[]){7}, GL_FALSE);
    insert(8), insert(7);
    CHECK(heard.id == 8);
    glPopDebugGroup(), insert(7);
    CHECK(heard.id == 7);

    /* With no callback they wait in the log. */
    char text[200];
    glDebugMessageCallback(NULL, NULL), glPopDebugGroup();
    CHECK_ERROR(GL_STACK_UNDERFLOW);
    CHECK(glGetDebugMessageLog(9, sizeof text, NULL, NULL, NULL, NULL, NULL, text) == 1 && strstr(text, "debug group"));

    glNewList(3, GL_COMPILE), glEndList(), glObjectLabel(GL_DISPLAY_LIST, 3, -1, "teapot");
    glGetObjectLabel(GL_DISPLAY_LIST, 3, sizeof text, NULL, text);
    CHECK(!strcmp(text, "teapot"));
    glObjectLabel(GL_TEXTURE, 3, -1, "nothing");
    CHECK_ERROR(GL_INVALID_VALUE);
}
