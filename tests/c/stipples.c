#include "scene.h"

static void lines(void) {
    use_pixel_coordinates();
    glEnable(GL_LINE_STIPPLE);
    for (int row = 0; row < 9; row++) {
        float x = 8.5 + row % 3 * 80, y = 8.5 + row / 3 * 80;
        glLineStipple(1 + row % 3, row < 3 ? 0x0f0f : 0x3f07);
        glLineWidth(row / 3 == 2 ? 3 : 1);
        glBegin((GLenum[]){GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP}[(row + row / 3) % 3]);
        for (int i = 0; i < 4; i++) color_number(i), glVertex2f(x + (i == 1 || i == 2) * 61, y + (i >= 2) * 53);
        glEnd();
    }
}

static void polygons(void) {
    glEnable(GL_POLYGON_STIPPLE);
    for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, lsb_first * 3);
        glPolygonStipple(noise());
        EACH(mode, GL_POINTS, GL_TRIANGLES, GL_QUADS, GL_POLYGON) next_cell(), octagon(mode, 0);
    }
    next_cell(), glRasterPos2f(-1, -1), glDrawPixels(20, 20, GL_RGB, GL_UNSIGNED_BYTE, noise());
    glPolygonMode(GL_FRONT, GL_POINT), glPointSize(4);
    next_cell(), octagon(GL_POLYGON, 0);
}

static void with_a_fragment_shader(void) {
    glUseProgram(build_program(NULL, "void main() { gl_FragColor = gl_Color.bgra; }"));
    polygons();
    glUseProgram(0);
}

int main(void) {
    open_sheet();
    GLint mask[32];
    glGetPolygonStipple((GLubyte *)mask), print_integers("default", mask, 32);
    glPolygonStipple(noise());
    glPixelStorei(GL_PACK_LSB_FIRST, 1);
    glGetPolygonStipple((GLubyte *)mask), print_integers("reversed", mask, 32);
    glLineStipple(-5, 1), GET_INTEGERS(GL_LINE_STIPPLE_REPEAT, 1);
    glLineStipple(999, 1), GET_INTEGERS(GL_LINE_STIPPLE_REPEAT, 1);
    PICTURE(polygons);
    PICTURE(with_a_fragment_shader);
    ROUGH_PICTURE(lines);
}
