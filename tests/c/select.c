#include "scene.h"

static GLuint buffer[256];

static void print_hits(const char *label) {
    int hits = glRenderMode(GL_RENDER);
    printf("%s: %d hits\n", label, hits);
    for (GLuint *hit = buffer; hits-- > 0; hit += 3 + hit[0]) {
        printf("  %f to %f,", hit[1] / 4294967295., hit[2] / 4294967295.);
        print_integers(" names", (GLint *)hit + 3, hit[0]);
    }
    print_error(label);
}

static void start(void) {
    glRenderMode(GL_SELECT);
    glPushName(0);
}

static void each_primitive(void) {
    glPushMatrix();
    glRotatef(40, 1, 1, 0);
    EACH_OF(mode, PRIMITIVES) glLoadName(mode), octagon(mode, 0);
    glPopMatrix();
}

int main(void) {
    open_window();
    SHOW(glRenderMode(GL_LINE));
    SHOW(glSelectBuffer(-1, buffer));
    SHOW(glPopName());
    SHOW(glLoadName(1));
    glSelectBuffer(COUNT(buffer), buffer);
    void *pointer;
    glGetPointerv(GL_SELECTION_BUFFER_POINTER, &pointer);
    CHECK(pointer == buffer);

    SHOW_INTEGER(glRenderMode(GL_SELECT));
    SHOW(glSelectBuffer(4, buffer));
    SHOW(glPopName());
    SHOW(glLoadName(1));
    glRectf(0, 0, 1, 1);
    for (int i = 0; i < 64; i++) glPushName(i);
    GET_INTEGERS(GL_NAME_STACK_DEPTH, 1);
    glRectf(0, 0, 1, 1);
    glInitNames();
    print_hits("no names and all of them");

    start(), each_primitive(), print_hits("primitives");
    glNewList(1, GL_COMPILE), each_primitive(), glEndList();
    start(), glCallList(1), print_hits("in a list");
    glScalef(3, 3, 1);
    start(), each_primitive(), print_hits("clipped by the view volume");
    glLoadIdentity();
    glClipPlane(GL_CLIP_PLANE2, (GLdouble[]){1, 0, 0, -.3});
    glEnable(GL_CLIP_PLANE2);
    start(), each_primitive(), print_hits("clipped by a plane");
    glDisable(GL_CLIP_PLANE2);
    glEnable(GL_CULL_FACE), glCullFace(GL_FRONT), glDepthRange(.9, .2);
    start(), each_primitive(), print_hits("culled");
    glDisable(GL_CULL_FACE);

    start();
    glRasterPos3f(0, 0, .5);
    glLoadName(1);
    glRasterPos3f(2, 0, .5);
    print_hits("raster positions");

    start();
    glVertexPointer(3, GL_FLOAT, 0, FLOATS(0, 0, .1, 1, 0, .2, 0, 1, .7));
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    print_hits("arrays");
    print_pixel("nothing was drawn or cleared", 70, 70);

    glUseProgram(build_program("void main() { gl_Position = gl_Vertex + vec4(0, 0, .2, 0); }", NULL));
    start(), glDrawArrays(GL_TRIANGLES, 0, 3), print_hits("a vertex shader");
}
