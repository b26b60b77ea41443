/* Pixel formats, and the making, sharing, copying and deleting of contexts. */
#include "harness.h"
#include <GL/wglext.h>

const wchar_t *APIENTRY gluErrorUnicodeStringEXT(GLenum error);

static void fill_list(GLuint list, float red, float green, float blue) {
    glNewList(list, GL_COMPILE), glColor3f(red, green, blue), glRectf(-1, -1, 1, 1), glEndList();
}

static float line_width(void) {
    float width = 0;
    glGetFloatv(GL_LINE_WIDTH, &width);
    return width;
}

static void formats_have_an_accumulation_buffer(void) {
    PIXELFORMATDESCRIPTOR format;
    CHECK(DescribePixelFormat(harness.dc, GetPixelFormat(harness.dc), sizeof format, &format) > 0);
    CHECK(format.cAccumBits >= 64 && format.cAccumRedBits >= 16 && format.dwFlags & PFD_DOUBLEBUFFER);
    CHECK(DescribePixelFormat(harness.dc, 1, 0, NULL) > 0);
}

static void sharing(bool has_been_current) {
    HGLRC other = wglCreateContext(harness.dc);
    if (has_been_current) CHECK(wglMakeCurrent(harness.dc, other)), glLineWidth(3), glRectf(0, 0, 1, 1);
    CHECK(wglShareLists(harness.context, other) && wglShareLists(harness.context, other));
    if (!has_been_current) CHECK(wglMakeCurrent(harness.dc, other));
    CHECK(wglGetCurrentContext() == other && line_width() == (has_been_current ? 3 : 1));
    check_that_the_layer_draws();
    glClear(GL_COLOR_BUFFER_BIT), glCallList(7);
    CHECK_PIXEL(5, 5, 0, 255, 0);
    CHECK(wglDeleteContext(other) && !wglGetCurrentContext() && !glGetString(GL_VERSION));
    CHECK(!wglMakeCurrent(harness.dc, other) && GetLastError() != 0);
    CHECK(wglMakeCurrent(harness.dc, harness.context) && glIsList(7));
}

static void a_context_with_lists_keeps_them(void) {
    HGLRC other = wglCreateContext(harness.dc);
    CHECK(wglMakeCurrent(harness.dc, other) && !glIsList(7));
    fill_list(8, 1, 0, 0);
    CHECK(!wglShareLists(harness.context, other) && GetLastError() == ERROR_INVALID_OPERATION && glIsList(8));
    CHECK(wglMakeCurrent(harness.dc, harness.context) && wglDeleteContext(other));
}

static void copying(void) {
    HGLRC other = wglCreateContext(harness.dc);
    glLineWidth(4), glEnable(GL_FOG);
    CHECK(wglCopyContext(harness.context, other, GL_LINE_BIT) && wglGetCurrentContext() == harness.context);
    CHECK(!wglCopyContext(other, harness.context, GL_LINE_BIT));
    glDisable(GL_FOG);
    CHECK(wglMakeCurrent(harness.dc, other) && line_width() == 4 && !glIsEnabled(GL_FOG));
    CHECK(wglMakeCurrent(harness.dc, harness.context) && wglDeleteContext(other));
}

static DWORD WINAPI draw_on_thread(void *context) {
    CHECK(!wglGetCurrentContext() && !wglDeleteContext(harness.context) && wglMakeCurrent(harness.dc, context));
    fill_list(9, 0, 0, 1);
    return !wglMakeCurrent(NULL, NULL);
}

static void threads(void) {
    HGLRC other = wglCreateContext(harness.dc);
    CHECK(wglShareLists(harness.context, other));
    WaitForSingleObject(CreateThread(NULL, 0, draw_on_thread, other, 0, NULL), INFINITE);
    glCallList(9);
    CHECK_PIXEL(5, 5, 0, 0, 255);
}

/* A pointer that was looked up in the legacy context serves the modern one too. */
static void contexts_by_attributes(void) {
    PFNWGLCREATECONTEXTATTRIBSARBPROC create = (void *)wglGetProcAddress("wglCreateContextAttribsARB");
    PFNGLTEXSTORAGE2DPROC storage = (void *)wglGetProcAddress("glTexStorage2D");
    CHECK(create && storage && wglGetProcAddress("glMultiTexCoord2fARB") && !wglGetProcAddress("glNoSuchFunction"));
    CHECK(wglMakeCurrent(NULL, NULL) && !wglGetProcAddress("glMultiTexCoord2fARB"));
    HGLRC legacy = create(harness.dc, harness.context, (int[]){WGL_CONTEXT_MAJOR_VERSION_ARB, 2, 0});
    CHECK(wglMakeCurrent(harness.dc, legacy) && glIsList(7));
    check_that_the_layer_draws();

    HGLRC modern = create(harness.dc, NULL, (int[]){WGL_CONTEXT_MAJOR_VERSION_ARB, 3, WGL_CONTEXT_MINOR_VERSION_ARB, 3, 0});
    CHECK(wglMakeCurrent(harness.dc, modern) && !strstr((const char *)glGetString(GL_VERSION), "gl-compat"));
    GLuint texture;
    GLint width = 0;
    glGenTextures(1, &texture), glBindTexture(GL_TEXTURE_2D, texture), storage(GL_TEXTURE_2D, 1, GL_RGBA8, 5, 3);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    CHECK(width == 5);
    CHECK(wglMakeCurrent(harness.dc, harness.context) && wglDeleteContext(modern) && wglDeleteContext(legacy));
}

static void a_pbuffer_as_a_texture(void) {
    PFNWGLCHOOSEPIXELFORMATARBPROC choose = (void *)wglGetProcAddress("wglChoosePixelFormatARB");
    PFNWGLCREATEPBUFFERARBPROC create = (void *)wglGetProcAddress("wglCreatePbufferARB");
    PFNWGLGETPBUFFERDCARBPROC get_dc = (void *)wglGetProcAddress("wglGetPbufferDCARB");
    PFNWGLBINDTEXIMAGEARBPROC bind = (void *)wglGetProcAddress("wglBindTexImageARB");
    int format, wanted[] = {WGL_DRAW_TO_PBUFFER_ARB, 1, WGL_DOUBLE_BUFFER_ARB, 0, WGL_RED_BITS_ARB, 8, 0};
    UINT count;
    CHECK(choose(harness.dc, wanted, NULL, 1, &format, &count) && count);
    int texture[] = {WGL_TEXTURE_FORMAT_ARB, WGL_TEXTURE_RGB_ARB, WGL_TEXTURE_TARGET_ARB, WGL_TEXTURE_2D_ARB, 0};
    HPBUFFERARB pbuffer = create(harness.dc, format, 16, 16, texture);
    HDC dc = get_dc(pbuffer);
    CHECK(wglMakeCurrent(dc, wglCreateContext(dc)));
    glClear(GL_COLOR_BUFFER_BIT), glColor3f(1, 1, 0), glRectf(-1, -1, 0, 1);
    CHECK(wglMakeCurrent(harness.dc, harness.context) && bind(pbuffer, WGL_FRONT_LEFT_ARB));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST), glEnable(GL_TEXTURE_2D);
    glColor3f(1, 1, 1), glTexCoord2f(0.25f, 0.5f), glRectf(-1, -1, 1, 1);
    CHECK_PIXEL(5, 5, 255, 255, 0);
}

static void one_buffer_shows_at_a_flush(void) {
    HDC dc = create_window(SIZE, SIZE, 0);
    CHECK(wglMakeCurrent(dc, wglCreateContext(dc)));
    glColor3f(1, 0, 1), glRectf(-1, -1, 1, 1), glFinish();
    CHECK((shown_pixels(dc)[SIZE + 1] & 0xffffff) == 0xff00ff);
}

int main(void) {
    open_window();
    CHECK(!wglCreateContext(NULL) && GetLastError() != 0);
    CHECK(wcscmp(gluErrorUnicodeStringEXT(GL_STACK_OVERFLOW), L"stack overflow") == 0);
    fill_list(7, 0, 1, 0);
    formats_have_an_accumulation_buffer();
    sharing(false);
    sharing(true);
    a_context_with_lists_keeps_them();
    copying();
    threads();
    contexts_by_attributes();
    a_pbuffer_as_a_texture();
    one_buffer_shows_at_a_flush();
}
