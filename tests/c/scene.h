/* What the tests of drawing share: a sheet of small pictures, shapes to put in them, and programs. */
#pragma once
#include "build_program.h"
#include "enums.h"

#define FLOATS(...) ((const GLfloat[]){__VA_ARGS__})

enum { CELL = 32, CELLS_ACROSS = 8 };
static int cells_used;

static inline void clear_sheet(void) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    cells_used = 0;
}

static inline void open_sheet(void) {
    open_window_sized(CELL * CELLS_ACROSS, CELL * CELLS_ACROSS);
    clear_sheet();
}

/* Moves the viewport on, in rows from the bottom left. */
static inline void next_cell(void) {
    CHECK(cells_used < CELLS_ACROSS * CELLS_ACROSS);
    glViewport(cells_used % CELLS_ACROSS * CELL, cells_used / CELLS_ACROSS * CELL, CELL, CELL);
    cells_used++;
}

/* Takes a snapshot of what `draw` draws, and another of a display list made from it. State is put back after each.
   Mesa's lists have faults of their own, so it draws directly both times. */
static inline void draw_both_ways(const char *name, void (*draw)(void), void (*take)(const char *)) {
    for (int in_list = 0; in_list < 2; in_list++) {
        char label[100];
        snprintf(label, sizeof label, in_list ? "%s_in_list" : "%s", name);
        clear_sheet();
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
        bool records = in_list && !is_mesa();
        if (records) glNewList(1000, GL_COMPILE);
        draw();
        if (records) glEndList(), glCallList(1000);
        glPopClientAttrib();
        glPopAttrib();
        /* Mesa's pop leaves these. */
        glDisable(GL_COLOR_SUM), glFogi(GL_FOG_COORD_SRC, GL_FRAGMENT_DEPTH);
        print_error(label);
        take(label);
    }
}

#define PICTURE(draw) draw_both_ways(#draw, draw, snapshot)
#define ROUGH_PICTURE(draw) draw_both_ways(#draw, draw, snapshot_roughly)

/* A colour that differs from those of the numbers near it. */
static inline void color_number(int number) {
    glColor3f(.25 + number % 4 * .25, .25 + number / 2 % 4 * .25, 1 - number % 3 * .4);
}

/* Eight coloured vertices around an octagon, in an order that keeps every polygon of `mode` convex and facing front. */
static inline void octagon(GLenum mode, unsigned hidden_edges) {
    glBegin(mode);
    for (int i = 0; i < 8; i++) {
        int place = mode == GL_QUAD_STRIP || mode == GL_TRIANGLE_STRIP ? (i % 2 ? i / 2 : -1 - i / 2) : i;
        color_number(i);
        glEdgeFlag(!(hidden_edges >> i & 1));
        glVertex2f(.83 * cosf(.3 + place * M_PI / 4), .83 * sinf(.3 + place * M_PI / 4));
    }
    glEnd();
    glEdgeFlag(true);
}

/* Fills the viewport, with texture coordinates from `low` to `high` on units 0 and 1. */
static inline void textured_square(float low, float high) {
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        bool right = i == 1 || i == 2, top = i >= 2;
        EACH(unit, GL_TEXTURE0, GL_TEXTURE1) glMultiTexCoord3f(unit, right ? high : low, top ? high : low, .4);
        glVertex2f(right ? 1 : -1, top ? 1 : -1);
    }
    glEnd();
}

/* A flat grid whose normals bulge like a dome's. */
static inline void dome(void) {
    for (float y = -1; y < 1; y += .25) {
        glBegin(GL_TRIANGLE_STRIP);
        for (float x = -1; x <= 1; x += .25)
            for (int up = 1; up >= 0; up--) {
                float at_y = y + up * .25, length = sqrtf(x * x + at_y * at_y + 1);
                glNormal3f(x / length, at_y / length, 1 / length);
                glVertex3f(x, at_y, -.5);
            }
        glEnd();
    }
}

/* The same 64 KiB of noise at every call. */
static inline const GLubyte *noise(void) {
    static _Alignas(8) GLubyte bytes[1 << 16];
    for (unsigned i = 0, state = 1; i < sizeof bytes; i++) bytes[i] = (state = state * 1664525 + 1013904223) >> 24;
    return bytes;
}

static inline void set_filters(GLenum target, GLenum filter) {
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
}

/* Gives the bound 2D texture four by four texels of noise, and enables it. */
static inline void use_noise_texture(GLenum format, GLenum filter) {
    glTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise());
    set_filters(GL_TEXTURE_2D, filter);
    glEnable(GL_TEXTURE_2D);
}

static inline void use_assembly(GLenum target, const char *source) {
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, strlen(source), source);
    glEnable(target);
}

/* No error, and the pixel to prove that the context still draws. The modelview and projection are left as identity. */
static inline void check_still_draws(void) {
    CHECK_ERROR(GL_NO_ERROR);
    EACH(mode, GL_PROJECTION, GL_MODELVIEW) glMatrixMode(mode), glLoadIdentity();
    glViewport(0, 0, harness.width, harness.height);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 0, 255, 0);
}
