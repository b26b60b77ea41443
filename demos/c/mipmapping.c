/* One plain under three filters. The third has each mipmap level in a colour of its own, to show which one is used. */
#include "demo.h"

enum { LEVELS = 9, SIDE = 1 << (LEVELS - 1) };
static GLuint plain, tinted;

static Texel tiles(float s, float t) {
    float diamond = fabsf(fmodf(4 * s, 1) - 0.5f) + fabsf(fmodf(4 * t, 1) - 0.5f);
    int is_dark = ((int)(4 * s) + (int)(4 * t) + (diamond < 0.3f)) % 2;
    return (Texel){is_dark ? (Vector){0.08f, 0.2f, 0.32f} : (Vector){0.98f, 0.92f, 0.78f}, 1};
}

static void prepare(void) {
    plain = make_texture(tiles);
    tinted = make_texture(tiles);
    for (int level = 1; level < LEVELS; level++) {
        static GLfloat texels[SIDE * SIDE][3];
        int side = SIDE >> level;
        Vector tint = rainbow(level / 7.0f);
        glGetTexImage(GL_TEXTURE_2D, level, GL_RGB, GL_FLOAT, texels);
        for (int i = 0; i < side * side; i++) {
            Vector color = scale(tint, 0.45f + 0.55f * texels[i][0]);
            texels[i][0] = color.x, texels[i][1] = color.y, texels[i][2] = color.z;
        }
        glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, side, side, GL_RGB, GL_FLOAT, texels);
    }
    glEnable(GL_TEXTURE_2D);
}

static void draw_plain(float travelled) {
    static const float corners[4][2] = {{-70, 1}, {70, 1}, {70, -90}, {-70, -90}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(corners[i][0] / 2, travelled - corners[i][1] / 2);
        glVertex3f(corners[i][0], -1, corners[i][1]);
    }
    glEnd();
}

static void draw(float seconds) {
    const struct {
        GLuint texture;
        GLenum filter;
        const char *name;
    } panels[] = {
        {plain, GL_LINEAR, "No mipmaps"},
        {plain, GL_LINEAR_MIPMAP_LINEAR, "GL_LINEAR_MIPMAP_LINEAR"},
        {tinted, GL_LINEAR_MIPMAP_LINEAR, "The levels, tinted"},
    };
    int width = glutGet(GLUT_WINDOW_WIDTH), height = glutGet(GLUT_WINDOW_HEIGHT);
    glRotatef(12, 1, 0, 0);
    glColor3f(1, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    for (int i = 0; i < COUNT(panels); i++) {
        glScissor(i * width / 3 + 1, 0, width / 3 - 2, height);
        glBindTexture(GL_TEXTURE_2D, panels[i].texture);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, panels[i].filter);
        draw_plain(fmodf(0.15f * seconds, 1));
        label((i - 1) * 2 / 3.0f, 0.8f, panels[i].name);
    }
    glDisable(GL_SCISSOR_TEST);
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Mipmapping"); }
