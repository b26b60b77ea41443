/* The clock of `capture.c`, for timing. Only this build takes the swap functions' names. */
// link: -shared -fPIC
#define TIMING
#include "capture.c"
