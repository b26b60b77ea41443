#include "scene.h"

static bool uses_buffers;

/* What to give a pointer call: `data`, or its place in a new buffer. */
static const void *source(GLenum target, const void *data, int size) {
    if (!uses_buffers) return data;
    GLuint buffer;
    glGenBuffers(1, &buffer), glBindBuffer(target, buffer);
    glBufferData(target, size + 8, NULL, GL_STATIC_DRAW), glBufferSubData(target, 8, size, data);
    return (void *)8;
}

/* Up to 16 values in `type`; if `normalized`, 1 becomes its largest value. Each `slot` has memory of its own. */
static const void *as_type(int slot, GLenum type, bool normalized, const GLfloat *values, int count) {
    static GLdouble slots[2][16];
    void *memory = slots[slot];
    for (int i = 0; i < count; i++) switch (type) {
#define STORE(name, c_type, largest) case name: ((c_type *)memory)[i] = values[i] * (normalized ? largest : 1.); break;
        STORE(GL_BYTE, GLbyte, 127) STORE(GL_UNSIGNED_BYTE, GLubyte, 255) STORE(GL_SHORT, GLshort, 32767)
        STORE(GL_UNSIGNED_SHORT, GLushort, 65535) STORE(GL_INT, GLint, 2147483647) STORE(GL_UNSIGNED_INT, GLuint,
                                                                                         4294967295)
        STORE(GL_FLOAT, GLfloat, 1) STORE(GL_DOUBLE, GLdouble, 1)
    }
    return source(GL_ARRAY_BUFFER, memory, sizeof *slots);
}

static const GLfloat CORNERS[] = {-1, -1, 1, -1, 1, 1, -1, 1};
static const GLfloat SHADES[] = {1, 0, .2, 1, .1, .9, 0, .5, .3, .6, 1, 0, .8, .7, .4, .2};

static void quad(void) { next_cell(), glDrawArrays(GL_TRIANGLE_FAN, 0, 4); }
static void quad_with(GLenum array) { glEnableClientState(array), quad(), glDisableClientState(array),
                                     glColor3f(1, 1, 1); }

static void every_type(void) {
    glEnableClientState(GL_VERTEX_ARRAY);
    EACH(type, GL_SHORT, GL_INT, GL_DOUBLE, GL_FLOAT)
        glVertexPointer(2, type, 0, as_type(0, type, false, CORNERS, 8)), color_number(type), quad();
    EACH(type, GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT, GL_FLOAT, GL_DOUBLE) {
        for (int size = 3; size <= 4; size++)
            glColorPointer(size, type, 0, as_type(1, type, true, SHADES, 16)), quad_with(GL_COLOR_ARRAY);
        glSecondaryColorPointer(3, type, 0, as_type(1, type, true, SHADES, 16));
        glEnable(GL_COLOR_SUM), glColor3f(.2, 0, 0), quad_with(GL_SECONDARY_COLOR_ARRAY), glDisable(GL_COLOR_SUM);
    }
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    EACH(type, GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE)
        glNormalPointer(type, 0, as_type(1, type, true, SHADES, 16)), quad_with(GL_NORMAL_ARRAY);
    glDisable(GL_LIGHTING), glEnable(GL_FOG), glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    EACH(type, GL_FLOAT, GL_DOUBLE) glFogCoordPointer(type, 0, as_type(1, type, false, SHADES, 4)),
        quad_with(GL_FOG_COORD_ARRAY);
    glDisable(GL_FOG), use_noise_texture(GL_RGB, GL_LINEAR);
    EACH(type, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE) for (int size = 1; size <= 2; size++)
        glTexCoordPointer(size, type, 0, as_type(1, type, false, CORNERS, 8)), quad_with(GL_TEXTURE_COORD_ARRAY);
}

static void interleaved(void) {
    static GLfloat values[64];
    for (int i = 0; i < COUNT(values); i++) values[i] = .3 + noise()[i] / 365.;
    use_noise_texture(GL_RGB, GL_LINEAR);
    EACH(format, GL_V2F, GL_V3F, GL_C4UB_V2F, GL_C4UB_V3F, GL_C3F_V3F, GL_N3F_V3F, GL_C4F_N3F_V3F, GL_T2F_V3F,
         GL_T4F_V4F,
         GL_T2F_C4UB_V3F, GL_T2F_C3F_V3F, GL_T2F_N3F_V3F, GL_T2F_C4F_N3F_V3F, GL_T4F_C4F_N3F_V4F) {
        glColor3f(1, 1, 1), glTexCoord2f(0, 0);
        glInterleavedArrays(format, 0, source(GL_ARRAY_BUFFER, values, sizeof values)), next_cell();
        glDrawArrays(GL_TRIANGLES, 0, 3);
        printf("%s:", name_of(format));
        EACH(array, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY) printf(" %d", glIsEnabled(array));
        GET_INTEGERS(GL_VERTEX_ARRAY_STRIDE, 1);
    }
}

/* Counts on both sides of what fits a batch, and of what 16-bit indices reach. */
static void large_and_small(void) {
    enum { MOST = 70000 };
    static struct { GLfloat x, y; GLubyte color[4]; } vertices[MOST];
    static GLuint indices[MOST];
    const int counts[] = {8, 400, 6000, MOST};
    glEnableClientState(GL_VERTEX_ARRAY), glEnableClientState(GL_COLOR_ARRAY);
    for (int round = 0; round < COUNT(counts); round++) {
        int count = counts[round];
        for (int i = 0; i < count; i++) {
            float along = (i / 4 + (i % 4 == 1 || i % 4 == 2)) * 4. / count;
            vertices[i].x = along * 2 - 1, vertices[i].y = i % 4 < 2 ? -1 : .5, indices[i] = count - 1 - i;
            memcpy(vertices[i].color, (GLubyte[]){along * 255, 255 - along * 255, i % 4 < 2 ? 0 : 255, 255}, 4);
        }
        const char *start = source(GL_ARRAY_BUFFER, vertices, count * sizeof *vertices);
        glVertexPointer(2, GL_FLOAT, sizeof *vertices, start),
            glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *vertices, start + 8);
        const void *order = source(GL_ELEMENT_ARRAY_BUFFER, indices, count * sizeof *indices);
        next_cell(), glDrawArrays(GL_QUADS, count / 2, count / 2);
        next_cell(), glDrawElements(GL_QUADS, count, GL_UNSIGNED_INT, order);
        next_cell(), glDrawRangeElements(GL_QUADS, count / 2, count - 1, count / 2, GL_UNSIGNED_INT, order);
        next_cell(), glMultiDrawArrays(GL_QUADS, (GLint[]){0, count / 2}, (GLsizei[]){4, count / 2}, 2);
    }
}

static void in_buffers(void (*draw)(void), const char *name) {
    uses_buffers = true;
    draw_both_ways(name, draw, snapshot);
    uses_buffers = false;
}

int main(void) {
    open_sheet();
    SHOW(glVertexPointer(1, GL_FLOAT, 0, NULL));
    SHOW(glVertexPointer(2, GL_UNSIGNED_BYTE, 0, NULL));
    SHOW(glVertexPointer(2, GL_FLOAT, -1, NULL));
    SHOW(glNormalPointer(GL_UNSIGNED_SHORT, 0, NULL));
    SHOW(glColorPointer(2, GL_FLOAT, 0, NULL));
    SHOW(glFogCoordPointer(GL_INT, 0, NULL));
    SHOW(glTexCoordPointer(5, GL_FLOAT, 0, NULL));
    SHOW(glVertexAttribPointer(99, 1, GL_FLOAT, false, 0, NULL));
    SHOW(glInterleavedArrays(GL_LINE, 0, NULL));
    SHOW(glEnableClientState(GL_FOG));
    SHOW(glDrawArrays(GL_LINE, 0, 0));
    SHOW(glDrawArrays(GL_LINES, 0, -1));
    SHOW(glDrawElements(GL_LINES, 1, GL_FLOAT, ""));
    SHOW(glDrawRangeElements(GL_LINES, 1, 0, 1, GL_UNSIGNED_BYTE, ""));
    PICTURE(every_type), in_buffers(every_type, "every_type_in_buffers");
    PICTURE(interleaved), in_buffers(interleaved, "interleaved_in_buffers");
    PICTURE(large_and_small), in_buffers(large_and_small, "large_and_small_in_buffers");
}
