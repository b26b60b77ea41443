/* Draws with one object of each kind, under names and in a group of its own, for RenderDoc to show. */
#include "harness.h"

int main(void) {
    open_window();
    glBindTexture(GL_TEXTURE_2D, 70), glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glObjectLabel(GL_TEXTURE, 70, -1, "mirror");
    glBindFramebufferEXT(GL_FRAMEBUFFER, 40), glBindRenderbufferEXT(GL_RENDERBUFFER, 50);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 8, 8);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 50);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 70, 0);

    static GLfloat corners[900][2] = {{-1, -1}, {1, -1}, {0, 1}};
    glBindBuffer(GL_ARRAY_BUFFER, 60), glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL), glEnableClientState(GL_VERTEX_ARRAY);
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    const char *source = "uniform sampler2D mirror; void main() { gl_FragColor = texture2D(mirror, vec2(0.5)); }";
    glShaderSource(shader, 1, &source, NULL), glCompileShader(shader), glAttachShader(program, shader), glLinkProgram(program);

    for (int frame = 0; frame < 3; frame++) {
        glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "Reflection");
        glBindFramebufferEXT(GL_FRAMEBUFFER, 40), glClearColor(1, .5, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
        glPopDebugGroup();
        glBindFramebufferEXT(GL_FRAMEBUFFER, 0), glClearColor(0, 0, .3, 1), glClear(GL_COLOR_BUFFER_BIT);
        glRectf(-1, .5, -.5, 1), glRectf(.5, .5, 1, 1);
        glUseProgram(program), glDrawArrays(GL_TRIANGLES, 0, COUNT(corners)), glUseProgram(0);
        glXSwapBuffers(harness.display, harness.window);
    }
    CHECK_ERROR(GL_NO_ERROR);
}
