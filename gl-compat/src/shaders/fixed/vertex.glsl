// The fixed vertex stage (sections 2.11 to 2.14). Its twin on the CPU is geometry/shading.rs.

#if MANY_TRANSFORMS
#define TRANSFORM (int(NORMAL.w) % TAG_RADIX)
#else
#define TRANSFORM 0
#endif
#if MANY_MATERIALS
#define MATERIAL (int(NORMAL.w) / TAG_RADIX)
#else
#define MATERIAL FIRST_MATERIAL
#endif

vec4 eye;
vec3 normal;

mat4 object_matrix(int at) {
    return mat4(glc_ff_objects[at], glc_ff_objects[at + 1], glc_ff_objects[at + 2], glc_ff_objects[at + 3]);
}

#include "lighting.glsl"

#if TEXTURE_STATE
// The five ways to generate a coordinate, named as in TexGenMode.
float ObjectLinear(int unit, int coord) { return dot(glc_ff_coords[unit].planes[coord], POSITION); }
float EyeLinear(int unit, int coord) { return dot(glc_ff_coords[unit].planes[coord], eye); }
float NormalMap(int unit, int coord) { return normal[coord]; }
float ReflectionMap(int unit, int coord) { return reflect(direction(eye.xyz), normal)[coord]; }
float SphereMap(int unit, int coord) {
    return direction(reflect(direction(eye.xyz), normal) + vec3(0.0, 0.0, 1.0))[coord] * 0.5 + 0.5;
}
#endif

void glc_vertex() {
    int transform = TRANSFORM;
    gl_Position = glc_transform(object_matrix(transform), POSITION);
#if USES_EYE
    eye = object_matrix(transform + 7) * POSITION;
    glc_ClipVertex = eye;
#endif
#if USES_NORMAL
    normal = mat3(object_matrix(transform + 4)) * NORMAL.xyz;
#if NORMALIZE
    normal = direction(normal);
#endif
#endif

#if LIGHTING
    front = side_from(MATERIAL, FRONT_TRACKED);
#if TWO_SIDE
    back = side_from(MATERIAL + 4, BACK_TRACKED);
#endif
    ADD_EACH_LIGHT
    lit_colors(front, glc_FrontColor, glc_FrontSecondaryColor);
#if TWO_SIDE
    lit_colors(back, glc_BackColor, glc_BackSecondaryColor);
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
