/* Programs with one common mistake each. Usage: mistakes NAME [mended]. */
#include "harness.h"

static bool mended;
static GLubyte texels[6 * 6 * 4];

static void quad(void) {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        glNormal3f(0, 0, 1);
        glTexCoord2f(corner == 0 || corner == 3, corner < 2);
        glVertex3f(corner == 0 || corner == 3, corner < 2, -0.5f);
    }
    glEnd();
}

static void image(GLenum target, int level, GLint format, int side) {
    glTexImage2D(target, level, format, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void start_texture(GLenum target, GLint filter) {
    glBindTexture(target, 7);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glEnable(target);
}

static void bad_enum(void) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, mended ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR); }

static void inside_begin(void) {
    glBegin(GL_POINTS);
    if (mended) glEnd();
    glPointSize(2.5f);
    if (!mended) glEnd();
}

static void no_image(void) {
    start_texture(GL_TEXTURE_2D, GL_LINEAR);
    if (mended) image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
}

static void default_filter(void) {
    start_texture(GL_TEXTURE_2D, mended ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR);
    image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
}

static void chain(int middle_side, GLint middle_format, bool has_last) {
    start_texture(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR);
    image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
    image(GL_TEXTURE_2D, 1, middle_format, middle_side);
    if (has_last) image(GL_TEXTURE_2D, 2, GL_RGBA, 1);
}

static void missing_level(void) { chain(2, GL_RGBA, mended); }
static void wrong_size(void) { chain(mended ? 2 : 3, GL_RGBA, true); }
static void wrong_format(void) { chain(2, mended ? GL_RGBA : GL_RGB, true); }

static void missing_face(void) {
    start_texture(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    for (int face = 0; face < (mended ? 6 : 5); face++) image(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2);
}

static void texturing_off(void) {
    start_texture(GL_TEXTURE_2D, GL_LINEAR);
    image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
    /* An untextured pass after a textured one is no mistake. */
    if (mended) quad();
    glDisable(GL_TEXTURE_2D);
}

/* A program with a key for texturing starts with it off. */
static void texturing_by_key(void) {
    glBindTexture(GL_TEXTURE_2D, 7), image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
    if (mended) glDisable(GL_TEXTURE_2D);
}

static void texturing_with_colours(void) {
    glBindTexture(GL_TEXTURE_2D, 7), image(GL_TEXTURE_2D, 0, GL_RGBA, 4);
    if (mended) glColor3f(1, .5, 0);
}

/* A glyph's padding may hold anything. Its stem is upright only if the rows are read as they were written. */
static void junk_in_padding(void) {
    for (int i = 0; i < 64; i++) texels[i] = i % (mended ? 8 : 6) == 2 ? 255 : mended && i % 8 >= 6 ? i : 0;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, 6, 8, 0, GL_ALPHA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void mild_scale(void) {
    float scale = mended ? 1.5f : 2;
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glLoadIdentity(), glScalef(scale, scale, scale);
}

static void draw_from_buffer(int count, bool is_mapped) {
    glBindBuffer(GL_ARRAY_BUFFER, 1), glBufferData(GL_ARRAY_BUFFER, 24, (GLfloat[6]){0}, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
    if (is_mapped) glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
    glDrawArrays(GL_TRIANGLES, 0, count);
}

static void version_probe(void) { glGetIntegerv(mended ? GL_MAJOR_VERSION : GL_VERSION, (GLint[1]){0}), CHECK_ERROR(GL_INVALID_ENUM); }
static void past_the_end(void) { draw_from_buffer(mended ? 3 : 6, false); }
static void left_mapped(void) { draw_from_buffer(3, !mended); }

static void alignment(void) {
    glPixelStorei(GL_UNPACK_ALIGNMENT, mended ? 1 : 4);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 5, 5, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void alignment_in_glu(void) {
    /* Rows that really are padded, as in a BMP file, are no mistake. */
    for (int row = 0; row < 5 && mended; row++) texels[16 * row + 15] = 0;
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 5, 5, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
}

static void no_light(void) {
    glEnable(GL_LIGHTING);
    if (mended) glEnable(GL_LIGHT0);
}

static void scaled_normals(void) {
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glLoadIdentity();
    glScalef(0.3f, 0.3f, 0.3f);
    if (mended) glEnable(GL_NORMALIZE);
}

static void no_depth_buffer(void) {
    static GLXContext context;
    if (!mended && !context) {
        int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
        XVisualInfo *visual = glXChooseVisual(harness.display, DefaultScreen(harness.display), wanted);
        CHECK(visual && (context = glXCreateContext(harness.display, visual, NULL, True)));
        CHECK(glXMakeCurrent(harness.display, harness.window = create_window(visual, SIZE, SIZE), context));
    }
    glEnable(GL_DEPTH_TEST);
}

static void near_plane(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60, 1, mended ? 0.1 : 0, 100);
}

static void near_plane_in_frustum(void) {
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, mended ? 1 : -1, 100);
}

static void growing_stack(void) {
    glPushMatrix();
    if (mended) glPopMatrix();
}

static GLuint compiled(GLenum kind, const char *source) {
    static GLuint shader;
    if (!shader) shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

static void bad_shader(void) {
    compiled(GL_FRAGMENT_SHADER, mended ? "void main() {\r\n  gl_FragColor = gl_Color;\r\n}" : "void main() {\r\n  gl_FragColor = colour;\r\n}");
}

static void bad_link(void) {
    static GLuint program;
    if (!program) glAttachShader(program = glCreateProgram(), compiled(GL_FRAGMENT_SHADER, mended ? "void main() {}" : "void mane() {}"));
    glLinkProgram(program);
}

int main(int argc, char **argv) {
    void (*mistake)(void) = NULL;
#define NAMED(function) if (argc > 1 && !strcmp(argv[1], #function)) mistake = function;
    NAMED(bad_enum) NAMED(inside_begin) NAMED(no_image) NAMED(default_filter) NAMED(missing_level) NAMED(wrong_size)
    NAMED(wrong_format) NAMED(missing_face) NAMED(texturing_off) NAMED(alignment) NAMED(alignment_in_glu) NAMED(no_light)
    NAMED(scaled_normals) NAMED(no_depth_buffer) NAMED(near_plane) NAMED(near_plane_in_frustum) NAMED(growing_stack)
    NAMED(bad_shader) NAMED(bad_link) NAMED(texturing_by_key) NAMED(texturing_with_colours) NAMED(junk_in_padding)
    NAMED(version_probe) NAMED(mild_scale) NAMED(past_the_end) NAMED(left_mapped)
    CHECK(mistake);
    mended = argc > 2;
    memset(texels, 200, sizeof texels);
    open_window();
    for (int frame = 1; frame <= 6; frame++) {
        mistake();
        glClearColor(frame / 255.0f, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        quad();
        glXSwapBuffers(harness.display, harness.window);
    }
}
