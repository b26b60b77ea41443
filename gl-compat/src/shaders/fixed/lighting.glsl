// Unlike normalize(), leaves a zero vector zero.
vec3 direction(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-37));
}

// Unlike pow(), defined for a base of 0: there 0^0 is 1.
float power(float base, float exponent) {
    return pow(max(base, 1e-37), exponent) * float(base > 0.0 || exponent == 0.0);
}

#if LIGHTING
// The steps of a light are passed no struct and no switch: either would take a driver much longer to compile.

// A side's material. Its shininess is the last of its emission.
struct Side { vec4 emission, ambient, diffuse, specular; };
Side front, back;
// What the lights add up to, before the material's share is taken.
vec3 ambient_light, front_diffuse, front_specular, back_diffuse, back_specular;
// How the light that is being added arrives.
vec3 to_light, halfway;
float strength;

void start_lighting() {
    ambient_light = glc_ff_scene_ambient.rgb;
    front_diffuse = front_specular = back_diffuse = back_specular = vec3(0.0);
}

#if DISTANT_LIGHTS
void arrive_from_afar(int light) {
    to_light = glc_ff_lights[light].place.xyz;
    strength = 1.0;
    halfway = glc_ff_lights[light].half_vector.xyz;
}
#endif

#if POSITIONAL_LIGHTS
void arrive_from_place(int light) {
    to_light = glc_ff_lights[light].place.xyz - eye.xyz;
    float reach = length(to_light);
    to_light = direction(to_light);
    strength = 1.0 / dot(glc_ff_lights[light].attenuation.xyz, vec3(1.0, reach, reach * reach));
    halfway = direction(to_light + vec3(0.0, 0.0, 1.0));
}
#endif

#if SPOTLIGHTS
void narrow_to_spot(int light) {
    float along = -dot(to_light, glc_ff_lights[light].spot.xyz);
    strength *= mix(0.0, power(along, glc_ff_lights[light].attenuation.w), along >= glc_ff_lights[light].spot.w);
}
#endif

void add_light(int light) {
#if LOCAL_VIEWER
    halfway = direction(to_light - direction(eye.xyz));
#endif
    float facing = dot(normal, to_light), alignment = dot(normal, halfway);
    vec3 diffuse = glc_ff_lights[light].diffuse.rgb, specular = glc_ff_lights[light].specular.rgb;
    ambient_light += strength * glc_ff_lights[light].ambient.rgb;
    front_diffuse += strength * max(facing, 0.0) * diffuse;
    front_specular += mix(0.0, strength * power(alignment, front.emission.w), facing > 0.0) * specular;
#if TWO_SIDE
    back_diffuse += strength * max(-facing, 0.0) * diffuse;
    back_specular += mix(0.0, strength * power(-alignment, back.emission.w), facing < 0.0) * specular;
#endif
}

void lit_colors(Side side, vec3 diffuse_light, vec3 specular_light, out vec4 primary, out vec4 secondary) {
    vec3 color = side.emission.rgb + side.ambient.rgb * ambient_light + side.diffuse.rgb * diffuse_light;
#if HIGHLIGHTS
    vec3 highlights = side.specular.rgb * specular_light;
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
