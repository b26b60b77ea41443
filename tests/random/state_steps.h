/* Steps that change state. Each function makes one random call, or a few that belong together. */
#pragma once
#include "choices.h"

static GLenum face(void) { return ONE_OF(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK); }

static void change_transform(void) {
    CHOOSE {
        OPTION(CALL(glMatrixMode, ONE_OF(GL_MODELVIEW, GL_MODELVIEW, GL_PROJECTION)))
        OPTION(if (!uses_programs) CALL(glMatrixMode, GL_TEXTURE))
        /* Mesa would go on taking a changed texture matrix for the identity. */
        OPTION(CALL(glMatrixMode, valid_from((Enums)ENUMS(GL_MODELVIEW, GL_PROJECTION))); CALL(glPushMatrix))
        OPTION(CALL(glPopMatrix))
        OPTION(CALL(glLoadIdentity))
        OPTION(CALL(glTranslatef, real(-.3, .3), real(-.3, .3), real(-.3, .3)))
        OPTION(CALL(glScalef, real(.6, 1.3) * (chance(20) ? -1 : 1), real(.6, 1.3), real(.6, 1.3)))
        OPTION(CALL(glRotatef, real(-70, 70), real(-1, 1), real(-1, 1), real(.5, 1)))
        OPTION(CALL(glOrtho, -1., be_invalid() ? -1. : real(.8, 1.5), real(-1.5, -.8), 1., -2., 2.))
        OPTION(CALL(glMatrixMode, GL_PROJECTION); CALL(glLoadIdentity);
               CALL(glFrustum, -.5, .5, -.5, .5, be_invalid() ? 0. : 1., 4.); CALL(glTranslatef, 0, 0, -2.1f))
        OPTION(CALL(glViewport, between(-4, 4), between(-4, 4), size_between(24, 40), size_between(24, 40)))
        OPTION(CALL(glDepthRange, real(-.2, .4), real(.6, 1.2)))
        OPTION(GLdouble plane[] = {real(-1, 1), real(-1, 1), real(-1, 1), real(.1, 1)};
               CALL(glClipPlane, ONE_OF(GL_CLIP_PLANE0, GL_CLIP_PLANE5), (const void *)plane))
        OPTION(toggle(ONE_OF(GL_CLIP_PLANE0, GL_CLIP_PLANE5, GL_NORMALIZE, GL_RESCALE_NORMAL)))
    }
}

static void change_material(void) {
    CHOOSE {
        OPTION(CALL(glMaterialfv, face(),
                    ONE_OF(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE, GL_COLOR_INDEXES),
                    reals(0, 1)))
        OPTION(CALL(glMaterialf, face(), GL_SHININESS, real_or_negative(1, 20)))
    }
}

static void change_lighting(void) {
    GLenum light = ONE_OF(GL_LIGHT0, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7);
    CHOOSE {
        OPTION(toggle(ONE_OF(GL_LIGHTING, GL_LIGHTING, GL_COLOR_MATERIAL, GL_COLOR_SUM)))
        OPTION(toggle(GL_LIGHTING); toggle(light))
        OPTION(CALL(glLightfv, light, ONE_OF(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR), reals(0, 1)))
        OPTION(CALL(glLightfv, light, GL_POSITION, ((const float[]){real(-2, 2), real(-2, 2), 2, between(0, 1)})))
        OPTION(CALL(glLightfv, light, GL_SPOT_DIRECTION, ((const float[]){real(-1, 1), real(-1, 1), -1, 0})))
        OPTION(CALL(glLightf, light, ONE_OF(GL_SPOT_CUTOFF, GL_SPOT_EXPONENT), real_or_negative(5, 95)))
        OPTION(CALL(glLightf, light, ONE_OF(GL_CONSTANT_ATTENUATION, GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION),
                    real_or_negative(.1, 1)))
        OPTION(CALL(glLightModelfv, ONE_OF(GL_LIGHT_MODEL_AMBIENT), reals(0, 1)))
        OPTION(CALL(glLightModeli, ONE_OF(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE), chance(70)))
        OPTION(if (!uses_programs)
                   CALL(glLightModeli, GL_LIGHT_MODEL_COLOR_CONTROL,
                        ONE_OF(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR)))
        OPTION(CALL(glColorMaterial, face(),
                    ONE_OF(GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE)))
        OPTION(change_material())
        OPTION(change_material())
        OPTION(CALL(glShadeModel, ONE_OF(GL_FLAT, GL_SMOOTH)))
    }
}

static void change_fog(void) {
    CHOOSE {
        OPTION(toggle(GL_FOG))
        OPTION(CALL(glFogi, GL_FOG_MODE, ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2)))
        OPTION(if (!uses_attribute_stacks) CALL(glFogi, GL_FOG_COORD_SRC, ONE_OF(GL_FOG_COORD, GL_FRAGMENT_DEPTH)))
        OPTION(CALL(glFogf, ONE_OF(GL_FOG_DENSITY, GL_FOG_END, GL_FOG_INDEX), real_or_negative(.6, 2)))
        OPTION(CALL(glFogf, GL_FOG_START, real(-.5, .4)))
        OPTION(CALL(glFogfv, GL_FOG_COLOR, reals(0, 1)))
    }
}

static void change_rasterization(void) {
    CHOOSE {
        OPTION(toggle(ONE_OF(GL_CULL_FACE, GL_POLYGON_STIPPLE, GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE,
                             GL_POLYGON_OFFSET_POINT, GL_POINT_SPRITE)))
        OPTION(CALL(glCullFace, face()))
        OPTION(CALL(glFrontFace, ONE_OF(GL_CW, GL_CCW)))
        OPTION(CALL(glShadeModel, ONE_OF(GL_FLAT, GL_SMOOTH)); CALL(glLineWidth, 1))
        OPTION(CALL(glPolygonMode, face(), ONE_OF(GL_POINT, GL_LINE, GL_FILL)))
        OPTION(CALL(glPolygonOffset, real(-2, 2), real(-2, 2)))
        OPTION(CALL(glPolygonStipple, data_of(GL_BITMAP)))
        OPTION(CALL(glPointSize, be_invalid() ? 0 : between(1, 3)))
        OPTION(CALL(glPointParameterf, ONE_OF(GL_POINT_SIZE_MIN), be_invalid() ? -1 : between(0, 2)))
        OPTION(CALL(glPointParameteri, GL_POINT_SPRITE_COORD_ORIGIN, chance(50) ? GL_LOWER_LEFT : GL_UPPER_LEFT))
        /* Each side moves the ends of a wide line, colours and all, by a different part of a pixel. */
        OPTION(CALL(glLineWidth, be_invalid() ? 0 : between(1, 2)); CALL(glShadeModel, GL_FLAT))
        OPTION(CALL(glLineStipple, between(-1, 300), between(0, 0xffff)))
        OPTION(if (!uses_attribute_stacks) CALL(glHint, from(HINTS), ONE_OF(GL_DONT_CARE, GL_NICEST)))
    }
}

static GLenum blend_factor(void) {
    return ONE_OF(GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR,
                  GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR,
                  GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
}

static GLenum blend_equation(void) {
    return ONE_OF(GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX);
}

static GLenum stencil_face(void) { return uses_pixels ? GL_FRONT_AND_BACK : face(); }

static GLenum stencil_op(void) {
    return ONE_OF(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP);
}

static void change_fragment_operations(void) {
    CHOOSE {
        OPTION(toggle(ONE_OF(GL_SCISSOR_TEST, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_DEPTH_TEST, GL_BLEND)))
        OPTION(toggle(ONE_OF(GL_DEPTH_TEST, GL_BLEND, GL_COLOR_LOGIC_OP, GL_STENCIL_TEST, GL_INDEX_LOGIC_OP)))
        OPTION(CALL(glScissor, between(-4, 10), between(-4, 10), size_between(10, 30), size_between(10, 30)))
        OPTION(CALL(glAlphaFunc, from(COMPARISONS), real(.11, .93)))
        OPTION(CALL(glDepthFunc, ONE_OF(GL_NEVER, GL_LESS, GL_LEQUAL, GL_GREATER, GL_ALWAYS)))
        OPTION(CALL(glDepthMask, chance(50)))
        OPTION(CALL(glStencilFunc, from(COMPARISONS), between(-1, 3), between(0, 255)))
        OPTION(CALL(glStencilFuncSeparate, stencil_face(), from(COMPARISONS), between(0, 300), between(0, 255)))
        OPTION(CALL(glStencilOp, stencil_op(), stencil_op(), stencil_op()))
        OPTION(CALL(glStencilOpSeparate, stencil_face(), stencil_op(), stencil_op(), stencil_op()))
        OPTION(CALL(glStencilMaskSeparate, stencil_face(), between(0, 255)))
        OPTION(CALL(glBlendFunc, blend_factor(), blend_factor()))
        OPTION(CALL(glBlendFuncSeparate, blend_factor(), blend_factor(), blend_factor(), blend_factor()))
        OPTION(CALL(glBlendEquation, blend_equation()))
        OPTION(if (!uses_attribute_stacks) CALL(glBlendEquationSeparate, blend_equation(), blend_equation()))
        OPTION(CALL(glBlendColor, real(0, 1), real(0, 1), real(0, 1), real(0, 1)))
        /* The other operations turn a difference in the last bit into a large one. */
        OPTION(CALL(glLogicOp, ONE_OF(GL_CLEAR, GL_COPY, GL_NOOP, GL_INVERT, GL_COPY_INVERTED, GL_SET)))
        OPTION(CALL(glColorMask, chance(70), chance(70), chance(70), chance(70)))
        OPTION(CALL(glClearColor, real(0, 1), real(0, 1), real(0, 1), real(0, 1)))
        OPTION(CALL(glClearDepth, real(.13, 1.2)); CALL(glClearStencil, between(0, 300)))
        OPTION(CALL(glClear, be_invalid() ? 1 : random_bits() & (GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT |
                                                                 GL_STENCIL_BUFFER_BIT)))
    }
}

static void change_environment(void) {
    CHOOSE {
        OPTION(CALL(glTexEnvi, ONE_OF(GL_TEXTURE_ENV), GL_TEXTURE_ENV_MODE,
                    ONE_OF(GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE, GL_COMBINE)))
        OPTION(CALL(glTexEnvfv, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, reals(0, 1)))
        OPTION(CALL(glTexEnvi, GL_TEXTURE_ENV, ONE_OF(GL_COMBINE_RGB, GL_COMBINE_ALPHA),
                    ONE_OF(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB,
                           GL_DOT3_RGBA)))
        OPTION(CALL(glTexEnvi, GL_TEXTURE_ENV,
                    ONE_OF(GL_SRC0_RGB, GL_SRC1_RGB, GL_SRC2_RGB, GL_SRC0_ALPHA, GL_SRC1_ALPHA, GL_SRC2_ALPHA),
                    ONE_OF(GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS)))
        OPTION(CALL(glTexEnvi, GL_TEXTURE_ENV,
                    ONE_OF(GL_OPERAND0_RGB, GL_OPERAND1_RGB, GL_OPERAND2_RGB, GL_OPERAND0_ALPHA, GL_OPERAND1_ALPHA),
                    ONE_OF(GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)))
        OPTION(CALL(glTexEnvf, GL_TEXTURE_ENV, ONE_OF(GL_RGB_SCALE, GL_ALPHA_SCALE), be_invalid() ? 3 : between(1, 2)))
        OPTION(CALL(glTexEnvi, GL_POINT_SPRITE, GL_COORD_REPLACE, chance(70)))
        OPTION(toggle(ONE_OF(GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R)))
        OPTION(CALL(glTexGeni, ONE_OF(GL_S, GL_T, GL_R, GL_Q), GL_TEXTURE_GEN_MODE,
                    ONE_OF(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP, GL_NORMAL_MAP)))
        OPTION(CALL(glTexGenfv, ONE_OF(GL_S, GL_T, GL_R, GL_Q), ONE_OF(GL_OBJECT_PLANE, GL_EYE_PLANE), reals(-1, 1)))
    }
}

static void change_attribute_stacks(void) {
    /* Mesa's pop misses changes that an inner push and pop went past. */
    bool is_outermost = integer_of(GL_ATTRIB_STACK_DEPTH) == 0;
    CHOOSE {
        OPTION(CALL(glPushAttrib, is_outermost ? valid_from(ATTRIBUTE_BITS) : GL_ALL_ATTRIB_BITS))
        OPTION(CALL(glPushAttrib, is_outermost ? random_bits() : GL_ALL_ATTRIB_BITS))
        OPTION(CALL(glPopAttrib))
        OPTION(CALL(glPopAttrib))
        OPTION(CALL(glPushClientAttrib, between(0, 3)))
        OPTION(CALL(glPopClientAttrib))
    }
}
