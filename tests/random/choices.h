/* Random arguments, and a way to make a call that prints itself and its error. */
#pragma once
#include "state_tables.h"
#include <stdint.h>

static uint64_t random_state;
/* How many arguments in a hundred are wrong on purpose. */
static int percent_invalid;
/* Whether a call may be followed by glGetError, which is itself an error inside a primitive. */
static bool is_in_primitive;
/* A list raises its errors later. */
static bool is_recording;
/* Mesa's pops miss some state, which the steps then leave alone. */
static bool uses_attribute_stacks;
/* So do some mixtures of other state with programs and with pixel rectangles. */
static bool uses_programs, uses_pixels;

/* SplitMix64. */
static uint32_t random_bits(void) {
    uint64_t mixed = random_state += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
    return mixed >> 32;
}

static int between(int low, int high) { return low + (int)(random_bits() % (high - low + 1)); }
static bool chance(int percent) { return between(0, 99) < percent; }

/* A call has at most one wrong argument: with two, the specification allows either error. */
static bool has_invalid_argument;
static bool be_invalid(void) { return !has_invalid_argument && (has_invalid_argument = chance(percent_invalid)); }

/* Few bits, so that both sides compute the same from it. */
static float real(float low, float high) { return low + (high - low) * between(0, 64) / 64; }
static int size_between(int low, int high) { return be_invalid() ? -1 : between(low, high); }
static float real_or_negative(float low, float high) { return be_invalid() ? -1 : real(low, high); }

static GLenum valid_from(Enums list) { return enum_at(list, between(0, list.count - 1)); }
static GLenum from(Enums list) { return be_invalid() ? 0x7777 : valid_from(list); }
#define ONE_OF(...) from((Enums){(const GLenum[]){__VA_ARGS__}, COUNT(((const GLenum[]){__VA_ARGS__})), #__VA_ARGS__})

static const float *reals(float low, float high) {
    static float values[256];
    for (int i = 0; i < COUNT(values); i++) values[i] = real(low, high);
    return values;
}

/* Enough bytes for any image or array that a step describes. As floats, they lie between 0 and 1. */
static const void *data_of(GLenum type) {
    static union {
        float floats[1 << 13];
        uint32_t words[1 << 13];
    } data;
    for (int i = 0; i < COUNT(data.words); i++) {
        if (type == GL_FLOAT) data.floats[i] = real(0, 1);
        else data.words[i] = random_bits();
    }
    return &data;
}

static bool is_silent;
#define SAY(...) (is_silent ? 0 : printf(__VA_ARGS__))

static void print_signed(long value) { value > 0x700 ? SAY("%s", name_of(value)) : SAY("%ld", value); }
static void print_real(double value) { SAY("%g", value); }
static void print_enum(GLenum value) { SAY("%s", name_of(value)); }
static void print_reals(const float *values) { SAY("{%g %g %g %g}", values[0], values[1], values[2], values[3]); }
static void print_data(const void *data) { SAY((uintptr_t)data < 1 << 16 ? "%p" : "data", data); }

#define PRINT_ARGUMENT(value)                                                                               \
    _Generic(value, int: print_signed, bool: print_signed, float: print_real, double: print_real,           \
             GLenum: print_enum, const float *: print_reals, default: print_data)(value)

static void end_call(void) {
    GLenum error = is_in_primitive || is_recording ? GL_NO_ERROR : glGetError();
    SAY(") %s\n", error ? error_name(error) : "");
    has_invalid_argument = false;
}

/* Each level evaluates and prints one argument, so that they are drawn and shown in order. */
#define TAKE(name, value) __auto_type name = value; PRINT_ARGUMENT(name);
#define NEXT(name, value) TAKE(name, value) SAY(", ");
#define CALL_1(f, a) TAKE(x1, a) f(x1)
#define CALL_2(f, a, b) NEXT(x1, a) TAKE(x2, b) f(x1, x2)
#define CALL_3(f, a, b, c) NEXT(x1, a) NEXT(x2, b) TAKE(x3, c) f(x1, x2, x3)
#define CALL_4(f, a, b, c, d) NEXT(x1, a) NEXT(x2, b) NEXT(x3, c) TAKE(x4, d) f(x1, x2, x3, x4)
#define FOUR(a, b, c, d) NEXT(x1, a) NEXT(x2, b) NEXT(x3, c) NEXT(x4, d)
#define CALL_5(f, a, b, c, d, e) FOUR(a, b, c, d) TAKE(x5, e) f(x1, x2, x3, x4, x5)
#define CALL_6(f, a, b, c, d, e, g) FOUR(a, b, c, d) NEXT(x5, e) TAKE(x6, g) f(x1, x2, x3, x4, x5, x6)
#define SIX(a, b, c, d, e, g) FOUR(a, b, c, d) NEXT(x5, e) NEXT(x6, g)
#define CALL_7(f, a, b, c, d, e, g, h) SIX(a, b, c, d, e, g) TAKE(x7, h) f(x1, x2, x3, x4, x5, x6, x7)
#define CALL_8(f, a, b, c, d, e, g, h, i) \
    SIX(a, b, c, d, e, g) NEXT(x7, h) TAKE(x8, i) f(x1, x2, x3, x4, x5, x6, x7, x8)
#define CALL_9(f, a, b, c, d, e, g, h, i, j) \
    SIX(a, b, c, d, e, g) NEXT(x7, h) NEXT(x8, i) TAKE(x9, j) f(x1, x2, x3, x4, x5, x6, x7, x8, x9)
#define CALL_10(f, a, b, c, d, e, g, h, i, j, k) \
    SIX(a, b, c, d, e, g) NEXT(x7, h) NEXT(x8, i) NEXT(x9, j) TAKE(x10, k) f(x1, x2, x3, x4, x5, x6, x7, x8, x9, x10)
#define CALL_0(f) f()
#define TWELFTH(f, a, b, c, d, e, g, h, i, j, k, chosen, ...) chosen
#define FIRST_NAME(f, ...) #f
#define CALL(...)                                                                                              \
    ({                                                                                                         \
        SAY("%s(", FIRST_NAME(__VA_ARGS__, ));                                                              \
        TWELFTH(__VA_ARGS__, CALL_10, CALL_9, CALL_8, CALL_7, CALL_6, CALL_5, CALL_4, CALL_3, CALL_2, CALL_1,  \
                CALL_0, )(__VA_ARGS__);                                                                        \
        end_call();                                                                                            \
    })

/* Runs one of the OPTIONs in a block that has at most 64 of them, all equally likely. */
#define CHOOSE for (int first_option = __COUNTER__ + 1;;) switch (first_option + between(0, 63))
#define OPTION(...) case __COUNTER__: { __VA_ARGS__; return; }

static GLint integer_of(GLenum name) {
    GLint values[4];
    glGetIntegerv(name, values);
    return *values;
}

static void toggle(GLenum capability) {
    bool is_missed = capability == GL_COLOR_SUM || capability == GL_COLOR_MATERIAL || (capability & ~7) == GL_LIGHT0;
    if (uses_attribute_stacks && is_missed) return;
    if (chance(70)) CALL(glEnable, capability);
    else CALL(glDisable, capability);
}
