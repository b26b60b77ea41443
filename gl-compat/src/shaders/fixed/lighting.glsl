// Unlike normalize(), leaves a zero vector zero.
vec3 direction(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-37));
}

// Unlike pow(), defined for a base of 0: there 0^0 is 1.
float power(float base, float exponent) {
    return pow(max(base, 1e-37), exponent) * float(base > 0.0 || exponent == 0.0);
}

#if LIGHTING
struct Side {
    vec3 emission, ambient, specular;
    vec4 diffuse;
    float shininess;
    // What the lights add up to, before the material's share is taken.
    vec3 ambient_light, diffuse_light, specular_light;
};
Side front, back;

// `tracked` says which of emission, ambient, diffuse and specular follow the vertex's colour.
Side side_from(int at, bvec4 tracked) {
    return Side(
        tracked.x ? COLOR.rgb : glc_ff_objects[at].rgb,
        tracked.y ? COLOR.rgb : glc_ff_objects[at + 1].rgb,
        tracked.w ? COLOR.rgb : glc_ff_objects[at + 3].rgb,
        tracked.z ? COLOR : glc_ff_objects[at + 2],
        glc_ff_objects[at].w,
        glc_ff_scene_ambient.rgb, vec3(0.0), vec3(0.0));
}

void shine(inout Side side, Light light, float strength, float facing, float alignment) {
    side.ambient_light += strength * light.ambient.rgb;
    side.diffuse_light += strength * max(facing, 0.0) * light.diffuse.rgb;
#if HIGHLIGHTS
    side.specular_light += (facing > 0.0 ? strength * power(alignment, side.shininess) : 0.0) * light.specular.rgb;
#endif
}

void add_light(Light light, bool positional, bool spot) {
    vec3 to_light = light.place.xyz;
    float strength = 1.0;
    if (positional) {
        float reach = distance(to_light, eye.xyz);
        to_light = direction(to_light - eye.xyz);
        strength = 1.0 / dot(light.attenuation.xyz, vec3(1.0, reach, reach * reach));
    }
    if (spot) {
        float along = -dot(to_light, light.spot.xyz);
        strength *= along >= light.spot.w ? power(along, light.attenuation.w) : 0.0;
    }
#if LOCAL_VIEWER
    vec3 halfway = direction(to_light - direction(eye.xyz));
#else
    vec3 halfway = positional ? direction(to_light + vec3(0.0, 0.0, 1.0)) : light.half_vector.xyz;
#endif
    shine(front, light, strength, dot(normal, to_light), dot(normal, halfway));
#if TWO_SIDE
    shine(back, light, strength, -dot(normal, to_light), -dot(normal, halfway));
#endif
}

void lit_colors(Side side, out vec4 primary, out vec4 secondary) {
    vec3 color = side.emission + side.ambient * side.ambient_light + side.diffuse.rgb * side.diffuse_light;
#if HIGHLIGHTS
    vec3 highlights = side.specular * side.specular_light;
#else
    vec3 highlights = vec3(0.0);
#endif
#if SEPARATE_SPECULAR
    primary = vec4(color, side.diffuse.a);
    secondary = vec4(highlights, 0.0);
#else
    primary = vec4(color + highlights, side.diffuse.a);
    secondary = vec4(0.0);
#endif
}
#endif
