/* Program objects: introspection, uniforms, and programs with one stage. */
#include "scene.h"

static GLuint program;

static GLint location(const char *name) { return glGetUniformLocation(program, name); }

static int compare_lines(const void *one, const void *other) { return strcmp(one, other); }

/* Sorted, because the order is the implementation's. */
static void print_variables(GLenum counter, PFNGLGETACTIVEUNIFORMPROC get) {
    char lines[32][100], name[60];
    GLint count, size;
    GLenum type;
    glGetProgramiv(program, counter, &count);
    for (int i = 0; i < count; i++) {
        get(program, i, sizeof name, NULL, &size, &type, name);
        snprintf(lines[i], sizeof *lines, "%.*s: %d of 0x%x", (int)strcspn(name, "["), name, size, type);
    }
    qsort(lines, count, sizeof *lines, compare_lines);
    for (int i = 0; i < count; i++) puts(lines[i]);
    SHOW(get(program, count, sizeof name, NULL, &size, &type, name));
}

static void print_uniform(const char *name) {
    GLfloat values[6] = {0};
    glGetUniformfv(program, location(name), values);
    print_floats(name, values, COUNT(values));
}

static void introspection(void) {
    program = build_program(
        "#version 120\nattribute vec2 shift; attribute mat2 turn; uniform float weights[5], unused, preset = .5;"
        "uniform mat2x3 lift; struct Pair { bool on; ivec2 steps; }; uniform Pair pair; void main() {"
        "gl_Position = gl_Vertex + vec4(lift * (turn * shift), weights[2] + preset) + "
        "(pair.on ? pair.steps.xyxy : ivec4(0)); }",
        "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0)); }");
    print_variables(GL_ACTIVE_UNIFORMS, glGetActiveUniform);
    print_variables(GL_ACTIVE_ATTRIBUTES, glGetActiveAttrib);
    const char *names[] = {"weights", "weights[0]", "weights[2]", "weights[3]", "unused", "pair", "pair.on",
                           "gl_Fog.end"};
    for (int i = 0; i < COUNT(names); i++) printf("%s: %d\n", names[i], location(names[i]) >= 0);
    SHOW(glBindAttribLocation(program, 1, "gl_Vertex"));
    SHOW(glBindAttribLocation(program, 99, "shift"));
    SHOW(glBindAttribLocation(program, 5, "turn"), glLinkProgram(program));
    SHOW_INTEGER(glGetAttribLocation(program, "turn"));

    SHOW(glUniform1f(location("preset"), 1));
    glUseProgram(program);
    SHOW(glUniform1f(-1, 1));
    SHOW(glUniform1i(location("preset"), 1));
    SHOW(glUniform2f(location("preset"), 1, 2));
    SHOW(glUniform1fv(location("preset"), 2, FLOATS(1, 2)));
    SHOW(glUniform1f(location("image"), 1));
    SHOW(glUniform1i(location("image"), 9999));
    SHOW(glUniform1fv(location("weights[1]"), 5, FLOATS(1, 2, 3, 4, 5)));
    SHOW(glUniform1f(location("pair.on"), 7));
    SHOW(glUniformMatrix2x3fv(location("lift"), 1, true, FLOATS(1, 2, 3, 4, 5, 6)));
    const char *set[] = {"preset", "weights[2]", "pair.on", "lift"};
    for (int i = 0; i < COUNT(set); i++) print_uniform(set[i]);
    glLinkProgram(program), print_uniform("lift");
    glDeleteProgram(program), SHOW_INTEGER(glIsProgram(program));
    glUseProgram(0), SHOW_INTEGER(glIsProgram(program));
}

/* Each of these changes makes the layer link another variant of the program. */
static void under_changing_state(void) {
    glUseProgram(program);
    glUniform4f(location("tint"), .9, .6, .3, .8);
    glAlphaFunc(GL_GREATER, .1), glClipPlane(GL_CLIP_PLANE0, (GLdouble[]){1, 0, 0, .5}), glPolygonStipple(noise());
    use_noise_texture(GL_RGB, GL_LINEAR), glDisable(GL_TEXTURE_2D), glEnable(GL_LIGHT0);
    next_cell(), octagon(GL_POLYGON, 0);
    EACH(state, GL_ALPHA_TEST, GL_CLIP_PLANE0, GL_POLYGON_STIPPLE, GL_LIGHTING, GL_TEXTURE_2D, GL_FOG)
        glEnable(state), next_cell(), octagon(GL_POLYGON, 0), glDisable(state);
    glUniform4f(location("tint"), .3, .6, .9, .8);
    next_cell(), octagon(GL_POLYGON, 0);
    glShadeModel(GL_FLAT), next_cell(), octagon(GL_QUADS, 0);
    glUseProgram(0);
}

int main(void) {
    open_sheet();
    SHOW(glCreateShader(GL_LINE));
    SHOW(glUseProgram(77));
    SHOW(glUseProgram(glCreateProgram()));
    SHOW(glLinkProgram(glCreateShader(GL_VERTEX_SHADER)));
    introspection();
    program = build_program(NULL, "uniform vec4 tint; void main() { gl_FragColor = gl_Color * tint; }");
    draw_both_ways("fragment_stage_alone", under_changing_state, snapshot);
    program = build_program("uniform vec4 tint; void main() { gl_Position = gl_ClipVertex = gl_Vertex; "
                            "gl_FogFragCoord = .7;"
                            "gl_FrontColor = gl_Color * tint; gl_TexCoord[0] = gl_Vertex; }", NULL);
    draw_both_ways("vertex_stage_alone", under_changing_state, snapshot);
}
