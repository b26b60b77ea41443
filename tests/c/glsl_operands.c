/* What GLSL 1.20 has and GLSL ES 3.00 lacks keeps its values and the order of its side effects. */
#include "build_program.h"

static const char *const FRAGMENT =
    "#version 120\n"
    "uniform bool first; struct Pair { float parts[2]; }; float steps = 0.0;"
    "void advance(float by) { steps = 2.0 * steps + by; }"
    "Pair make(float part) { advance(part); return Pair(float[](part, steps)); }"
    "int halves(out int whole, out ivec2 both) { whole = 3; both = ivec2(1, 2); return 4; }"
    "void main() {"
    "    float whole; vec2 both;"
    "    first ? advance(1.0) : advance(2.0), advance(halves(whole, both));"
    "    Pair pair = first ? make(1.0) : (make(2.0), make(3.0));"
    "    float chosen[2] = !first ? pair.parts : float[](whole, both.y);"
    "    gl_FragColor = vec4(steps, pair.parts[0] + chosen[0], chosen[1], 50.0) / 50.0;"
    "}";

int main(void) {
    open_window();
    GLuint program = build_program(NULL, FRAGMENT);
    glUseProgram(program);
    glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 199, 31, 199);
    print_pixel("second branches", 5, 5);
    glUniform1i(glGetUniformLocation(program, "first"), 1);
    glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 66, 20, 10);
}
