/* What the tests of GL loaders share: a legacy frame drawn only through functions that the loader gave. */
#pragma once
#include <stdio.h>
#include <stdlib.h>

/* `FUNCTION(name)` is the test's way to get a function. */
#define DRAW_THROUGH(FUNCTION)                                                          \
    do {                                                                                \
        GLubyte pixel[4] = {0};                                                         \
        printf("version %.3s\n", FUNCTION(glGetString)(GL_VERSION));                    \
        FUNCTION(glEnable)(GL_COLOR_SUM);                                               \
        FUNCTION(glColor3f)(1, 0, 0);                                                   \
        FUNCTION(glSecondaryColor3f)(0, 0.5f, 0);                                       \
        FUNCTION(glRectf)(-1, -1, 1, 1);                                                \
        FUNCTION(glReadPixels)(4, 4, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, pixel);            \
        printf("pixel ~%d ~%d ~%d\n", pixel[0], pixel[1], pixel[2]);                    \
        printf("error %u\n", FUNCTION(glGetError)());                                   \
    } while (0)

#define REQUIRE(condition) ((condition) ? (void)0 : (fputs("failed: " #condition "\n", stderr), exit(1)))
