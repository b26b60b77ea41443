/* One lit orange ball and one texture with holes in its alpha, put together in six ways. */
#include "demo.h"

static const struct {
    GLenum mode;
    const char *name;
} environments[] = {
    {GL_REPLACE, "GL_REPLACE"}, {GL_MODULATE, "GL_MODULATE"}, {GL_DECAL, "GL_DECAL"},
    {GL_BLEND, "GL_BLEND"},     {GL_ADD, "GL_ADD"},           {GL_COMBINE, "GL_COMBINE: GL_SUBTRACT"},
};

/* Wavy bands, with spots between them. */
static Texel pattern(float s, float t) {
    float wave = sinf(2 * PI * 4 * t + 1.2f * sinf(2 * PI * 6 * s));
    float band = ramp(0, 0.2f, wave), spot = ramp(0.7f, 0.8f, -wave * cosf(2 * PI * 12 * s));
    Vector color = mix((Vector){0.12f, 0.14f, 0.3f}, (Vector){0.25f, 0.85f, 0.9f}, band);
    return (Texel){mix(color, (Vector){1, 1, 1}, spot), fmaxf(band, spot)};
}

static void prepare(void) {
    make_texture(pattern);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (GLfloat[]){0.5f, 0.1f, 0.8f, 1});
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_SUBTRACT);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, GL_PRIMARY_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, GL_TEXTURE);
    glEnable(GL_TEXTURE_2D);

    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (GLfloat[]){1, 0.62f, 0.25f, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 50);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){-1, 1, 1.5f, 0});
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
}

static void draw(float seconds) {
    const float distance = 9, half_height = distance * tanf(PI * 17.5f / 180);
    float half_width = half_height * glutGet(GLUT_WINDOW_WIDTH) / glutGet(GLUT_WINDOW_HEIGHT);
    for (int i = 0; i < COUNT(environments); i++) {
        float x = (i % 3 - 1) * 0.6f, y = i < 3 ? 0.52f : -0.42f;
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, environments[i].mode);
        glLoadIdentity();
        glTranslatef(x * half_width, y * half_height, -distance);
        glRotatef(-65, 1, 0.3f, 0);
        glRotatef(20 * seconds, 0, 0, 1);
        draw_sphere(1);
        label(x, y - 0.46f, environments[i].name);
    }
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Texture environments"); }
