/* Transform feedback records built-in outputs too, from immediate mode and from quads. */
// version: 3.3
#include "scene.h"

static GLuint buffer, queries[2];

static void record(const char *label, GLenum kind, GLenum mode, int floats_per_primitive) {
    GLuint counts[2];
    GLfloat values[256];
    glBeginQuery(GL_PRIMITIVES_GENERATED, queries[0]), glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, queries[1]);
    glBeginTransformFeedback(kind);
    glBegin(mode);
    for (int i = 0; i < 4; i++) glColor3f(i / 4., 0, 1), glVertex2f(i / 8., i % 2 / 2.);
    glEnd();
    glEndTransformFeedback();
    glEndQuery(GL_PRIMITIVES_GENERATED), glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    for (int i = 0; i < 2; i++) glGetQueryObjectuiv(queries[i], GL_QUERY_RESULT, counts + i);
    printf("%s: %u made, %u written\n", label, counts[0], counts[1]);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 4 * floats_per_primitive * counts[1], values);
    print_floats(label, values, floats_per_primitive * counts[1]), print_error(label);
}

int main(void) {
    open_window();
    GLuint program = unlinked_program("#version 130\nout float twice; void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; twice = 2.0 * gl_Vertex.x; }", NULL, NULL);
    glTransformFeedbackVaryings(program, 2, (const char *[]){"twice", "gl_FrontColor"}, GL_INTERLEAVED_ATTRIBS);
    glUseProgram(linked(program));
    char name[32];
    GLsizei size;
    GLenum type;
    glGetTransformFeedbackVarying(program, 1, sizeof name, NULL, &size, &type, name);
    printf("%s: %d of %#x\n", name, size, type);

    SHOW(glBeginTransformFeedback(GL_POINTS));
    glGenQueries(2, queries), glGenBuffers(1, &buffer), glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 1024, NULL, GL_STREAM_READ);
    glEnable(GL_RASTERIZER_DISCARD);
    record("points", GL_POINTS, GL_POINTS, 5), record("loop", GL_LINES, GL_LINE_LOOP, 10);
    record("triangles", GL_TRIANGLES, GL_TRIANGLES, 15), record("quad", GL_TRIANGLES, GL_QUADS, 0);
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 0, 2 * 20 + 8);
    record("too many", GL_POINTS, GL_POINTS, 5);
    glDisable(GL_RASTERIZER_DISCARD), print_pixel("nothing was drawn", SIZE / 2 + 8, SIZE / 2 + 8);

    SHOW(glBeginTransformFeedback(GL_LINES));
    SHOW(glDrawArrays(GL_TRIANGLES, 0, 3));
    SHOW(glUseProgram(0));
    SHOW(glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0));
    SHOW(glEndTransformFeedback());
    SHOW(glEndTransformFeedback());
    glTransformFeedbackVaryings(program, 1, (const char *[]){"absent"}, GL_SEPARATE_ATTRIBS);
    SHOW_INTEGER(links(program));
}
