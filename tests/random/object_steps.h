/* Steps that use objects, and steps that give calls enums meant for others. */
#pragma once
#include "choices.h"

#define SHOW_RESULT(...) ({ int result = (__VA_ARGS__); printf("(%s) = %d, ", #__VA_ARGS__, result), print_error("then"); })

static void print_queried(int count) {
    print_integers("result", answer.integers, count);
    memset(&answer, 0, sizeof answer);
}

static void use_buffers(void) {
    int name = between(2, 3);
    GLenum target = ONE_OF(GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER);
    CALL(glBindBuffer, target, name);
    for (int calls = between(1, 3); calls > 0; calls--) switch (between(0, 6)) {
        case 0: CALL(glBufferData, target, between(1, 16), data_of(GL_BYTE), GL_STREAM_READ); break;
        case 1: CALL(glBufferSubData, target, between(0, 8), between(1, 8), data_of(GL_BYTE)); break;
        case 2: CALL(glGetBufferSubData, target, between(0, 8), between(1, 8), (void *)&answer); print_queried(2); break;
        case 3: SHOW_RESULT(glMapBuffer(target, GL_READ_ONLY) != NULL); /* fall through */
        case 4: SHOW_RESULT(glUnmapBuffer(target)); break;
        case 5: CALL(glGetBufferParameteriv, target, chance(50) ? GL_BUFFER_SIZE : GL_BUFFER_USAGE, answer.integers + 0);
                print_queried(1); break;
        case 6: SHOW_RESULT(glDeleteBuffers(1, (GLuint *)&name), glIsBuffer(name)); break;
    }
    CALL(glBindBuffer, target, 0);
}

static GLenum attachment(void) { return ONE_OF(GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT); }

static void clear_to_random_color(void) {
    CALL(glClearColor, real(0, 1), real(0, 1), real(0, 1), 1);
    CALL(glClear, GL_COLOR_BUFFER_BIT);
}

/* Later steps sample the texture. */
static void clear_texture(void) {
    CALL(glTexImage2D, GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, data_of(GL_BYTE));
    CALL(glBindFramebufferEXT, GL_FRAMEBUFFER, 3);
    CALL(glFramebufferTexture2D, GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, integer_of(GL_TEXTURE_BINDING_2D), 0);
    clear_to_random_color();
    CALL(glBindFramebufferEXT, GL_FRAMEBUFFER, 0);
}

static void use_framebuffer(void) {
    const Enums formats = ENUMS(GL_RGBA8, GL_RGB8, GL_DEPTH24_STENCIL8);
    GLuint name = between(1, 2);
    CALL(glBindFramebufferEXT, GL_FRAMEBUFFER, between(1, 2));
    for (int calls = between(1, 4); calls > 0; calls--) switch (between(0, 7)) {
        case 0: CALL(glBindRenderbufferEXT, ONE_OF(GL_RENDERBUFFER), name); /* fall through */
        case 1: CALL(glRenderbufferStorage, GL_RENDERBUFFER, valid_from(formats), between(0, 4), 4); break;
        case 2: CALL(glFramebufferRenderbuffer, GL_FRAMEBUFFER, attachment(), GL_RENDERBUFFER, has_invalid_argument ? 0 : between(0, 2)); break;
        case 3: SHOW_RESULT(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE); break;
        case 4: CALL(glGetFramebufferAttachmentParameteriv, GL_FRAMEBUFFER, attachment(),
                     GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, answer.integers + 0);
                print_queried(1); break;
        case 5: SHOW_RESULT(glDeleteRenderbuffers(1, &name), glIsRenderbuffer(name)); break;
        case 6: CALL(glDrawBuffer, ONE_OF(GL_NONE, GL_COLOR_ATTACHMENT0, GL_BACK)); break;
        case 7: clear_to_random_color(); break;
    }
    CALL(glBindFramebufferEXT, GL_FRAMEBUFFER, 0);
}

static void use_objects(void) {
    GLuint name = between(0, 2);
    memset(&answer, 0, sizeof answer);
    CHOOSE {
        OPTION(use_buffers())
        OPTION(use_buffers())
        OPTION(use_framebuffer())
        OPTION(use_framebuffer())
        OPTION(clear_texture())
        OPTION(CALL(glBeginQuery, GL_SAMPLES_PASSED, name))
        OPTION(CALL(glEndQuery, GL_SAMPLES_PASSED))
        OPTION(CALL(glGetQueryiv, GL_SAMPLES_PASSED, ONE_OF(GL_CURRENT_QUERY), answer.integers + 0); print_queried(1))
        OPTION(SHOW_RESULT(glIsQuery(name)); SHOW_RESULT(glIsTexture(name)); SHOW_RESULT(glIsFramebuffer(name)))
    }
}

static GLenum any_enum(void) {
    const Enums values = ENUMS(GL_ZERO, GL_ONE, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK, GL_LINEAR, GL_NEAREST, GL_EXP,
        GL_REPLACE, GL_MODULATE, GL_DECAL, GL_ADD, GL_COMBINE, GL_SUBTRACT, GL_DOT3_RGBA, GL_TEXTURE, GL_TEXTURE1,
        GL_SRC_COLOR, GL_SRC_ALPHA, GL_REPEAT, GL_CLAMP, GL_NEAREST_MIPMAP_LINEAR, GL_KEEP, GL_INVERT, GL_FILL, GL_CW,
        GL_FLAT, GL_FASTEST, GL_SPHERE_MAP, GL_MIN, GL_LESS, GL_ALPHA, GL_INTENSITY, GL_COMPARE_R_TO_TEXTURE);
    const Enums *lists[] = {&values, &values, &values, &SWITCHES, &UNIT_SWITCHES, &ARRAYS, &HINTS, &VALUES, &UNIT_VALUES,
                            &TRANSFER_SETTINGS, &LIGHT_SETTINGS, &MATERIAL_SETTINGS, &ENVIRONMENT_SETTINGS,
                            &TEXTURE_SETTINGS, &IMAGE_VALUES, &CURVES, &PIXEL_MAPS, &BASE_FORMATS};
    return valid_from(*lists[between(0, COUNT(lists) - 1)]);
}

static void mix_up_enums(void) {
    GLint *out = answer.integers;
    CHOOSE {
        OPTION(CALL(glDisable, any_enum()))
        OPTION(CALL(glIsEnabled, any_enum()))
        OPTION(CALL(glDisableClientState, any_enum()))
        OPTION(CALL(glGetIntegerv, any_enum(), out))
        OPTION(CALL(glHint, any_enum(), GL_DONT_CARE))
        OPTION(CALL(glFogi, GL_FOG_MODE, any_enum()))
        OPTION(CALL(glFogfv, any_enum(), reals(0, 1)))
        OPTION(CALL(glLightfv, GL_LIGHT1, any_enum(), reals(.1, 1)))
        OPTION(CALL(glLightModelfv, any_enum(), reals(0, 1)))
        OPTION(CALL(glMaterialfv, GL_BACK, any_enum(), reals(0, 1)))
        OPTION(CALL(glColorMaterial, GL_BACK, any_enum()))
        OPTION(if (!uses_attribute_stacks) CALL(glTexParameteri, GL_TEXTURE_2D, valid_from(TEXTURE_SETTINGS), any_enum()))
        OPTION(CALL(glGetTexParameteriv, valid_from(TEXTURE_TARGETS), any_enum(), out))
        OPTION(CALL(glGetTexLevelParameteriv, GL_TEXTURE_2D, 0, any_enum(), out))
        OPTION(CALL(glGetTexEnviv, GL_TEXTURE_ENV, any_enum(), out))
        OPTION(CALL(glTexEnvi, GL_TEXTURE_ENV, ONE_OF(GL_COMBINE_RGB, GL_COMBINE_ALPHA, GL_OPERAND2_ALPHA), any_enum()))
        OPTION(CALL(glTexGeni, GL_S + between(0, 3), GL_TEXTURE_GEN_MODE, any_enum()))
        OPTION(CALL(glBindTexture, any_enum(), 0))
        /* Mesa has dual-source blending. */
        OPTION(GLenum factor = any_enum(); if (factor != GL_SRC1_ALPHA) CALL(glBlendFunc, factor, GL_ONE))
        OPTION(CALL(glStencilOp, GL_KEEP, any_enum(), GL_KEEP))
        OPTION(CALL(glPolygonMode, any_enum(), GL_FILL))
        OPTION(CALL(glFrontFace, any_enum()))
        OPTION(CALL(glGetMapiv, any_enum(), GL_ORDER, out))
        OPTION(CALL(glGetMaterialiv, GL_FRONT, any_enum(), out))
    }
}
