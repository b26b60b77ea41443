/* A geometry shader between the old stages: colours, sides, clip planes, selection, and what it cannot be given. */
// version: 3.3
#include "scene.h"

#define VERSION "#version 150 compatibility\n"
static const char *const PLAIN = VERSION "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }";
/* A square for each point. It faces back on the left half. */
static const char *const SQUARES = VERSION "layout(points) in; layout(triangle_strip, max_vertices = 4) out; void main() {"
    "for (int i = 0; i < 4; i++) {"
    "  vec2 corner = vec2(i & 1, i >> 1);"
    "  gl_Position = gl_in[0].gl_Position + vec4((corner - 0.5) * vec2(sign(gl_in[0].gl_Position.x), 1) / 4.0, 0, 0);"
    "  gl_ClipVertex = gl_Position; gl_TexCoord[0] = vec4(corner, 0, 1);"
    "  gl_FrontColor = gl_in[0].gl_FrontColor; gl_BackColor = vec4(1, 1, 1, 1); EmitVertex(); } }";
static const char *const MIDDLES = VERSION "layout(lines_adjacency) in; layout(triangle_strip, max_vertices = 3) out; void main() {"
    "for (int i = 0; i < 3; i++) { gl_Position = gl_in[i + 1].gl_Position; gl_FrontColor = gl_in[0].gl_FrontColor; EmitVertex(); } }";
static GLuint squares, middles;

static void fixed_fragments(void) {
    glUseProgram(squares);
    next_cell(), octagon(GL_POINTS, 0);
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE), next_cell(), octagon(GL_POINTS, 0);
    use_noise_texture(GL_RGB, GL_NEAREST), next_cell(), octagon(GL_POINTS, 0);
    glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){0, 1, 0, 0}), glEnable(GL_CLIP_PLANE0), next_cell(), octagon(GL_POINTS, 0);
    glUseProgram(0);
}

static void adjacency(void) {
    glUseProgram(middles);
    EACH(mode, GL_LINES_ADJACENCY, GL_LINE_STRIP_ADJACENCY) next_cell(), octagon(mode, 0);
    glUseProgram(0);
    EACH(mode, GL_TRIANGLES_ADJACENCY, GL_TRIANGLE_STRIP_ADJACENCY) next_cell(), octagon(mode, 0);
}

static void selection(void) {
    GLuint hits[16];
    glUseProgram(squares), glSelectBuffer(COUNT(hits), hits), glRenderMode(GL_SELECT);
    /* Both points are outside, but the first one's square reaches in. */
    for (int name = 1; name <= 2; name++) glPushName(name), glBegin(GL_POINTS), glVertex2f(.8 + name * .25, 0), glEnd(), glPopName();
    int count = glRenderMode(GL_RENDER);
    CHECK(is_mesa() || (count == 1 && hits[3] == 1));
}

int main(void) {
    open_sheet();
    squares = linked(unlinked_program(PLAIN, SQUARES, NULL)), middles = linked(unlinked_program(PLAIN, MIDDLES, NULL));
    PICTURE(fixed_fragments), PICTURE(adjacency);
    EACH(name, GL_GEOMETRY_VERTICES_OUT, GL_GEOMETRY_INPUT_TYPE, GL_GEOMETRY_OUTPUT_TYPE) {
        GLint value = 0;
        glGetProgramiv(middles, name, &value), print_integers(name_of(name), &value, 1);
    }
    glUseProgram(squares);
    SHOW(glDrawArrays(GL_TRIANGLES, 0, 3));
    SHOW_INTEGER(links(unlinked_program(NULL, SQUARES, NULL)));
    SHOW_INTEGER(links(unlinked_program("#version 150\nout gl_PerVertex { float gl_PointSize; }; void main() { gl_PointSize = 2.0; }",
                                        "#version 150\nlayout(points) in; layout(points, max_vertices = 1) out; in gl_PerVertex { float gl_PointSize; } gl_in[];"
                                        "void main() { gl_Position = vec4(gl_in[0].gl_PointSize); EmitVertex(); }", NULL)));
    selection();
}
