/* Preloaded into a program, to give it a clock that advances with its frames and to save one of them. It watches what
   Mesa's software driver sends to the X server, so it sees the same thing under any libGL.
   CAPTURE_FILE is the PPM file to write. CAPTURE_FRAME is the frame, at which the program ends.
   As `timing.c` builds it, with TIMED_FRAMES instead, frames end at swaps, as they do on the no-op driver too. After ten to warm up and that many
   more, the program ends, and CAPTURE_FILE gets the processor seconds that they took. */
// link: -shared -fPIC
#define _GNU_SOURCE
#include <X11/Xlib.h>
#include <X11/extensions/XShm.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(function) *)dlsym(RTLD_NEXT, #function))
/* For a library that the program may have opened privately. */
#define REAL_IN(library, function) ((__typeof__(function) *)dlsym(dlopen(library, RTLD_LAZY), #function))
#define CALLED_BY_GL is_in_gl(__builtin_return_address(0))

enum { MICROSECONDS = 1000000, FRAME_TIME = 50000, PATIENCE = 200, WARM_UP = 10 };
static int frames, polls;
static int64_t clock_reading = 1000000000LL * MICROSECONDS;

static bool is_in_gl(void *address) {
    static const char *parts[] = {"/dri/", "libgallium", "LLVM", "libGL", "libEGL", "libOpenGL", "libgl_compat", "libxcb",
                                  "librenderdoc"};
    Dl_info info;
    if (!dladdr(address, &info)) return true;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (strstr(info.dli_fname, parts[i])) return true;
    return false;
}

static int64_t now(void) {
    /* A program that keeps asking is waiting for time to pass. */
    if (++polls > PATIENCE) clock_reading += 1000;
    return clock_reading;
}

int gettimeofday(struct timeval *restrict result, void *restrict zone) {
    if (CALLED_BY_GL) return REAL(gettimeofday)(result, zone);
    int64_t reading = now();
    *result = (struct timeval){reading / MICROSECONDS, reading % MICROSECONDS};
    return 0;
}

int clock_gettime(clockid_t clock, struct timespec *result) {
    if (CALLED_BY_GL) return REAL(clock_gettime)(clock, result);
    int64_t reading = now();
    *result = (struct timespec){reading / MICROSECONDS, reading % MICROSECONDS * 1000};
    return 0;
}

time_t time(time_t *result) {
    time_t seconds = clock_reading / MICROSECONDS;
    if (result) *result = seconds;
    return seconds;
}

/* Programs seed their random numbers with it. */
pid_t getpid(void) { return CALLED_BY_GL ? REAL(getpid)() : 4242; }

int usleep(useconds_t length) {
    if (CALLED_BY_GL) return REAL(usleep)(length);
    clock_reading += length;
    return 0;
}

static int end_frame(void) {
    clock_reading += FRAME_TIME;
    polls = 0;
    return ++frames;
}

#ifdef TIMING
static void swapped(void) {
    static double start;
    struct timespec used;
    REAL(clock_gettime)(CLOCK_PROCESS_CPUTIME_ID, &used);
    double seconds = used.tv_sec + used.tv_nsec * 1e-9;
    if (end_frame() == WARM_UP) start = seconds;
    if (frames < WARM_UP + atoi(getenv("TIMED_FRAMES"))) return;
    FILE *file = fopen(getenv("CAPTURE_FILE"), "w");
    _exit(!file || fprintf(file, "%f", seconds - start) < 0 || fclose(file));
}

/* One swap may call another, and only the outermost counts. */
static int swaps_under_way;
#define SWAP(library, name)                           \
    long name(void *first, void *second) {            \
        static long (*real)(void *, void *);          \
        if (!real) real = REAL_IN(library, name);     \
        swaps_under_way++;                            \
        long result = real(first, second);            \
        if (--swaps_under_way == 0) swapped();        \
        return result;                                \
    }
SWAP("libGL.so.1", glXSwapBuffers)
SWAP("libEGL.so.1", eglSwapBuffers)
SWAP("libSDL-1.2.so.0", SDL_GL_SwapBuffers)
SWAP("libSDL2-2.0.so.0", SDL_GL_SwapWindow)
#endif

static void present(Drawable target, const char *pixels, size_t stride, unsigned width, unsigned height) {
    if (getenv("TIMED_FRAMES") || end_frame() < atoi(getenv("CAPTURE_FRAME"))) return;

    /* The driver's image is padded to whole tiles. */
    Window root;
    int left, top;
    unsigned target_width, target_height, border, depth;
    Display *display = REAL_IN("libX11.so.6", XOpenDisplay)(NULL);
    REAL_IN("libX11.so.6", XGetGeometry)(display, target, &root, &left, &top, &target_width, &target_height, &border, &depth);
    if (target_width < width) width = target_width;
    if (target_height < height) height = target_height;

    FILE *file = fopen(getenv("CAPTURE_FILE"), "wb");
    if (!file) _exit(1);
    fprintf(file, "P6\n%u %u\n255\n", width, height);
    for (unsigned y = 0; y < height; y++)
        for (unsigned x = 0; x < width; x++)
            for (int channel = 2; channel >= 0; channel--) putc_unlocked(pixels[y * stride + 4 * x + channel], file);
    fclose(file);
    _exit(0);
}

int XPutImage(Display *display, Drawable target, GC gc, XImage *image, int from_x, int from_y, int x, int y,
              unsigned width, unsigned height) {
    if (CALLED_BY_GL) present(target, image->data, image->bytes_per_line, width, height);
    return REAL_IN("libX11.so.6", XPutImage)(display, target, gc, image, from_x, from_y, x, y, width, height);
}

Bool XShmPutImage(Display *display, Drawable target, GC gc, XImage *image, int from_x, int from_y, int x, int y,
                  unsigned width, unsigned height, Bool event) {
    if (CALLED_BY_GL) present(target, image->data, image->bytes_per_line, width, height);
    return REAL_IN("libXext.so.6", XShmPutImage)(display, target, gc, image, from_x, from_y, x, y, width, height, event);
}

/* EGL on X11 presents through XCB. */
unsigned xcb_put_image(void *connection, uint8_t format, uint32_t target, uint32_t gc, uint16_t width, uint16_t height,
                       int16_t x, int16_t y, uint8_t pad, uint8_t depth, uint32_t size, const char *data) {
    if (CALLED_BY_GL && height) present(target, data, size / height, width, height);
    return REAL_IN("libxcb.so.1", xcb_put_image)(connection, format, target, gc, width, height, x, y, pad, depth, size, data);
}
