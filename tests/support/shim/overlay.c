/* An overlay that hooks the swap, both as a symbol and in dlsym, and finds the real one in the two usual ways. */
// link: -shared -fPIC
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef void Swap(void *, unsigned long);

static void *real_dlsym(void *library, const char *name) {
    const char *versions[] = {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.0"};
    void *(*real)(void *, const char *) = NULL;
    for (int i = 0; i < 4 && !real; i++) real = dlvsym(RTLD_NEXT, "dlsym", versions[i]);
    void *volatile address = real(library, name);
    return address;
}

void glXSwapBuffers(void *display, unsigned long drawable) {
    static int depth;
    Swap *next = real_dlsym(RTLD_NEXT, "glXSwapBuffers");
    if (depth++ || next != real_dlsym(dlopen("libGL.so.1", RTLD_LAZY), "glXSwapBuffers")) abort();
    puts("overlay");
    next(display, drawable);
    depth--;
}

void *dlsym(void *library, const char *name) {
    return strcmp(name, "glXSwapBuffers") ? real_dlsym(library, name) : (void *)glXSwapBuffers;
}
