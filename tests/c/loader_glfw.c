/* GLFW, through GLX and then EGL. Nothing links GL, so the shim is loaded late, by dlopen. */
// link: -lglfw
#define GL_GLEXT_PROTOTYPES
#define GLFW_INCLUDE_GLEXT
#include <GLFW/glfw3.h>

#include "loader.h"

#define FROM_GLFW(name) ((__typeof__(name) *)glfwGetProcAddress(#name))

int main(void) {
    const int apis[] = {GLFW_NATIVE_CONTEXT_API, GLFW_EGL_CONTEXT_API};
    for (int i = 0; i < 2; i++) {
        REQUIRE(glfwInit());
        glfwWindowHint(GLFW_CONTEXT_CREATION_API, apis[i]);
        GLFWwindow *window = glfwCreateWindow(64, 64, "GLFW", NULL, NULL);
        REQUIRE(window);
        glfwMakeContextCurrent(window);
        glfwSwapInterval(0);
        DRAW_THROUGH(FROM_GLFW);
        glfwSwapBuffers(window);
        glfwTerminate();
    }
}
