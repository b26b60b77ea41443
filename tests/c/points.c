#include "scene.h"

static void point(float z) {
    next_cell();
    glBegin(GL_POINTS);
    color_number(cells_used), glTexCoord2f(.3, .6), glVertex3f(.02, .02, z);
    glEnd();
}

static void sizes(void) {
    for (int size = 1; size < 24; size += 3) glPointSize(size), point(0);
    glPointSize(12);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 4));
    for (int i = 1; i <= 3; i++) point(-.25 * i);
    glPointParameterf(GL_POINT_SIZE_MIN, 10), glPointParameterf(GL_POINT_SIZE_MAX, 16);
    for (int i = 1; i <= 3; i++) point(-.25 * i);
}

static void sprites(void) {
    glPointSize(24);
    use_noise_texture(GL_RGB, GL_NEAREST);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, true);
    point(0);
    glEnable(GL_POINT_SPRITE);
    EACH(origin, GL_UPPER_LEFT, GL_LOWER_LEFT) glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, origin), point(0);
    glEnable(GL_POINT_SMOOTH), point(0), glDisable(GL_POINT_SMOOTH);
    glActiveTexture(GL_TEXTURE1), use_noise_texture(GL_RGB, GL_NEAREST), point(0);
    glActiveTexture(GL_TEXTURE0), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, false), point(0);
}

static void with_shaders(void) {
    glPointSize(8);
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex; gl_PointSize = 20.; gl_FrontColor = gl_Color; }",
                               NULL));
    point(0);
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE), point(0);
    glEnable(GL_POINT_SPRITE), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, true), glPointSize(24);
    glUseProgram(build_program(NULL,
        "#version 120\nvoid main() { gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[0].t, 1); }"));
    point(0);
    glUseProgram(0);
}

static int pixels_in_a_point(float size) {
    GLubyte reds[SIZE * SIZE];
    int lit = 0;
    clear_sheet(), glPointSize(size), glColor3f(1, 1, 1);
    glBegin(GL_POINTS), glVertex2f(.004, .004), glEnd();
    glReadPixels(0, 0, SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, reds);
    for (int i = 0; i < COUNT(reds); i++) lit += reds[i] == 255;
    return lit;
}

int main(void) {
    open_sheet();
    SHOW(glPointSize(0));
    SHOW(glPointParameterf(GL_POINT_SIZE, 1));
    EACH(name, GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE) SHOW(glPointParameterf(name, -1));
    SHOW(glTexEnvi(GL_POINT_SPRITE, GL_TEXTURE_ENV_MODE, GL_ADD));
    PICTURE(sizes);
    PICTURE(sprites);
    PICTURE(with_shaders);
    for (int tenths = 14; tenths < 37; tenths++) SHOW_INTEGER(pixels_in_a_point(tenths / 10.f));

    clear_sheet();
    glEnable(GL_POINT_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE), glPointSize(20), point(0);
    print_pixel("the middle of a smooth point", 16, 16);
    print_pixel("near its edge", 22, 16);
    print_pixel("its corner", 24, 24);
}
