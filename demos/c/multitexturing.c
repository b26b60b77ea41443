/* Three texture units in one pass: bricks, times a light map that sweeps over them, plus a neon sign. */
#include "demo.h"

enum { BRICKS, LIGHT_MAP, SIGN, UNITS };

static Texel bricks(float s, float t) {
    float row = floorf(8 * t), along = 4 * s + 0.5f * row, column = fmodf(floorf(along), 4);
    float across_joint = 0.5f - fabsf(along - floorf(along) - 0.5f), up_joint = 0.5f - fabsf(8 * t - row - 0.5f);
    float face = ramp(0.04f, 0.1f, fminf(2 * across_joint, up_joint));
    float firing = 0.5f + 0.5f * sinf(37 * row + 91 * column * (row + 1));
    float grain = 0.95f + 0.05f * sinf(700 * s * t + 300 * t);
    Vector clay = mix((Vector){0.5f, 0.2f, 0.14f}, (Vector){0.8f, 0.42f, 0.26f}, firing);
    return (Texel){scale(mix((Vector){0.36f, 0.34f, 0.32f}, clay, face), grain), 1};
}

static Texel light_map(float s, float t) {
    float pool = ramp(0.48f, 0.05f, hypotf(s - 0.5f, t - 0.5f));
    return (Texel){mix((Vector){0.1f, 0.11f, 0.2f}, (Vector){0.9f, 0.82f, 0.62f}, pool), 1};
}

static Texel sign(float s, float t) {
    float radius = hypotf(s - 0.5f, t - 0.5f), angle = atan2f(s - 0.5f, t - 0.5f);
    float to_flower = fabsf(radius - 0.17f - 0.06f * cosf(5 * angle)), to_ring = fabsf(radius - 0.32f);
    Vector glow = add(scale((Vector){1, 0.2f, 0.6f}, 0.014f / (to_flower + 0.004f)),
                      scale((Vector){0.15f, 0.7f, 1}, 0.011f / (to_ring + 0.003f)));
    return (Texel){scale(glow, ramp(0.48f, 0.35f, radius)), 1};
}

static void prepare(void) {
    Texel (*const painters[UNITS])(float, float) = {bricks, light_map, sign};
    for (int unit = 0; unit < UNITS; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        make_texture(painters[unit]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, unit == BRICKS ? GL_REPEAT : GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, unit == BRICKS ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    }
    glActiveTexture(GL_TEXTURE0 + LIGHT_MAP);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    /* Doubling lets the light map brighten as well as darken. */
    glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    glActiveTexture(GL_TEXTURE0 + SIGN);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
}

static void set_units(void (*set)(GLenum)) {
    for (int unit = UNITS - 1; unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        set(GL_TEXTURE_2D);
    }
}

static void draw(float seconds) {
    static const float corners[4][2] = {{-4, -2}, {4, -2}, {4, 2}, {-4, 2}};
    float lamp_x = -1.4f * cosf(0.6f * seconds), lamp_y = 0.5f * sinf(0.9f * seconds);
    glTranslatef(0.3f, 0.1f, -8.6f);
    glRotatef(-20 + 6 * sinf(0.4f * seconds), 0, 1, 0);
    glColor3f(1, 1, 1);
    set_units(glEnable);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float x = corners[i][0], y = corners[i][1];
        glMultiTexCoord2f(GL_TEXTURE0 + BRICKS, x / 2.5f, y / 2.5f);
        glMultiTexCoord2f(GL_TEXTURE0 + LIGHT_MAP, 0.5f + (x - lamp_x) / 5, 0.5f + (y - lamp_y) / 5);
        glMultiTexCoord2f(GL_TEXTURE0 + SIGN, 0.5f + (x - 1.8f) / 3.4f, 0.5f + y / 3.4f);
        glVertex2f(x, y);
    }
    glEnd();
    set_units(glDisable);
    label(0, -0.93f, "Bricks x light map + sign, on one quad");
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Multitexturing"); }
