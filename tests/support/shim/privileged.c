/* The same program, which finds itself privileged as a setuid one would. */
// link: -rdynamic
#define _GNU_SOURCE
#include "draw.c"
#include <dlfcn.h>
#include <sys/auxv.h>

unsigned long getauxval(unsigned long name) {
    return name == AT_SECURE ? 1 : ((__typeof__(getauxval) *)dlsym(RTLD_NEXT, "getauxval"))(name);
}
