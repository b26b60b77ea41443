#include "scene.h"

static void polygons(unsigned hidden_edges) {
    EACH(mode, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON)
        next_cell(), octagon(mode, mode == GL_TRIANGLES || mode == GL_QUADS || mode == GL_POLYGON ? hidden_edges : 0);
}

static void modes_and_flags(void) {
    glPointSize(3);
    EACH(mode, GL_LINE, GL_POINT) glPolygonMode(GL_FRONT_AND_BACK, mode), polygons(0), polygons(0x4a);
    glPolygonMode(GL_FRONT, GL_FILL), glPolygonMode(GL_BACK, GL_LINE);
    polygons(0);
    glFrontFace(GL_CW), polygons(0);
    glEnable(GL_CULL_FACE), polygons(0);
    glCullFace(GL_FRONT), polygons(0);
}

static void flat(void) {
    glShadeModel(GL_FLAT);
    EACH_OF(mode, PRIMITIVES) next_cell(), octagon(mode, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    EACH(mode, GL_TRIANGLES, GL_QUADS, GL_POLYGON) next_cell(), octagon(mode, 0);
}

/* The second drawing is hidden unless its own switch brings it forward. */
static void offsets(void) {
    glEnable(GL_DEPTH_TEST), glPointSize(3), glPolygonOffset(-3, -100);
    glPushMatrix(), glRotatef(30, 0, 1, 0);
    EACH(offset, GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT)
        EACH(mode, GL_FILL, GL_LINE, GL_POINT) {
            if (mode == GL_FILL && offset != GL_POLYGON_OFFSET_FILL) continue;
            next_cell();
            glPolygonMode(GL_FRONT_AND_BACK, GL_FILL), glColor3f(.2, .2, .2);
            glPushMatrix(), glTranslatef(0, 0, -.08), glRectf(-1, -1, 1, 1), glPopMatrix();
            glPolygonMode(GL_FRONT_AND_BACK, mode);
            glEnable(offset), octagon(GL_POLYGON, 0), glDisable(offset);
        }
    glPopMatrix();
}

static void with_glsl(void) {
    glUseProgram(build_program("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color.bgra; }",
                               "void main() { gl_FragColor = gl_FrontFacing ? gl_Color : vec4(1, 0, 0, 1); }"));
    flat();
    glShadeModel(GL_SMOOTH), polygons(0x4a);
    glUseProgram(0);
}

static void with_assembly(void) {
    use_assembly(GL_VERTEX_PROGRAM_ARB,
                 "!!ARBvp1.0 MOV result.position, vertex.position.yxzw; MOV result.color, vertex.color; END");
    flat();
    use_assembly(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, fragment.color.gbra; END");
    glShadeModel(GL_SMOOTH), polygons(0x4a);
}

int main(void) {
    open_sheet();
    SHOW(glPolygonMode(GL_LEFT, GL_LINE));
    SHOW(glPolygonMode(GL_FRONT, GL_LINES));
    SHOW(glCullFace(GL_CW));
    SHOW(glFrontFace(GL_FRONT));
    SHOW(glShadeModel(GL_FILL));
    ROUGH_PICTURE(modes_and_flags);
    ROUGH_PICTURE(flat);
    ROUGH_PICTURE(offsets);
    ROUGH_PICTURE(with_glsl);
    ROUGH_PICTURE(with_assembly);
}
