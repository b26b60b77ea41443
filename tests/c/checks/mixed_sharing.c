/* A legacy and a core context see one another's objects under the same names, whichever was made first. */
#include "../window_system.h"

static GLXFBConfig config;

static GLXContext core_context(GLXContext share) {
    int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    return glXCreateContextAttribsARB(harness.display, config, share, True, attributes);
}

static void enter(GLXContext context) { CHECK_ERROR(GL_NO_ERROR), CHECK(glXMakeCurrent(harness.display, harness.window, context)); }

typedef struct {
    GLuint texture, buffer, renderbuffer;
    GLubyte red;
} Objects;

static void define(Objects *objects, GLubyte red) {
    objects->red = red;
    glBindTexture(GL_TEXTURE_2D, objects->texture), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, red % 2 + 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[16]){red});
    glBindBuffer(GL_ARRAY_BUFFER, objects->buffer), glBufferData(GL_ARRAY_BUFFER, 1, &red, GL_STATIC_DRAW);
    glBindRenderbuffer(GL_RENDERBUFFER, objects->renderbuffer), glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, red, 1);
}

static Objects make(GLubyte red) {
    Objects objects;
    glGenTextures(1, &objects.texture), glGenBuffers(1, &objects.buffer), glGenRenderbuffers(1, &objects.renderbuffer);
    return define(&objects, red), objects;
}

static void expect(Objects objects) {
    GLubyte texels[16], byte;
    GLint filter, height, width;
    CHECK(glIsTexture(objects.texture) && glIsBuffer(objects.buffer) && glIsRenderbuffer(objects.renderbuffer));
    glBindTexture(GL_TEXTURE_2D, objects.texture), glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, &filter), glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &height);
    CHECK(texels[0] == objects.red && filter == GL_NEAREST && height == objects.red % 2 + 1);
    glBindBuffer(GL_ARRAY_BUFFER, objects.buffer), glGetBufferSubData(GL_ARRAY_BUFFER, 0, 1, &byte), CHECK(byte == objects.red);
    glBindRenderbuffer(GL_RENDERBUFFER, objects.renderbuffer), glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &width);
    CHECK(width == objects.red);
}

static void expect_drawn(Objects objects) {
    glBindTexture(GL_TEXTURE_2D, objects.texture), glEnable(GL_TEXTURE_2D), glTexCoord2f(0.25f, 0.25f), fill(1, 1, 1);
    CHECK_PIXEL(9, 9, objects.red, 0, 0);
}

static void exchange(GLXContext legacy, GLXContext core, Objects of_first) {
    enter(core), expect(of_first);
    Objects of_core = make(50);
    enter(legacy), expect(of_first), expect(of_core), expect_drawn(of_core), define(&of_core, 91);
    Objects of_legacy = make(130);
    enter(core), expect(of_core), expect(of_legacy), define(&of_legacy, 171), glDeleteBuffers(1, &of_core.buffer);
    enter(legacy), expect(of_legacy), expect_drawn(of_legacy), CHECK(!glIsBuffer(of_core.buffer)), glDeleteTextures(1, &of_core.texture);
    enter(core), CHECK(!glIsTexture(of_core.texture));
}

int main(void) {
    int id, count;
    open_window(), glXQueryContext(harness.display, harness.context, GLX_FBCONFIG_ID, &id);
    config = *glXChooseFBConfig(harness.display, DefaultScreen(harness.display), (int[]){GLX_FBCONFIG_ID, id, None}, &count);
    /* The layer has textures and buffers of its own by now, and the context is released before the other exists. */
    glBitmap(8, 1, 0, 0, 0, 0, (GLubyte[]){255});
    Objects of_legacy = make(10);
    glXMakeCurrent(harness.display, None, NULL), exchange(harness.context, core_context(harness.context), of_legacy);

    GLXContext core = core_context(NULL);
    enter(core);
    Objects of_core = make(21);
    exchange(glXCreateContext(harness.display, harness.visual, core, True), core, of_core);
}
