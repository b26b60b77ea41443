/* Infinities, huge numbers and NaN, through every route that a primitive can take. */
#include "hostile.h"

static void draw_everything(float number) {
    static GLuint hits[64];
    glSelectBuffer(COUNT(hits), hits);
    for (int route = 0; route < 3; route++) {
        glPushAttrib(GL_ENABLE_BIT | GL_POLYGON_BIT);
        if (route > 0) glEnable(GL_LINE_STIPPLE), glLineStipple(1, 0x00ff), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        if (route == 2) glRenderMode(GL_SELECT);
        EACH(mode, GL_POINTS, GL_LINE_LOOP, GL_QUADS) {
            octagon(mode, 0);
            glBegin(mode);
            glVertex2f(0, 0), glVertex2f(number, .5), glVertex4f(.5, 0, 0, number), glVertex4f(0, 0, 0, 0);
            glEnd();
        }
        glRenderMode(GL_RENDER);
        glPopAttrib();
    }
    glRasterPos2f(0, 0), glDrawPixels(2, 2, GL_RGB, GL_BYTE, noise()), glBitmap(8, 8, number, 0, number, 0, noise());
    glCopyPixels(0, 0, 4, 4, GL_COLOR), glAccum(GL_LOAD, number);
    glFinish();
}

int main(void) {
    open_window_in_3_gigabytes();
    const float numbers[] = {NAN, INFINITY, -INFINITY, 3e38, 1e9, 1e-44, 0};
    for (int i = 0; i < COUNT(numbers); i++) {
        float number = numbers[i], many[16];
        for (int j = 0; j < COUNT(many); j++) many[j] = number;
        printf("%g\n", number);
        EACH(mode, GL_PROJECTION, GL_MODELVIEW) {
            glMatrixMode(mode);
            HARMLESS(glLoadMatrixf(many), draw_everything(number), glLoadIdentity());
            HARMLESS(glRotatef(number, number, 0, 0), glScalef(number, 1, 1), draw_everything(number),
                     glLoadIdentity());
        }
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        /* Some of these are out of range, which is an error; what matters is what follows. */
        glLineWidth(number), glPointSize(number), glPixelZoom(number, number), glDepthRange(number, number);
        glPolygonOffset(number, number), glEnable(GL_POLYGON_OFFSET_LINE), glAlphaFunc(GL_LESS, number);
        glPointParameterf(GL_POINT_SIZE_MIN, number), glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, many);
        glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){number, 0, 0, 1}), glEnable(GL_CLIP_PLANE0);
        glPixelTransferf(GL_RED_SCALE, number), glClearDepth(number), glSampleCoverage(number, false);
        use_noise_texture(GL_RGB, GL_LINEAR);
        EACH(name, GL_TEXTURE_MIN_LOD, GL_TEXTURE_LOD_BIAS, GL_TEXTURE_MAX_ANISOTROPY_EXT, GL_TEXTURE_BORDER_COLOR)
            glTexParameterfv(GL_TEXTURE_2D, name, many);
        glGetError();
        HARMLESS(glClear(GL_DEPTH_BUFFER_BIT), draw_everything(number));
        glPopAttrib();
        check_still_draws();
    }
}
