/* The same program, linked to libGLESv2 first. */
// link: -lGLESv2
#include "draw.c"
