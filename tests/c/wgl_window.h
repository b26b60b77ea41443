/* The window of harness.h on Windows. */
#pragma once
#include <fcntl.h>
#include <io.h>

#define glXSwapBuffers(display, window) SwapBuffers(harness.dc)
#define setenv(name, value, overwrite) SetEnvironmentVariableA(name, value)

static struct {
    HWND window;
    HDC dc;
    HGLRC context;
    int width, height;
} harness __attribute__((unused));

/* Looks up the functions that the system's DLLs do not export. The test's build writes it. */
void load_later_functions(void);

__attribute__((constructor)) static void print_as_on_linux(void) {
    _setmode(_fileno(stdout), _O_BINARY);
    setvbuf(stdout, NULL, _IONBF, 0);
}

/* A window with a pixel format. `flags` adds to those that every one needs. */
static inline HDC create_window(int width, int height, DWORD flags) {
    RegisterClassA(&(WNDCLASSA){.style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "test"});
    HWND window = CreateWindowA("test", "", WS_POPUP | WS_VISIBLE, 0, 0, width, height, NULL, NULL, NULL, NULL);
    HDC dc = GetDC(window);
    PIXELFORMATDESCRIPTOR wanted = {sizeof wanted, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | flags, .cColorBits = 32,
                                    .cAlphaBits = 8, .cAccumBits = 64, .cDepthBits = 24, .cStencilBits = 8};
    CHECK(window && SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted));
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);) DispatchMessageA(&message);
    return dc;
}

/* A function of the system's opengl32.dll, which the layer's stands in front of. */
static inline void *system_function(const char *name) {
    char path[MAX_PATH + 20];
    GetSystemDirectoryA(path, MAX_PATH);
    return (void *)GetProcAddress(LoadLibraryA(strcat(path, "\\opengl32.dll")), name);
}

/* Only the layer can draw the old way on such a context. */
static inline void check_that_the_layer_draws(void) {
    void(APIENTRY * get)(GLenum, GLint *) = system_function("glGetIntegerv");
    GLint profile = 0, flags = 0;
    get(GL_CONTEXT_PROFILE_MASK, &profile), get(GL_CONTEXT_FLAGS, &flags);
    CHECK(profile == GL_CONTEXT_CORE_PROFILE_BIT && flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT);
    CHECK(strstr((const char *)glGetString(GL_VERSION), "gl-compat"));
}

static inline void open_window_sized(int width, int height) {
    harness.dc = create_window(harness.width = width, harness.height = height, PFD_DOUBLEBUFFER);
    harness.window = WindowFromDC(harness.dc);
    CHECK((harness.context = wglCreateContext(harness.dc)) && wglMakeCurrent(harness.dc, harness.context));
    check_that_the_layer_draws();
    load_later_functions();
    glClear(GL_COLOR_BUFFER_BIT);
}

/* What the window shows, by GDI: rows from the top down, each pixel 0xrrggbb. It lasts until the next call. */
static inline const DWORD *shown_pixels(HDC dc) {
    static HBITMAP bitmap;
    void *pixels;
    BITMAPINFO format = {.bmiHeader = {sizeof(BITMAPINFOHEADER), harness.width, -harness.height, 1, 32, .biCompression = BI_RGB}};
    HDC copy = CreateCompatibleDC(dc);
    DeleteObject(bitmap);
    SelectObject(copy, bitmap = CreateDIBSection(dc, &format, DIB_RGB_COLORS, &pixels, NULL, 0));
    CHECK(BitBlt(copy, 0, 0, harness.width, harness.height, dc, 0, 0, SRCCOPY) && GdiFlush());
    DeleteDC(copy);
    return pixels;
}

static inline void save_window(const char *name, const char *suffix) {
    CHECK(SwapBuffers(harness.dc));
    glFinish();
    const DWORD *pixels = shown_pixels(harness.dc);
    char path[256];
    snprintf(path, sizeof path, "%s%s.ppm", name, suffix);
    FILE *file = fopen(path, "wb");
    CHECK(file);
    fprintf(file, "P6\n%d %d\n255\n", harness.width, harness.height);
    for (int i = 0; i < harness.width * harness.height; i++)
        for (int shift = 16; shift >= 0; shift -= 8) putc(pixels[i] >> shift & 255, file);
    fclose(file);
}
