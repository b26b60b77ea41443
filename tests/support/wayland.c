/* A legacy frame in a Wayland surface. */
// link: -lwayland-client -lwayland-egl
#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <string.h>
#include <wayland-egl.h>

#include "loader.h"

static struct wl_compositor *compositor;

static void announce(void *data, struct wl_registry *registry, uint32_t name, const char *interface, uint32_t version) {
    (void)data, (void)version;
    if (strcmp(interface, "wl_compositor") == 0) compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
}

int main(void) {
    struct wl_display *wayland = wl_display_connect(NULL);
    REQUIRE(wayland);
    static const struct wl_registry_listener listener = {.global = announce};
    wl_registry_add_listener(wl_display_get_registry(wayland), &listener, NULL);
    REQUIRE(wl_display_roundtrip(wayland) >= 0 && compositor);
    struct wl_egl_window *window = wl_egl_window_create(wl_compositor_create_surface(compositor), 64, 64);

    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, wayland, NULL);
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    EGLConfig config;
    EGLint count, wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_GREEN_SIZE, 8, EGL_NONE};
    REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    EGLSurface surface = eglCreatePlatformWindowSurface(display, config, window, NULL);
    REQUIRE(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, EGL_NO_CONTEXT, NULL)));
    /* The surface is never shown, so waiting for its next frame would never end. */
    eglSwapInterval(display, 0);
    for (int frame = 0; frame < 2; frame++) {
        DRAW_THROUGH();
        REQUIRE(eglSwapBuffers(display, surface));
    }
}
