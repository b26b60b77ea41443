/* Chrome without a ray tracer: GL_SPHERE_MAP turns each vertex's reflection into a place on a picture of a mirror ball. */
#include "demo.h"

static GLuint knot;

/* A sunset over a tiled plain. */
static Vector surroundings(Vector direction) {
    float sun = fmaxf(dot(direction, unit((Vector){-0.6f, 0.45f, 0.65f})), 0);
    Vector sky = mix((Vector){1, 0.62f, 0.3f}, (Vector){0.75f, 0.85f, 1}, ramp(0, 0.3f, direction.y));
    sky = mix(sky, (Vector){0.1f, 0.28f, 0.7f}, ramp(0.2f, 0.9f, direction.y));
    sky = add(sky, scale((Vector){1, 0.9f, 0.7f}, 1.5f * powf(sun, 60)));
    float distance = 2.5f / fmaxf(-direction.y, 0.01f);
    float tile = ramp(-0.2f, 0.2f, sinf(direction.x * distance) * sinf(direction.z * distance));
    Vector ground = mix((Vector){0.12f, 0.06f, 0.08f}, (Vector){0.62f, 0.36f, 0.24f}, tile);
    ground = mix((Vector){0.1f, 0.05f, 0.08f}, ground, ramp(0.08f, 0.6f, -direction.y));
    return mix(ground, sky, ramp(-0.02f, 0.02f, direction.y));
}

static Texel mirror_ball(float s, float t) {
    float x = 2 * s - 1, y = 2 * t - 1;
    Vector normal = unit((Vector){x, y, sqrtf(fmaxf(1 - x * x - y * y, 0))});
    return (Texel){surroundings(add(scale(normal, 2 * normal.z), (Vector){0, 0, -1})), 1};
}

static void prepare(void) {
    knot = make_knot();
    make_texture(mirror_ball);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glEnable(GL_TEXTURE_2D);
}

static void draw(float seconds) {
    glTranslatef(0, 0.1f, -6.8f);
    for (int side = -1; side <= 1; side += 2) {
        glPushMatrix();
        glTranslatef(2.5f * side, 0.5f * side * cosf(seconds), 0);
        glColor3f(1, side < 0 ? 0.8f : 0.55f, side < 0 ? 0.35f : 0.45f);
        draw_sphere(0.55f);
        glPopMatrix();
    }
    glRotatef(20 * seconds, 0.3f, 1, 0.1f);
    glColor3f(1, 1, 1);
    glCallList(knot);
    label(0, -0.93f, "One sphere map, tinted by glColor");
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Sphere mapping"); }
