/* Spot lights on coarse shapes. Lighting at the vertices loses their cones and highlights; `--enhance` finds them. */
#include "demo.h"

static Texel tiles(float s, float t) {
    float to_joint = fminf(0.5f - fabsf(s - 0.5f), 0.5f - fabsf(t - 0.5f));
    return (Texel){mix((Vector){0.25f, 0.25f, 0.3f}, (Vector){1, 1, 1}, ramp(0.01f, 0.05f, to_joint)), 1};
}

static void prepare(void) {
    static const float colors[2][4] = {{1, 0.75f, 0.4f, 1}, {0.35f, 0.6f, 1, 1}}, white[] = {1, 1, 1, 1};
    make_texture(tiles);
    for (int i = 0; i < 2; i++) {
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, colors[i]);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, white);
        glLightf(GL_LIGHT0 + i, GL_SPOT_CUTOFF, 24);
        glLightf(GL_LIGHT0 + i, GL_SPOT_EXPONENT, 3);
    }
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (float[]){0.25f, 0.25f, 0.3f, 1});
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glMaterialf(GL_FRONT, GL_SHININESS, 90);
}

static void draw_floor(void) {
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){0, 0, 0, 1});
    glColor3f(1, 1, 1);
    glNormal3f(0, 1, 0);
    glEnable(GL_TEXTURE_2D);
    for (int z = -24; z < 6; z += 2) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 18; corner++) {
            float x = corner / 2 * 2 - 8, depth = z + corner % 2 * 2;
            glTexCoord2f(x, depth);
            glVertex3f(x, 0, depth);
        }
        glEnd();
    }
    glDisable(GL_TEXTURE_2D);
}

static void draw_ball(float x, float z, Vector color) {
    GLUquadric *quadric = gluNewQuadric();
    glColor3f(color.x, color.y, color.z);
    glPushMatrix();
    glTranslatef(x, 0.8f, z);
    glRotatef(90, 1, 0, 0);
    gluSphere(quadric, 0.8f, 16, 10);
    glPopMatrix();
    gluDeleteQuadric(quadric);
}

static void draw(float seconds) {
    gluLookAt(0, 2.8, 8.5, 0, 0.6, 0, 0, 1, 0);
    for (int i = 0; i < 2; i++) {
        float side = 2 * i - 1;
        glLightfv(GL_LIGHT0 + i, GL_POSITION, (float[]){2.5f * side, 4.5f, 3, 1});
        glLightfv(GL_LIGHT0 + i, GL_SPOT_DIRECTION, (float[]){(0.5f * sinf(0.5f * seconds) - 1.2f) * side, -4.5f, -3});
    }
    draw_floor();
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){1, 1, 1, 1});
    draw_ball(-1.4f, 0.3f, (Vector){0.9f, 0.25f, 0.2f});
    draw_ball(1.4f, 0.3f, (Vector){0.4f, 0.8f, 0.7f});
}

int main(int argc, char **argv) { return run_demo(argc, argv, "Spot lights"); }
