// The fixed vertex stage (sections 2.11 to 2.14). Its twin on the CPU is geometry/shading.rs.

#define TAG (int(NORMAL.w) - 1)
#if MANY_TRANSFORMS
#define TRANSFORM (TAG & ((1 << TAG_BITS) - 1))
#else
#define TRANSFORM 0
#endif
#if MANY_MATERIALS
#define MATERIAL (FIRST_MATERIAL + (TAG >> TAG_BITS))
#else
#define MATERIAL FIRST_MATERIAL
#endif

vec4 eye;
vec3 normal;

mat4 object_matrix(int at) {
    return mat4(glc_ff_objects[at], glc_ff_objects[at + 1], glc_ff_objects[at + 2], glc_ff_objects[at + 3]);
}

#if USES_NORMAL
#include "lighting.glsl"
#endif

#if TEXTURE_STATE
// The five ways to generate a coordinate, named as in TexGenMode.
float ObjectLinear(int unit, int coord) { return dot(glc_ff_coords[unit].planes[coord], POSITION); }
float EyeLinear(int unit, int coord) { return dot(glc_ff_coords[unit].planes[coord], eye); }
float NormalMap(int unit, int coord) { return normal[coord]; }
float ReflectionMap(int unit, int coord) { return reflect(direction(eye.xyz), normal)[coord]; }
float SphereMap(int unit, int coord) { return direction(reflect(direction(eye.xyz), normal) + vec3(0, 0, 1))[coord] * 0.5 + 0.5; }
#endif

#define GLC_CLIP_POSITION glc_transform(object_matrix(TRANSFORM), POSITION)

void glc_vertex() {
    gl_Position = GLC_CLIP_POSITION;
#if USES_EYE
    eye = object_matrix(TRANSFORM + 7) * POSITION;
    glc_ClipVertex = eye;
#endif
#if USES_NORMAL
    normal = mat3(object_matrix(TRANSFORM + 4)) * NORMAL.xyz;
#if NORMALIZE
    normal = direction(normal);
#endif
#endif

#if LIGHTING
    int material = MATERIAL;
    front = FRONT_MATERIAL;
#if TWO_SIDE
    back = BACK_MATERIAL;
#endif
    start_lighting();
    ADD_EACH_LIGHT
    lit_colors(front, front_diffuse, front_specular, glc_FrontColor, glc_FrontSecondaryColor);
#if TWO_SIDE
    lit_colors(back, back_diffuse, back_specular, glc_BackColor, glc_BackSecondaryColor);
#endif
#else
    glc_FrontColor = COLOR;
    glc_FrontSecondaryColor = SECONDARY_COLOR;
#endif

    glc_FogFragCoord = FOG_COORD;

#if POINT_ATTENUATION
    float falloff = dot(glc_ff_point_attenuation.xyz, vec3(1.0, abs(eye.z), eye.z * eye.z));
    glc_PointSize = glc_ff_point.x * inversesqrt(falloff);
#endif

    MAKE_EACH_TEX_COORD
}
