#include "scene.h"

#define LIST(name, ...) (glNewList(name, GL_COMPILE), __VA_ARGS__, glEndList())

/* Lists show that they ran by moving the modelview along x. */
static void print_travel(const char *label) {
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    printf("%s: %.0f\n", label, matrix[12]);
    glLoadIdentity();
}

static void names_and_errors(void) {
    SHOW(glNewList(0, GL_COMPILE));
    SHOW(glNewList(1, GL_LINE));
    SHOW(glEndList());
    SHOW(glGenLists(-1));
    SHOW(glDeleteLists(1, -1));
    SHOW(glCallLists(-1, GL_BYTE, ""));
    SHOW(glCallLists(1, GL_DOUBLE, ""));
    SHOW(glCallList(12345));
    SHOW_INTEGER(glGenLists(0));
    GLuint first = glGenLists(3);
    glDeleteLists(first + 1, 1);
    for (int i = 0; i < 4; i++) SHOW_INTEGER(glIsList(first + i));

    glNewList(50, GL_COMPILE);
    SHOW(glNewList(51, GL_COMPILE));
    SHOW_INTEGER(glIsList(50));
    GET_INTEGERS(GL_LIST_INDEX, 1), GET_INTEGERS(GL_LIST_MODE, 1);
    SHOW(glEnable(GL_LINE));
    SHOW(glPixelStorei(GL_LINE, 1));
    glEndList();
    SHOW(glCallList(50));
    SHOW(LIST(50, glLineWidth(-1)));
    SHOW(glCallList(50));
    SHOW(LIST(50, glPopMatrix()));
    SHOW(glCallList(50));
    SHOW(LIST(50, glShadeModel(GL_FLAT)));
    SHOW(glBegin(GL_POINTS), glCallList(50), glEnd());
    SHOW(glNewList(50, GL_COMPILE_AND_EXECUTE), glLineWidth(-1), glEndList());
}

static void modes_and_nesting(void) {
    LIST(1, glTranslatef(1, 0, 0)), print_travel("compiled");
    glNewList(2, GL_COMPILE_AND_EXECUTE), glCallList(1), glTranslatef(2, 0, 0), glEndList(), print_travel("executed");
    LIST(1, glTranslatef(10, 0, 0)), glCallList(2), print_travel("the inner list replaced");
    glNewList(1, GL_COMPILE_AND_EXECUTE), glCallList(1), glEndList(), print_travel("the old contents, until the end");
    for (int name = 100; name < 170; name++) LIST(name, glTranslatef(1, 0, 0), glCallList(name + 1));
    glCallList(100), print_travel("nested too deep");
    LIST(3, glTranslatef(1, 0, 0), glCallList(3)), glCallList(3), print_travel("calling itself");
}

static void offsets_of_every_type(void) {
    for (int name = 200; name < 600; name++) LIST(name, glTranslatef(name, 0, 0));
    glListBase(300);
#define CALL_LISTS(type, c_type, ...) glCallLists(2, type, (c_type[]){__VA_ARGS__}), print_travel(#type)
    CALL_LISTS(GL_BYTE, GLbyte, -3, 100);
    CALL_LISTS(GL_UNSIGNED_BYTE, GLubyte, 200, 1);
    CALL_LISTS(GL_SHORT, GLshort, -30, 260);
    CALL_LISTS(GL_UNSIGNED_SHORT, GLushort, 30, 260);
    CALL_LISTS(GL_INT, GLint, -30, 270);
    CALL_LISTS(GL_UNSIGNED_INT, GLuint, 30, 280);
    CALL_LISTS(GL_FLOAT, GLfloat, -2, 7.25);
    CALL_LISTS(GL_2_BYTES, GLubyte, 1, 2, 0, 3);
    CALL_LISTS(GL_3_BYTES, GLubyte, 0, 1, 4, 0, 0, 5);
    CALL_LISTS(GL_4_BYTES, GLubyte, 0, 0, 1, 6, 0, 0, 0, 7);
    LIST(1, glCallLists(2, GL_BYTE, "\1\2"));
    glListBase(400), glCallList(1), print_travel("the base at execution");
}

static void pieces_of_primitives(void) {
    LIST(1, glBegin(GL_QUADS), glVertex2f(-1, -1));
    LIST(2, glVertex2f(1, -1), glColor3f(0, 1, 0), glVertex2f(1, 1));
    LIST(3, glVertex2f(-1, 1), glEnd());
    next_cell(), glColor3f(1, 0, 0), glCallList(1), glCallList(2), glCallList(3);
    next_cell(), glBegin(GL_TRIANGLES), glCallList(2), glCallList(3);
}

static void client_data(void) {
    GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
    GLubyte image[16 * 16 * 4], indices[] = {2, 0, 1};
    memcpy(image, noise(), sizeof image);
    glVertexPointer(2, GL_FLOAT, 0, corners), glEnableClientState(GL_VERTEX_ARRAY);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 16);
    LIST(5, next_cell(), glDrawArrays(GL_TRIANGLES, 0, 3), next_cell(),
         glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices), next_cell(), glBegin(GL_TRIANGLES),
             glArrayElement(0),
         glArrayElement(1), glArrayElement(2), glEnd(), next_cell(), glRasterPos2f(-1, -1),
         glBitmap(12, 12, 0, 0, 14, 0, image), glDrawPixels(12, 12, GL_RGBA, GL_UNSIGNED_BYTE, image),
         glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, image));
    memset(corners, 0, sizeof corners), memset(image, 0, sizeof image), memset(indices, 0, sizeof indices);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0), glDisableClientState(GL_VERTEX_ARRAY);
    glCallList(5);
    set_filters(GL_TEXTURE_2D, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    next_cell(), textured_square(0, 1);
    glDisable(GL_TEXTURE_2D);
}

int main(void) {
    open_sheet();
    names_and_errors();
    modes_and_nesting();
    offsets_of_every_type();
    SHOW(client_data());
    SHOW(pieces_of_primitives());
    snapshot("client_data_and_pieces");
}
