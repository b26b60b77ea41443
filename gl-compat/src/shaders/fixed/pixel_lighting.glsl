// The lighting equation for each pixel. The vertex stage hands on what it would have evaluated it with.

vec4 eye;
vec3 normal;

#include "lighting.glsl"

void glc_fragment() {
    eye = vec4(glc_v_eye, 1.0);
    // Mixing shortens normals. They keep the length that the program gave them, which scales the light.
    normal = direction(glc_v_normal.xyz) * glc_v_normal.w;
    // Whichever side shows is lit as the front.
    CHOOSE_SIDE
    start_lighting();
    ADD_EACH_LIGHT
    lit_colors(front, front_diffuse, front_specular, glc_Color, glc_SecondaryColor);
#if CLAMPS
    glc_Color = clamp(glc_Color, 0.0, 1.0);
    glc_SecondaryColor = clamp(glc_SecondaryColor, 0.0, 1.0);
#endif
    glc_ff_after_lighting();
}
