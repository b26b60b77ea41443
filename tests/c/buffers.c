/* Buffer objects: their errors, mapping, and draws that see each change at the right moment. */
#include "scene.h"

static void print_parameters(void) {
    EACH(name, GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_ACCESS, GL_BUFFER_MAPPED) {
        GLint value;
        glGetBufferParameteriv(GL_ARRAY_BUFFER, name, &value);
        print_integers(name_of(name), &value, 1);
    }
}

static void draw(void) { next_cell(), glDrawArrays(GL_TRIANGLES, 0, 3); }

int main(void) {
    open_sheet();
    SHOW(glBindBuffer(GL_LINE, 1));
    SHOW(glBufferData(GL_ARRAY_BUFFER, 1, NULL, GL_STATIC_DRAW));
    glBindBuffer(GL_ARRAY_BUFFER, 1), print_parameters();
    SHOW(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    SHOW(glBufferData(GL_ARRAY_BUFFER, -1, NULL, GL_STATIC_DRAW));
    SHOW(glBufferData(GL_ARRAY_BUFFER, 1, NULL, GL_LINE));
    glBufferData(GL_ARRAY_BUFFER, 24, FLOATS(-1, -1, 1, -1, 0, 1), GL_DYNAMIC_DRAW);
    SHOW(glBufferSubData(GL_ARRAY_BUFFER, 21, 4, noise()));
    SHOW(glUnmapBuffer(GL_ARRAY_BUFFER));

    glVertexPointer(2, GL_FLOAT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY), draw();
    glBufferSubData(GL_ARRAY_BUFFER, 16, 4, FLOATS(1)), draw();
    GLfloat *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
    print_parameters();
    SHOW(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    SHOW(glBufferSubData(GL_ARRAY_BUFFER, 0, 4, noise()));
    mapped[1] = 1;
    SHOW_INTEGER(glUnmapBuffer(GL_ARRAY_BUFFER));
    draw();
    glDeleteBuffers(1, (GLuint[]){1});
    GET_INTEGERS(GL_ARRAY_BUFFER_BINDING, 1), GET_INTEGERS(GL_VERTEX_ARRAY_BUFFER_BINDING, 1);
    snapshot("changes");
}
