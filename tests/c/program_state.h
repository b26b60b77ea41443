/* State for programs to read, with a value of its own between 0 and 1 nearly everywhere. */
#pragma once
#include "scene.h"

static inline const GLfloat *next_values(void) {
    static GLfloat values[16];
    static int used;
    for (int i = 0; i < COUNT(values); i++) values[i] = .1 + noise()[used++] / 320.;
    return values;
}

static inline void vary_program_state(void) {
    EACH(name, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION, GL_SPOT_EXPONENT, GL_SPOT_CUTOFF,
         GL_CONSTANT_ATTENUATION, GL_LINEAR_ATTENUATION,
             GL_QUADRATIC_ATTENUATION) glLightfv(GL_LIGHT2, name, next_values());
    EACH(face, GL_FRONT, GL_BACK) EACH(name, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS)
        glMaterialfv(face, name, next_values());
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, next_values());
    EACH(name, GL_FOG_COLOR, GL_FOG_DENSITY, GL_FOG_START) glFogfv(name, next_values());
    glFogf(GL_FOG_END, 3);
    EACH(name, GL_POINT_SIZE_MIN, GL_POINT_SIZE_MAX, GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_DISTANCE_ATTENUATION)
        glPointParameterfv(name, next_values());
    glPointSize(*next_values()), glDepthRange(*next_values() / 4, .9);
    glClipPlane(GL_CLIP_PLANE3, (GLdouble[]){*next_values(), .2, .3, .4});
    glActiveTexture(GL_TEXTURE1);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, next_values());
    EACH(coord, GL_S, GL_T, GL_R, GL_Q) EACH(plane, GL_OBJECT_PLANE, GL_EYE_PLANE) glTexGenfv(coord, plane,
                                                                                              next_values());
    EACH(mode, GL_MATRIX2_ARB, GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW) {
        const GLfloat *values = next_values();
        glMatrixMode(mode), glLoadIdentity();
        glTranslatef(values[0], values[1], values[2]), glRotatef(40, values[3], values[4], values[5]),
            glScalef(1.2, 1.4, 1.3);
    }
    glActiveTexture(GL_TEXTURE0);
}

/* Draws with the current programs, changes the state, and draws again. */
static inline void print_twice(const char *label) {
    for (int round = 0; round < 2; round++) {
        vary_program_state();
        /* Mesa's first draw would have the old material. */
        glGetMaterialfv(GL_FRONT, GL_AMBIENT, (GLfloat[4]){0});
        glRectf(-1, -1, 1, 1);
        print_pixel(label, 4, 4);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
