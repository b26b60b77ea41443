/* GLSL 1.30 to 3.30 meets the fixed pipeline: its state, its stages, its primitives and its per-fragment operations. */
// version: 3.3
#include "scene.h"

static const char *const VERSIONS[] = {"130", "140\n#extension GL_ARB_compatibility : enable", "150 compatibility", "330 compatibility"};

static const char *versioned(const char *version, const char *body) {
    static char texts[2][2000];
    static int turn;
    snprintf(texts[turn ^= 1], sizeof *texts, "#version %s\n%s", version, body);
    return texts[turn];
}

static void fixed_state(void) {
    const char *lit = "void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_TextureMatrix[0] * gl_Vertex;"
                      "gl_FrontColor = gl_FrontMaterial.diffuse * dot(gl_NormalMatrix * gl_Normal, gl_LightSource[0].position.xyz); }";
    const char *textured = "uniform sampler2D image; void main() { gl_FragColor = gl_Color * texture(image, gl_TexCoord[0].st) + gl_Fog.color; }";
    use_noise_texture(GL_RGB, GL_NEAREST), glFogfv(GL_FOG_COLOR, FLOATS(.2, 0, 0, 1));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(.5, 1, .7, 1));
    for (int i = 0; i < COUNT(VERSIONS); i++)
        for (int stages = 1; stages <= 3; stages++) {
            next_cell(), glTexCoord2f(.3, .6);
            glUseProgram(build_program(stages & 1 ? versioned(VERSIONS[i], lit) : NULL, stages & 2 ? versioned(VERSIONS[i], textured) : NULL));
            dome();
        }
    glUseProgram(0);
}

static void flat_integers(void) {
    glUseProgram(build_program("#version 130\nflat out ivec2 code; void main() { gl_Position = gl_Vertex; code = ivec2(gl_Color.rg * 4.0 + 0.5); }",
                               "#version 130\nflat in ivec2 code; out vec4 color; void main() { color = vec4(code & 3, code.x << 1, 4) / 4.0; }"));
    EACH(mode, GL_TRIANGLES, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON) next_cell(), octagon(mode, 0);
    glUseProgram(0);
}

static void alpha_test_and_stipple(void) {
    glUseProgram(build_program(NULL, "#version 130\nout vec4 color; void main() { color = gl_Color.rgbr; }"));
    glEnable(GL_ALPHA_TEST), glAlphaFunc(GL_GREATER, .6);
    next_cell(), octagon(GL_POLYGON, 0);
    glEnable(GL_POLYGON_STIPPLE), glPolygonStipple(noise());
    next_cell(), octagon(GL_POLYGON, 0);
    glUseProgram(0);
}

static void clipping(void) {
    const char *writes[] = {"gl_ClipVertex = gl_Vertex.yxzw;", "gl_ClipDistance[1] = gl_Vertex.x + gl_Vertex.y;", ""};
    glClipPlane(GL_CLIP_PLANE1, (GLdouble[]){1, 0, 0, .25}), glEnable(GL_CLIP_PLANE1);
    /* The projection plays no part, even where gl_Position is what is clipped. */
    glMatrixMode(GL_PROJECTION), glPushMatrix(), glRotatef(40, 0, 0, 1);
    for (int i = 0; i < COUNT(writes); i++) {
        char body[200];
        snprintf(body, sizeof body, "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color; %s }", writes[i]);
        glUseProgram(build_program(versioned("130", body), NULL));
        next_cell(), octagon(GL_POLYGON, 0);
    }
    glPopMatrix(), glUseProgram(0);
}

static void uniform_block(void) {
    GLuint program = build_program(NULL, "#version 140\nlayout(std140) uniform Look { float scale; vec4 tint; };"
                                         "out vec4 color; void main() { color = tint * scale; }");
    GLuint buffer, member;
    GLint offset, size;
    glGetUniformIndices(program, 1, (const char *[]){"tint"}, &member);
    glGetActiveUniformsiv(program, 1, &member, GL_UNIFORM_OFFSET, &offset);
    glGetActiveUniformBlockiv(program, glGetUniformBlockIndex(program, "Look"), GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    printf("tint is at %d of %d\n", offset, size);
    glGenBuffers(1, &buffer), glBindBufferBase(GL_UNIFORM_BUFFER, 2, buffer), glUniformBlockBinding(program, 0, 2);
    glBufferData(GL_UNIFORM_BUFFER, 32, FLOATS(.5, 0, 0, 0, 2, 1, 0, 2), GL_DYNAMIC_DRAW);
    /* Each rectangle has the values of its own time. Mesa needs a flush for that. */
    glUseProgram(program), glRectf(-1, -1, 0, 0);
    if (is_mesa()) glFlush();
    glBufferSubData(GL_UNIFORM_BUFFER, 16, 16, FLOATS(0, 1, 2, 2)), glRectf(0, 0, 1, 1);
    glUseProgram(0);
    snapshot("uniform_block");
}

static void mipmaps_of_a_1d_array(void) {
    glBindTexture(GL_TEXTURE_1D_ARRAY, 9), glTexParameteri(GL_TEXTURE_1D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (int level = 0; level < 3; level++)
        glTexImage2D(GL_TEXTURE_1D_ARRAY, level, GL_RGBA8, 5 >> level, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise() + 64 * level);
    glUseProgram(build_program(NULL, "#version 130\nuniform sampler1DArray rows; void main() { gl_FragColor = texelFetch(rows, ivec2(1, 2), 1); }"));
    glRectf(-1, -1, 1, 1), glUseProgram(0), print_pixel("level 1 of a 1D array", 1, 1);
}

static void depth_modes(void) {
    glBindTexture(GL_TEXTURE_2D_ARRAY, 10), set_filters(GL_TEXTURE_2D_ARRAY, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT, 1, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(.5));
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glUseProgram(build_program(NULL, "#extension GL_EXT_texture_array : require\nuniform sampler2DArrayShadow depths;"
                                     "void main() { gl_FragColor = shadow2DArray(depths, vec4(0.25)); }"));
    EACH(mode, GL_LUMINANCE, GL_ALPHA, GL_RED)
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_DEPTH_TEXTURE_MODE, mode), glRectf(-1, -1, 1, 1), print_pixel(name_of(mode), 1, 1);
    glUseProgram(0);
}

static void show_compilation(const char *label, GLenum stage, const char *source, const char *line) {
    GLuint shader = glCreateShader(stage);
    GLint is_compiled;
    char log[1000] = "";
    glShaderSource(shader, 1, &source, NULL), glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled), glGetShaderInfoLog(shader, sizeof log, NULL, log);
    printf("%s: %d\n", label, is_compiled);
    CHECK(!line || (strstr(log, line) && !strstr(log, "glc_")));
}

int main(void) {
    open_sheet();
    PICTURE(fixed_state), PICTURE(flat_integers), PICTURE(alpha_test_and_stipple), PICTURE(clipping);
    glViewport(0, 0, CELL, CELL), clear_sheet(), uniform_block(), mipmaps_of_a_1d_array(), depth_modes();

    show_compilation("a wrong type", GL_VERTEX_SHADER, "#version 130\nvoid main() {\n\n  int wrong = gl_Vertex;\n}", "0:4");
    show_compilation("the core profile's built-ins", GL_VERTEX_SHADER, "#version 150 core\nvoid main() { gl_Position = gl_ModelViewMatrix[0]; }", NULL);
    show_compilation("a location too early", GL_VERTEX_SHADER, "#version 130\nlayout(location = 1) in vec4 at; void main() { gl_Position = at; }", "0:2");
    show_compilation("a function too early", GL_VERTEX_SHADER, "#version 130\nuniform mat4 m; void main() { gl_Position = inverse(m)[0]; }", "inverse");
    show_compilation("a function of that name", GL_VERTEX_SHADER, "#version 130\nmat4 inverse(mat4 m) { return m; } void main() { gl_Position = inverse(mat4(1))[0]; }", NULL);
    show_compilation("gpu_shader4", GL_FRAGMENT_SHADER,
                     "#version 120\n#extension GL_EXT_gpu_shader4 : require\nuniform usampler2D image; varying out vec4 color;"
                     "void main() { unsigned int bits = texelFetch2D(image, ivec2(0), 0).x; color = vec4(bits >> 1u); }", NULL);
    show_compilation("ES with fixed state", GL_VERTEX_SHADER, "#version 100\nvoid main() { gl_Position = gl_Vertex; }", NULL);
    SHOW_INTEGER(links(unlinked_program("#version 130\nout vec3 v; void main() { v = vec3(0); gl_Position = vec4(0); }", NULL,
                                        "#version 130\nin vec4 v; void main() { gl_FragColor = v; }")));
}
