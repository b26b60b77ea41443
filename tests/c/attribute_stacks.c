/* For each bit, prints the state that a pop brings back. */
#include "state_changes.h"

static void use_new_context(void) {
    GLXContext previous = harness.context;
    CHECK(harness.context = glXCreateContext(harness.display, harness.visual, NULL, True));
    CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
    glXDestroyContext(harness.display, previous);
}

/* checks/specification_state.c has these. */
static void undo_what_mesa_does_not_restore(void) {
    EACH(name, GL_COLOR_SUM, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7, GL_COLOR_MATERIAL) glDisable(name);
    EACH(name, GL_GENERATE_MIPMAP_HINT, GL_FRAGMENT_SHADER_DERIVATIVE_HINT) glHint(name, GL_DONT_CARE);
    glFogi(GL_FOG_COORD_SRC, GL_FRAGMENT_DEPTH);
}

static void print_restored(void (*push)(GLbitfield), GLbitfield mask, void (*change)(void), void (*pop)(void)) {
    use_new_context();
    set_masks();
    printf("%s restores\n", name_of(mask));
    push(mask);
    change();
    undo_what_mesa_does_not_restore();
    char *changed = read_state(AS_FLOAT);
    SHOW(pop());
    print_state_changes(AS_FLOAT, changed);
    free(changed);
}

static void fill_and_empty(void (*push)(GLbitfield), void (*pop)(void)) {
    for (int i = 0; i < 16; i++) push(~0u);
    print_error("full");
    SHOW(push(0));
    for (int i = 0; i < 16; i++) pop();
    print_error("empty");
    SHOW(pop());
}

int main(void) {
    open_window();
    fill_and_empty(glPushAttrib, glPopAttrib);
    fill_and_empty(glPushClientAttrib, glPopClientAttrib);

    GLint mask[32];
    glPushAttrib(GL_POLYGON_STIPPLE_BIT), glPolygonStipple(noise()), glPopAttrib();
    glGetPolygonStipple((GLubyte *)mask), print_integers("stipple", mask, 32);

    glBindTexture(GL_TEXTURE_2D, 7), glPushAttrib(GL_TEXTURE_BIT), glDeleteTextures(1, (GLuint[]){7}), glPopAttrib();
    GET_INTEGERS(GL_TEXTURE_BINDING_2D, 1), SHOW_INTEGER(glIsTexture(7));

    EACH_OF(bit, ATTRIBUTE_BITS) print_restored(glPushAttrib, bit, change_server_state, glPopAttrib);
    EACH(bit, GL_CLIENT_PIXEL_STORE_BIT, GL_CLIENT_VERTEX_ARRAY_BIT, GL_CLIENT_ALL_ATTRIB_BITS)
        print_restored(glPushClientAttrib, bit, change_client_state, glPopClientAttrib);

    /* What a pop restores must also reach the next draw. */
    use_new_context();
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 0, 0);
    glPushAttrib(GL_ALL_ATTRIB_BITS), change_server_state(), glPopAttrib();
    octagon(GL_TRIANGLE_FAN, 0);
    snapshot("after_a_pop");
}
