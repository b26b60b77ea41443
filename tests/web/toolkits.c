/* Fills the left half of a window from SDL or GLFW with green, through a function that it looks up by name. */
#include <GL/gl.h>
#include <emscripten.h>

#ifdef WITH_SDL
#include <SDL/SDL.h>
#define look_up SDL_GL_GetProcAddress
static void open_window(void) { SDL_Init(SDL_INIT_VIDEO), SDL_SetVideoMode(100, 50, 32, SDL_OPENGL); }
static void swap(void) { SDL_GL_SwapBuffers(); }
#else
#include <GLFW/glfw3.h>
#define look_up glfwGetProcAddress
static GLFWwindow *window;
static void open_window(void) { glfwInit(), glfwMakeContextCurrent(window = glfwCreateWindow(100, 50, "", 0, 0)); }
static void swap(void) { glfwSwapBuffers(window); }
#endif

static void draw(void) {
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ((void (*)(float, float, float))look_up("glColor3f"))(0, 1, 0);
    glRectf(-1, -1, 0, 1);
    swap();
}

int main(void) {
    open_window();
    emscripten_set_main_loop(draw, 0, 1);
}
