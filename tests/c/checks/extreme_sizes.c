/* Negative and enormous sizes, levels, counts and names. */
#include "hostile.h"

static GLubyte out[1 << 16];

static void image(GLenum target, int level, GLenum format, int width, int height) {
    glTexImage2D(target, level, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void textures(void) {
    const int sizes[] = {-1, INT_MIN, 1 << 30, INT_MAX};
    for (int i = 0; i < COUNT(sizes); i++) {
        int size = sizes[i];
        EXPECT(GL_INVALID_VALUE, image(GL_TEXTURE_2D, 0, GL_RGBA, size, size));
        EXPECT(GL_INVALID_VALUE, image(GL_TEXTURE_2D, size, GL_RGBA, 1, 1));
        EXPECT(GL_INVALID_VALUE, glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, size, size, size, 1, GL_RGBA, GL_FLOAT, out));
        HARMLESS(image(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4));
        EXPECT(GL_INVALID_VALUE, glTexSubImage2D(GL_TEXTURE_2D, 0, size, size, 2, 2, GL_RGBA, GL_FLOAT, out));
        EXPECT(GL_INVALID_VALUE, glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, size, size, GL_RGBA, GL_FLOAT, out));
        EXPECT(GL_INVALID_VALUE, glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, size, size, 0));
        EXPECT(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 0, 0, size, size));
        HARMLESS(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size, size, 4, 4));
        EXPECT(GL_INVALID_VALUE, glGetTexImage(GL_TEXTURE_2D, size, GL_RGBA, GL_UNSIGNED_BYTE, out));
        EXPECT(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0,
                                                        size, out));
        EXPECT(GL_INVALID_VALUE, glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, size, size,
                                                        0, 8, out));
        EXPECT(GL_INVALID_VALUE, glColorTableEXT(GL_TEXTURE_2D, GL_RGB, size | 1, GL_RGB, GL_UNSIGNED_BYTE, out));
        EXPECT(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, size, FLOATS(0)));
        EXPECT(GL_INVALID_VALUE, glMap1f(GL_MAP1_INDEX, 0, 1, 1, size, FLOATS(0)));
        EXPECT(GL_INVALID_VALUE, glDrawBuffers(size, (GLenum[]){GL_BACK_LEFT}));
        EXPECT(GL_INVALID_VALUE, glProgramEnvParameters4fvEXT(GL_VERTEX_PROGRAM_ARB, 1, size, FLOATS(0)));
        glBindRenderbuffer(GL_RENDERBUFFER, 1);
        EXPECT(GL_INVALID_VALUE, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size, size));
    }
    GLint width;
    HARMLESS(image(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, INT_MAX, INT_MAX));
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width), CHECK(width == 0);
    glEnable(GL_TEXTURE_2D);
    EACH(name, GL_TEXTURE_MAX_LEVEL, GL_TEXTURE_BASE_LEVEL)
        HARMLESS(glTexParameteri(GL_TEXTURE_2D, name, INT_MAX), glGenerateMipmap(GL_TEXTURE_2D), glRectf(0, 0, 1, 1));
    glDisable(GL_TEXTURE_2D);
}

static void rectangles(void) {
    const int places[] = {INT_MIN, -9, INT_MAX - 1, INT_MAX};
    for (int i = 0; i < COUNT(places); i++) {
        int at = places[i];
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        HARMLESS(glReadPixels(at, at, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, out));
        HARMLESS(glCopyPixels(at, at, INT_MAX, INT_MAX, GL_COLOR), glCopyPixels(at, at, INT_MAX, INT_MAX, GL_STENCIL));
        HARMLESS(glWindowPos2i(at, at), glBitmap(8, 8, at, at, at, at, out), glDrawPixels(8, 8, GL_RGB, GL_BYTE, out));
        HARMLESS(glViewport(at, at, INT_MAX, INT_MAX), glRectf(0, 0, 1, 1),
                 glCopyPixels(0, 0, INT_MAX, INT_MAX, GL_DEPTH));
        HARMLESS(glEnable(GL_SCISSOR_TEST), glScissor(at, at, INT_MAX, INT_MAX), glClear(GL_COLOR_BUFFER_BIT),
                 glAccum(GL_LOAD, 1));
        HARMLESS(glPixelTransferi(GL_INDEX_SHIFT, at), glPixelTransferi(GL_INDEX_OFFSET, at),
                 glDrawPixels(2, 2, GL_STENCIL_INDEX, GL_INT, noise()),
                     glReadPixels(0, 0, 2, 2, GL_STENCIL_INDEX, GL_INT, out));
        glPopAttrib();
    }
    EXPECT(GL_INVALID_VALUE, glViewport(0, 0, -1, 1));
    EXPECT(GL_INVALID_VALUE, glReadPixels(0, 0, 1, INT_MIN, GL_RGBA, GL_UNSIGNED_BYTE, out));
}

static void buffers_that_are_too_small(void) {
    EACH(target, GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER)
        glBindBuffer(target, 1), glBufferData(target, 60, noise(), GL_STATIC_DRAW);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 0);
    EXPECT(GL_INVALID_OPERATION, glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    EXPECT(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)-4));
    EXPECT(GL_INVALID_OPERATION, glReadPixels(0, 0, INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, NULL));
    EXPECT(GL_INVALID_OPERATION, glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    EXPECT(GL_INVALID_OPERATION, glGetPolygonStipple(NULL));
    EXPECT(GL_INVALID_OPERATION, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 16, NULL));
    EXPECT(GL_INVALID_OPERATION, image(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4));
    EXPECT(GL_INVALID_OPERATION, glDrawPixels(INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, NULL));
    EXPECT(GL_INVALID_OPERATION, glBitmap(INT_MAX, INT_MAX, 0, 0, 0, 0, NULL));
    EACH(name, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS) {
        glPixelStorei(name, INT_MAX);
        EXPECT(GL_INVALID_OPERATION, glDrawPixels(1, 2, GL_RGBA, GL_FLOAT, NULL));
    }
    EXPECT(GL_INVALID_VALUE, glBufferSubData(GL_ARRAY_BUFFER, LONG_MAX, 8, out));
    EXPECT(GL_INVALID_VALUE, glGetBufferSubData(GL_ARRAY_BUFFER, 8, LONG_MAX, out));
    EXPECT(GL_INVALID_VALUE, glMapBufferRange(GL_ARRAY_BUFFER, LONG_MAX, LONG_MAX, GL_MAP_READ_BIT));

    /* Reading past an array's buffer has no defined result, so any error will do. */
    glEnableClientState(GL_VERTEX_ARRAY), glVertexPointer(3, GL_FLOAT, 0, NULL);
    for (int in_list = 0; in_list < 2; in_list++) EACH(mode, GL_POINTS, GL_QUADS) {
        printf("%s past the buffer, %d\n", name_of(mode), in_list);
        if (in_list) glNewList(1, GL_COMPILE_AND_EXECUTE);
        glDrawArrays(mode, INT_MAX, INT_MAX), glDrawArrays(mode, 0, INT_MAX);
        glDrawElements(mode, 12, GL_UNSIGNED_INT, NULL), glDrawElements(mode, INT_MAX, GL_UNSIGNED_INT, NULL);
        glBegin(mode), glArrayElement(INT_MAX), glArrayElement(-1), glEnd();
        if (in_list) glEndList();
        glGetError();
    }
    glDeleteBuffers(1, (GLuint[]){1}), glDisableClientState(GL_VERTEX_ARRAY);

    GLuint hits[4] = {[3] = 77};
    glSelectBuffer(3, hits), glRenderMode(GL_SELECT), glPushName(5), glRectf(0, 0, 1, 1);
    CHECK(glRenderMode(GL_RENDER) == -1 && hits[0] == 1 && hits[3] == 77);
}

static void names(void) {
    GLuint name;
    HARMLESS(glBindTexture(GL_TEXTURE_2D, UINT_MAX), glGenTextures(1, &name), CHECK(name && name != UINT_MAX));
    HARMLESS(glBindBuffer(GL_ARRAY_BUFFER, UINT_MAX), glGenBuffers(1, &name), CHECK(name && name != UINT_MAX));
    HARMLESS(glBeginQuery(GL_SAMPLES_PASSED, UINT_MAX), glEndQuery(GL_SAMPLES_PASSED), glGenQueries(1, &name));
    HARMLESS(glNewList(UINT_MAX, GL_COMPILE), glEndList(), CHECK(glIsList(UINT_MAX)));
    HARMLESS(glListBase(UINT_MAX), glCallLists(2, GL_UNSIGNED_INT, (GLuint[]){0, UINT_MAX}));
    HARMLESS(name = glGenLists(INT_MAX), CHECK(name && glIsList(name + (INT_MAX - 1))));
    /* Section 5.4: no room for the names gives 0, and no error. */
    HARMLESS(CHECK(glGenLists(INT_MAX) == 0));
    HARMLESS(glDeleteLists(name, INT_MAX), glDeleteLists(UINT_MAX, INT_MAX),
             CHECK(!glIsList(name) && !glIsList(UINT_MAX)));
    EXPECT(GL_INVALID_VALUE, glGenTextures(-1, &name));
    EXPECT(GL_INVALID_VALUE, glUseProgram(UINT_MAX));
    EXPECT(GL_INVALID_VALUE, glVertexAttrib1f(UINT_MAX, 0));
    EXPECT(GL_INVALID_ENUM, glActiveTexture(UINT_MAX));
}

static void stacks(void) {
    EACH(mode, GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW) {
        glMatrixMode(mode);
        for (int i = 0; i < 1000; i++) glPushMatrix();
        CHECK_ERROR(GL_STACK_OVERFLOW);
        for (int i = 0; i < 1000; i++) glPopMatrix();
        CHECK_ERROR(GL_STACK_UNDERFLOW);
    }
    glRenderMode(GL_SELECT);
    for (int i = 0; i < 1000; i++) glPushName(i);
    CHECK_ERROR(GL_STACK_OVERFLOW);
    glRenderMode(GL_RENDER);
}

int main(void) {
    open_window_in_3_gigabytes();
    void (*const groups[])(void) = {textures, rectangles, buffers_that_are_too_small, stacks, names};
    for (int i = 0; i < COUNT(groups); i++) groups[i](), check_still_draws();
}
