/* Each kind of selector reaches its object, leaves the selection alone, and goes into a display list. */
#include "../build_program.h"

static GLint integer(GLenum name) {
    GLint value = -1;
    return glGetIntegerv(name, &value), value;
}

static void matrices_and_units(void) {
    GLfloat matrix[16];
    glNewList(1, GL_COMPILE), glMatrixTranslatefEXT(GL_TEXTURE2, 3, 0, 0), glEnableIndexedEXT(GL_TEXTURE_2D, 1), glEndList();
    CHECK(!glIsEnabledIndexedEXT(GL_TEXTURE_2D, 1));
    glCallList(1), glCallList(1), glGetFloatIndexedvEXT(GL_TEXTURE_MATRIX, 2, matrix), CHECK(matrix[12] == 6);
    CHECK(glIsEnabledIndexedEXT(GL_TEXTURE_2D, 1) && !glIsEnabled(GL_TEXTURE_2D));
    CHECK(integer(GL_MATRIX_MODE) == GL_MODELVIEW && integer(GL_ACTIVE_TEXTURE) == GL_TEXTURE0);
    glMatrixPopEXT(GL_PROJECTION), CHECK_ERROR(GL_STACK_UNDERFLOW);
}

static void textures(void) {
    GLint filter;
    glNewList(1, GL_COMPILE_AND_EXECUTE), glTextureParameteriEXT(7, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTextureImage2DEXT(7, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){0, 255, 0, 0}), glEndList();
    glBindMultiTextureEXT(GL_TEXTURE1, GL_TEXTURE_2D, 7), glRectf(-1, -1, 1, 1), CHECK_PIXEL(9, 9, 0, 255, 0);
    CHECK(integer(GL_TEXTURE_BINDING_2D) == 0), glDeleteTextures(1, (GLuint[]){7}), glBindTexture(GL_TEXTURE_3D, 7);
    /* The name is now of another kind, so the list must not change the bound texture in its place. */
    glCallList(1), CHECK_ERROR(GL_INVALID_OPERATION);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, &filter), CHECK(filter == GL_NEAREST_MIPMAP_LINEAR);
}

static void buffers_and_programs(void) {
    GLuint array, program = build_program(NULL, "uniform vec4 colour; void main() { gl_FragColor = colour; }");
    glUseProgram(0), glProgramUniform4fEXT(program, glGetUniformLocation(program, "colour"), 0, 0, 1, 1);
    glNamedBufferDataEXT(4, 24, (GLfloat[]){-1, -1, 3, -1, -1, 3}, GL_STATIC_DRAW), glGenVertexArrays(1, &array);
    glVertexArrayVertexOffsetEXT(array, 4, 2, GL_FLOAT, 0, 0), glEnableVertexArrayEXT(array, GL_VERTEX_ARRAY);
    CHECK(!integer(GL_CURRENT_PROGRAM) && !integer(GL_ARRAY_BUFFER_BINDING) && !glIsEnabled(GL_VERTEX_ARRAY));
    glUseProgram(program), glBindVertexArray(array), glDrawArrays(GL_TRIANGLES, 0, 3), CHECK_PIXEL(9, 9, 0, 0, 255);
    glNamedBufferDataEXT(0, 4, NULL, GL_STATIC_DRAW), CHECK_ERROR(GL_INVALID_OPERATION);
}

static void framebuffers(void) {
    glNamedRenderbufferStorageEXT(3, GL_RGBA8, 4, 4), glNamedFramebufferRenderbufferEXT(5, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 3);
    CHECK(glCheckNamedFramebufferStatusEXT(5, GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    CHECK(!integer(GL_FRAMEBUFFER_BINDING) && !integer(GL_RENDERBUFFER_BINDING)), CHECK_PIXEL(9, 9, 0, 0, 255);
}

int main(void) {
    open_window(), matrices_and_units(), textures(), buffers_and_programs(), framebuffers(), CHECK_ERROR(GL_NO_ERROR);
}
