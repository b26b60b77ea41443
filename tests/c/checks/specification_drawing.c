/* Drawing where Mesa departs from the specification. docs/differences.md lists the cases. */
#include "scene.h"

static void use_texel(GLenum target, float red, float green, float blue) {
    glTexImage2D(target, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, FLOATS(red, green, blue)), glEnable(target);
}

static void fill(void) { glRectf(-1, -1, 1, 1); }

static void an_incomplete_target_turns_the_unit_off(void) {
    use_texel(GL_TEXTURE_2D, 1, 0, 0), glEnable(GL_TEXTURE_CUBE_MAP);
    fill(), CHECK_PIXEL(9, 9, 255, 255, 255);
}

static void pixels_are_fogged_and_textured(void) {
    glTranslatef(0, 0, -.5), glRasterPos2f(0, 0), glLoadIdentity();
    glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR), glFogfv(GL_FOG_COLOR, FLOATS(0, 0, 1, 1));
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, FLOATS(1, 0, 0)), CHECK_PIXEL(64, 64, 128, 0, 128);
    glDisable(GL_FOG), glSecondaryColor3f(0, 1, 0), glWindowPos2i(64, 64), glEnable(GL_COLOR_SUM);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, FLOATS(1, 0, 0)), CHECK_PIXEL(64, 64, 255, 255, 0);
    glDisable(GL_COLOR_SUM), use_texel(GL_TEXTURE_2D, 0, 1, 0);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(.5)), CHECK_PIXEL(64, 64, 0, 255, 0);
}

static void indices_are_not_scaled_as_colors(void) {
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 1, FLOATS(.4)), glPixelTransferf(GL_RED_SCALE, 2), glWindowPos2i(0, 0);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "");
    glPixelTransferf(GL_RED_SCALE, 1), CHECK_PIXEL(0, 0, 102, 0, 0);
}

static void indices_are_shifted_and_offset(void) {
    GLubyte stencil;
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, FLOATS(0, 0, 0, 1)), glWindowPos2i(0, 0);
    glPixelTransferi(GL_INDEX_SHIFT, -2), glPixelTransferi(GL_INDEX_OFFSET, 1);
    EACH(format, GL_COLOR_INDEX, GL_STENCIL_INDEX) glDrawPixels(1, 1, format, GL_UNSIGNED_BYTE, (GLubyte[]){8});
    glPixelTransferi(GL_INDEX_SHIFT, 0), glPixelTransferi(GL_INDEX_OFFSET, 0);
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
    CHECK(stencil == 3), CHECK_PIXEL(0, 0, 255, 0, 0);
}

static void texture_matrices_always_apply(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_FLOAT, FLOATS(1, 0, 0, 0, 1, 0));
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D), glMatrixMode(GL_TEXTURE);
    glTranslatef(.75, 0, 0), glPushMatrix(), fill(), CHECK_PIXEL(9, 9, 0, 255, 0);
    glDisable(GL_TEXTURE_2D), glUseProgram(build_program(NULL, "void main() { gl_FragColor = gl_TexCoord[0]; }"));
    fill(), CHECK_PIXEL(9, 9, 191, 0, 0);
    glUseProgram(0), glPopMatrix(), glLoadIdentity();
}

static void only_lighting_itself_sums_colors(void) {
    glEnable(GL_LIGHTING), glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex; "
                               "gl_FrontColor = gl_FrontSecondaryColor = vec4(.2); }", NULL));
    fill(), CHECK_PIXEL(9, 9, 51, 51, 51);
    glUseProgram(0);
}

static void copies_are_masked_and_tested(void) {
    glRectf(0, 0, 1, 1), glColorMask(1, 0, 1, 1), glWindowPos2i(0, 0);
    glCopyPixels(99, 99, 1, 1, GL_COLOR), CHECK_PIXEL(0, 0, 255, 0, 255);
    glEnable(GL_STENCIL_TEST), glStencilFunc(GL_NEVER, 0, 0);
    glCopyPixels(9, 9, 1, 1, GL_COLOR), CHECK_PIXEL(0, 0, 255, 0, 255);
}

static void the_color_sum_is_clamped_before_fog(void) {
    glEnable(GL_COLOR_SUM), glSecondaryColor3f(1, 0, 0), glEnable(GL_FOG), glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD), glFogCoordf(.6), fill(), CHECK_PIXEL(9, 9, 102, 102, 102);
}

static void only_points_are_sprites(void) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_FLOAT, FLOATS(1, 0, 0, 0, 1, 0));
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    glEnable(GL_POINT_SPRITE), glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, true);
    textured_square(0, 1), CHECK_PIXEL(9, 9, 255, 0, 0), CHECK_PIXEL(100, 9, 0, 255, 0);
}

static void filled_polygons_ignore_the_offset_of_lines(void) {
    glEnable(GL_DEPTH_TEST), fill();
    glPolygonOffset(0, -100), glEnable(GL_POLYGON_OFFSET_LINE), glColor3f(1, 0, 0);
    fill(), CHECK_PIXEL(9, 9, 255, 255, 255);
}

static void strips_have_no_edge_flags(void) {
    glPolygonMode(GL_FRONT, GL_POINT), glPointSize(9), glEdgeFlag(false);
    glBegin(GL_TRIANGLE_STRIP), glVertex2f(0, 0), glVertex2f(.5, 0), glVertex2f(0, .5), glEnd();
    CHECK_PIXEL(64, 64, 255, 255, 255);
}

static void red_green_blue_triangle(void) {
    glBegin(GL_TRIANGLES), glVertex2f(-1, -1), glColor3f(0, 1, 0), glVertex2f(1, -1), glColor3f(0, 0, 1),
        glVertex2f(-1, 1);
    glEnd();
}

static void fragment_programs_see_flat_colors(void) {
    use_assembly(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, fragment.color; END");
    glShadeModel(GL_FLAT), red_green_blue_triangle(), CHECK_PIXEL(0, 0, 0, 0, 255);
}

static void lists_start_with_the_current_color(void) {
    glNewList(1, GL_COMPILE), red_green_blue_triangle(), glEndList();
    glColor3f(1, 0, 0), glCallList(1), CHECK_PIXEL(0, 0, 255, 0, 0);
    glColor3f(1, 1, 0), glCallList(1), CHECK_PIXEL(0, 0, 255, 255, 0);
}

static void the_default_grid_spans_the_map(void) {
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, FLOATS(-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0));
    glEnable(GL_MAP2_VERTEX_3), glEvalMesh2(GL_FILL, 0, 1, 0, 1), CHECK_PIXEL(120, 120, 255, 255, 255);
}

static void points_take_the_front_color(void) {
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE), glPointSize(9);
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(1); "
                               "gl_BackColor = vec4(.2); }", NULL));
    glRectf(1, -1, -1, 1), CHECK_PIXEL(64, 64, 51, 51, 51);
    glBegin(GL_POINTS), glVertex2f(0, 0), glEnd(), CHECK_PIXEL(64, 64, 255, 255, 255);
    glUseProgram(0);
}

static void shaders_place_the_raster_position(void) {
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex + vec4(.5, 0, 0, 0); "
                               "gl_FrontColor = vec4(0, 1, 0, 1);"
                               "gl_TexCoord[0] = gl_TexCoord[1] = gl_Vertex; }",
                               "void main() { gl_FragColor = gl_Color; }"));
    glRasterPos2f(0, 0), glBitmap(1, 1, 0, 0, 0, 0, (GLubyte[]){255}), CHECK_ERROR(GL_NO_ERROR);
    CHECK_PIXEL(96, 64, 0, 255, 0);
    glUseProgram(0);
}

static void many_varyings_reach_wide_lines(void) {
    glUseProgram(build_program(
        "varying vec4 many[8], gl_TexCoord[4];"
        "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color; for (int i = 0; i < 8; i++)"
        "many[i] = vec4(.05); for (int i = 0; i < 4; i++) gl_TexCoord[i] = vec4(.1, 0, 0, 0); }",
        "varying vec4 many[8], gl_TexCoord[4];"
        "void main() { vec4 sum = vec4(0); for (int i = 0; i < 8; i++) sum += many[i];"
        "for (int i = 0; i < 4; i++) sum += gl_TexCoord[i]; gl_FragColor = sum * gl_Color; }"));
    glLineWidth(5), glBegin(GL_LINES), glVertex2f(-1, 0), glVertex2f(1, 0), glEnd();
    CHECK_PIXEL(64, 65, 204, 102, 102);
    glUseProgram(0);
}

static void smooth_points_fade_at_the_edge(void) {
    glEnable(GL_POINT_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ZERO), glPointSize(8.5);
    glBegin(GL_POINTS), glVertex2f(1. / SIZE, 1. / SIZE), glEnd();
    CHECK_PIXEL(67, 64, 255, 255, 255);
    CHECK_PIXEL(68, 64, 191, 191, 191);
}

static void selected_buffers_need_images(void) {
    bool allows_gaps = strstr((const char *)glGetString(GL_EXTENSIONS), "GL_ARB_ES2_compatibility");
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1), glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_RENDERBUFFER, 1);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    glDrawBuffer(GL_COLOR_ATTACHMENT2);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == (allows_gaps ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER));
    glDrawBuffer(GL_COLOR_ATTACHMENT1), glReadBuffer(GL_COLOR_ATTACHMENT2);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == (allows_gaps ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER));
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void a_shader_keeps_the_material_within_a_polygon(void) {
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_FrontMaterial.diffuse; }", NULL));
    glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(0, 1, 0, 1));
    glBegin(GL_TRIANGLES), glVertex2f(-1, -1), glMaterialfv(GL_FRONT, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    glVertex2f(3, -1), glVertex2f(-1, 3), glEnd();
    CHECK_PIXEL(64, 64, 0, 255, 0);
    fill(), CHECK_PIXEL(64, 64, 255, 0, 0);
    glUseProgram(0);
}

static void inactive_elements_have_no_location(void) {
    GLuint program = build_program(NULL, "uniform float a[4]; void main() { gl_FragColor = vec4(a[1]); }");
    glUseProgram(program);
    CHECK(glGetUniformLocation(program, "a[2]") == -1);
    glUniform1f(glGetUniformLocation(program, "a[1]") + 1, 0), CHECK_ERROR(GL_INVALID_OPERATION);
    glUseProgram(0);
}

int main(void) {
    void (*const cases[])(void) = {
        an_incomplete_target_turns_the_unit_off, pixels_are_fogged_and_textured, indices_are_not_scaled_as_colors,
        indices_are_shifted_and_offset, texture_matrices_always_apply,
        only_lighting_itself_sums_colors, copies_are_masked_and_tested, the_color_sum_is_clamped_before_fog,
        only_points_are_sprites, filled_polygons_ignore_the_offset_of_lines, strips_have_no_edge_flags,
        fragment_programs_see_flat_colors, lists_start_with_the_current_color, the_default_grid_spans_the_map,
        points_take_the_front_color, shaders_place_the_raster_position, many_varyings_reach_wide_lines,
        smooth_points_fade_at_the_edge, selected_buffers_need_images, a_shader_keeps_the_material_within_a_polygon,
        inactive_elements_have_no_location,
    };
    open_window();
    for (int i = 0; i < COUNT(cases); i++) {
        clear_sheet(), glPushAttrib(GL_ALL_ATTRIB_BITS), cases[i](), glPopAttrib();
        CHECK_ERROR(GL_NO_ERROR);
    }
}
