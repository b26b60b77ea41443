/* What the tests of extreme input share. */
#pragma once
#include "scene.h"
#include <limits.h>
#include <sys/resource.h>

static inline void open_window_in_3_gigabytes(void) {
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){3000000000, 3000000000}) == 0);
    open_window();
}

/* Names the calls first, so that a crash shows where it was. */
#define EXPECT(error, ...) (puts(#__VA_ARGS__), __VA_ARGS__, CHECK_ERROR(error))
#define HARMLESS(...) EXPECT(GL_NO_ERROR, __VA_ARGS__)
