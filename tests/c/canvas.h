/* The window of harness.h in a browser. */
#pragma once
#include <emscripten.h>
#include <emscripten/html5.h>

#define glXSwapBuffers(display, window) EM_ASM(Browser.doSwapBuffers())

static struct {
    int width, height;
} harness __attribute__((unused));

static inline void open_window_sized(int width, int height) {
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.stencil = true, attributes.antialias = false;
    emscripten_set_canvas_element_size("canvas", harness.width = width, harness.height = height);
    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("canvas", &attributes);
    CHECK(context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS);
    glClear(GL_COLOR_BUFFER_BIT);
}
