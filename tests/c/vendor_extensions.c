/* The small additions that vendors made to the fixed pipeline. */
#include "enums.h"

static void environments(void) {
    glEnable(GL_TEXTURE_2D), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){200, 150, 250, 180});
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){0.9f, 0.5f, 0.3f, 0.7f}), glColor4f(0.2f, 0.3f, 0.4f, 0.1f);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_RGB_NV, GL_TEXTURE), glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND3_RGB_NV, GL_ONE_MINUS_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE3_ALPHA_NV, GL_PRIMARY_COLOR), glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND3_ALPHA_NV, GL_SRC_ALPHA);
    EACH(mode, GL_COMBINE, GL_COMBINE4_NV) EACH(source, GL_CONSTANT, GL_ZERO, GL_ONE)
    EACH(function, GL_ADD, GL_ADD_SIGNED, GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI, GL_MODULATE_SUBTRACT_ATI) {
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode), glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE2_RGB, source);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function), glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, function);
        glRectf(-1, -1, 1, 1), print_pixel(name_of(function), 9, 9);
    }
    glDisable(GL_TEXTURE_2D);
}

static void fog_distances(void) {
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogf(GL_FOG_END, 2), glColor3f(1, 1, 1), GET_INTEGERS(GL_FOG_DISTANCE_MODE_NV, 1);
    EACH(distance, GL_EYE_RADIAL_NV, GL_EYE_PLANE, GL_EYE_PLANE_ABSOLUTE_NV) {
        glFogi(GL_FOG_DISTANCE_MODE_NV, distance), glLoadIdentity(), glTranslatef(0, 0, 0.5f), glRectf(-1, -1, 1, 1);
        print_pixel(name_of(distance), 9, 9);
    }
    glDisable(GL_FOG), glLoadIdentity();
}

int main(void) {
    open_window(), environments(), fog_distances();
    glRasterPos2f(-1.5f, 0), GET_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, 1);
    glEnable(GL_RASTER_POSITION_UNCLIPPED_IBM), glRasterPos2f(-1.5f, 0), GET_FLOATS(GL_CURRENT_RASTER_POSITION, 4);
    glRasterPos3f(0, 0, 2), GET_INTEGERS(GL_CURRENT_RASTER_POSITION_VALID, 1);
    glWindowPos4fMESA(3, 4, 0.5f, 2), GET_FLOATS(GL_CURRENT_RASTER_POSITION, 4);
    glStencilFuncSeparateATI(GL_LESS, GL_EQUAL, 3, 7), GET_INTEGERS(GL_STENCIL_FUNC, 1), GET_INTEGERS(GL_STENCIL_BACK_FUNC, 1);
    GET_FLOATS(GL_MAX_SHININESS_NV, 1), GET_FLOATS(GL_MAX_SPOT_EXPONENT_NV, 1), print_error("in all");
}
