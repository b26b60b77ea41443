/* Stands in for OpenGL under the system's libGLU, and reports each call to the test. */

void (*record)(const char *name, const double *numbers, int count, const void *pixels);

#define RECORD(pixels, ...) \
    const double numbers[] = {__VA_ARGS__}; \
    record(__func__, numbers, sizeof numbers / sizeof *numbers, pixels)

enum { UNPACK_ALIGNMENT = 0x0cf5, PACK_ALIGNMENT = 0x0d05 };

const char *glGetString(void) { return "2.1"; }
void glGetIntegerv(unsigned name, int *value) { *value = name == UNPACK_ALIGNMENT || name == PACK_ALIGNMENT; }
void glGetTexLevelParameteriv(unsigned target, int level, unsigned name, int *value) { *value = 1; }
void glPixelStorei(void) {}

void glBegin(unsigned mode) { RECORD(0, mode); }
void glEnd(void) { RECORD(0, 0); }
void glNormal3f(float x, float y, float z) { RECORD(0, x, y, z); }
void glTexCoord2f(float s, float t) { RECORD(0, s, t); }
void glVertex3f(float x, float y, float z) { RECORD(0, x, y, z); }

void glTranslated(double x, double y, double z) { RECORD(0, x, y, z); }
void glTranslatef(float x, float y, float z) { RECORD(0, x, y, z); }
void glScalef(float x, float y, float z) { RECORD(0, x, y, z); }
void glMultMatrixd(const double *matrix) { record("glMultMatrix", matrix, 16, 0); }

void glMultMatrixf(const float *matrix) {
    double wide[16];
    for (int i = 0; i < 16; i++) wide[i] = matrix[i];
    glMultMatrixd(wide);
}

void glTexImage3D(unsigned target, int level, int internal, int width, int height, int depth, int border,
                  unsigned format, unsigned type, const void *pixels) {
    /* Proxies have no pixels. */
    if (pixels) { RECORD(pixels, level, width, height, depth, format, type); }
}

void glTexImage2D(unsigned target, int level, int internal, int width, int height, int border, unsigned format,
                  unsigned type, const void *pixels) {
    glTexImage3D(target, level, internal, width, height, 1, border, format, type, pixels);
}

void glTexImage1D(unsigned target, int level, int internal, int width, int border, unsigned format, unsigned type,
                  const void *pixels) {
    glTexImage3D(target, level, internal, width, 1, 1, border, format, type, pixels);
}
