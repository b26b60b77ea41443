/* SDL 2, with its own choice of window system and then with EGL. It unloads GL in between. */
// link: -lSDL2
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <SDL2/SDL.h>

#include "loader.h"

#define FROM_SDL(name) ((__typeof__(name) *)SDL_GL_GetProcAddress(#name))

int main(void) {
    for (int use_egl = 0; use_egl < 2; use_egl++) {
        SDL_SetHint(SDL_HINT_VIDEO_X11_FORCE_EGL, use_egl ? "1" : "0");
        REQUIRE(SDL_Init(SDL_INIT_VIDEO) == 0);
        SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
        SDL_Window *window = SDL_CreateWindow("SDL", 0, 0, 64, 64, SDL_WINDOW_OPENGL);
        REQUIRE(window);
        SDL_GLContext context = SDL_GL_CreateContext(window);
        REQUIRE(context);
        DRAW_THROUGH(FROM_SDL);
        SDL_GL_SwapWindow(window);
        SDL_GL_DeleteContext(context);
        SDL_DestroyWindow(window);
        SDL_Quit();
    }
}
