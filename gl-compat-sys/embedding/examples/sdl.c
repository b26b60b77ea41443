/* scene.c in an SDL 2 window with an OpenGL ES 3.0 context. */
#include <gl-compat.h>
#include <SDL.h>

void scene_init(void);
void scene_draw(int width, int height);

static int fail(const char *reason) {
    SDL_Log("%s", reason);
    return 1;
}

int main(int argc, char **argv) {
    (void)argc, (void)argv;
    if (SDL_Init(SDL_INIT_VIDEO) != 0) return fail(SDL_GetError());
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 24);
    SDL_Window *window = SDL_CreateWindow("gl-compat", 0, 0, 400, 300, SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE);
    SDL_GLContext driver = window ? SDL_GL_CreateContext(window) : NULL;
    if (!driver) return fail(SDL_GetError());

    gl_compat_context *layer = gl_compat_create_context(SDL_GL_GetProcAddress, NULL);
    if (!layer || !gl_compat_make_current(layer)) return fail(gl_compat_last_error());
    scene_init();

    /* Nothing else here calls the driver, so the layer keeps it. */
    SDL_Event event;
    do {
        int width, height;
        SDL_GL_GetDrawableSize(window, &width, &height);
        if (!gl_compat_set_framebuffer(0, width, height)) return fail(gl_compat_last_error());
        scene_draw(width, height);
        gl_compat_end_frame();
        SDL_GL_SwapWindow(window);
    } while (SDL_WaitEvent(&event) && event.type != SDL_QUIT);

    gl_compat_destroy_context(layer);
    SDL_GL_DeleteContext(driver);
    SDL_Quit();
    return 0;
}
