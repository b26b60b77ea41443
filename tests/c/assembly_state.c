/* The state bindings of ARB_vertex_program and ARB_fragment_program. Each program shows the difference of two. */
#include "program_state.h"

static const char *const BOTH_STAGES[][2] = {
    {"state.material.ambient", "state.material.back.diffuse"},
    {"state.material.front.specular", "state.material.emission"},
    {"state.material.back.shininess", "state.light[2].attenuation"},
    {"state.light[2].ambient", "state.light[2].diffuse"},
    {"state.light[2].specular", "state.light[2].position"},
    {"state.light[2].spot.direction", "state.light[2].half"},
    {"state.lightmodel.ambient", "state.lightmodel.back.scenecolor"},
    {"state.lightprod[2].diffuse", "state.lightprod[2].back.specular"},
    {"state.fog.color", "state.fog.params"},
    {"state.matrix.modelview.row[1]", "state.matrix.projection.inverse.row[0]"},
    {"state.matrix.mvp.invtrans.row[2]", "state.matrix.texture[1].transpose.row[3]"},
    {"state.matrix.program[2].row[0]", "program.env[3]"},
    {"program.local[5]", "program.env[0]"},
};
static const char *const VERTEX_STAGE[][2] = {
    {"state.texgen[1].eye.s", "state.texgen[1].object.q"},
    {"state.clip[3].plane", "state.point.size"},
    {"state.point.attenuation", "state.texgen[1].eye.r"},
};

static void print_difference(GLenum target, const char *const pair[2]) {
    char source[400];
    snprintf(source, sizeof source, "%s TEMP t; MOV t, %s; SUB t, t, %s; MAD result.color, t, 0.25, 0.5; END",
             target == GL_VERTEX_PROGRAM_ARB ? "!!ARBvp1.0 MOV result.position, vertex.position;" : "!!ARBfp1.0",
                 pair[0], pair[1]);
    use_assembly(target, source);
    glProgramEnvParameter4fvARB(target, 3, next_values()), glProgramLocalParameter4fvARB(target, 5, next_values());
    print_twice(pair[0]);
}

int main(void) {
    open_window();
    SHOW(use_assembly(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.color, state.light[99].ambient; END"));
    SHOW(glRectf(0, 0, 1, 1));
    SHOW(glProgramEnvParameter4fARB(GL_VERTEX_PROGRAM_ARB, 99999, 0, 0, 0, 0));
    SHOW(glProgramLocalParameter4fARB(GL_LINE, 0, 0, 0, 0, 0));
    for (int i = 0; i < COUNT(BOTH_STAGES); i++) print_difference(GL_VERTEX_PROGRAM_ARB, BOTH_STAGES[i]);
    for (int i = 0; i < COUNT(VERTEX_STAGE); i++) print_difference(GL_VERTEX_PROGRAM_ARB, VERTEX_STAGE[i]);
    print_difference(GL_FRAGMENT_PROGRAM_ARB, (const char *[]){"state.texenv[1].color", "state.depth.range"});
    for (int i = 0; i < COUNT(BOTH_STAGES); i += 4) print_difference(GL_FRAGMENT_PROGRAM_ARB, BOTH_STAGES[i]);
}
