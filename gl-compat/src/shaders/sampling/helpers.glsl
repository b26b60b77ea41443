// What the look-ups share. `how` is a companion, and coordinates run from 0 to 1 on three axes whatever the target.

vec4 glc_swizzled(vec4 texel, mat4 how) {
    ivec4 from = (ivec4(how[0].w) >> ivec4(0, 3, 6, 9) & 7) ^ ivec4(0, 1, 2, 3);
    bvec4 odd = bvec4(from & 1);
    vec4 own = mix(mix(texel.rrrr, texel.gggg, odd), mix(texel.bbbb, texel.aaaa, odd), bvec4(from & 2));
    return mix(own, vec4(odd), bvec4(from & 4));
}

// The level of detail, from the texels that one pixel's step covers in each direction (section 3.8.8).
float glc_detail(vec3 dx, vec3 dy) {
    return 0.5 * log2(max(max(dot(dx, dx), dot(dy, dy)), 1e-20));
}

// The larger of the two levels to sample, the share of the smaller, and whether texels are mixed.
vec3 glc_levels(float detail, mat4 how) {
    detail = clamp(detail + how[3].x, how[3].y, how[3].z);
    if (detail <= 0.0) return vec3(0.0, 0.0, how[1].y);
    if (how[1].z == 2.0) return vec3(floor(detail), fract(detail), how[1].x);
    return vec3(how[1].z * (ceil(detail + 0.5) - 1.0), 0.0, how[1].x);
}

vec3 glc_level_size(vec3 size, float level) {
    return vec3(max(ivec3(size) >> int(level), 1));
}

// The share of a sample that comes from the image and not from the border.
float glc_inside(vec3 at, vec3 size, vec3 levels, mat4 how) {
    bvec3 clamps = equal(how[0].xyz, vec3(2.0)), ignores = lessThan(how[0].xyz, vec3(2.0));
    vec3 margin = min(at, 1.0 - at);
    margin = mix(margin, max(margin, 0.0), clamps);
    vec3 nearest = mix(step(0.0, at) - step(1.0, at), vec3(1.0), clamps);
    vec3 larger = clamp(margin * glc_level_size(size, levels.x) + 0.5, 0.0, 1.0);
    vec3 smaller = clamp(margin * glc_level_size(size, levels.x + 1.0) + 0.5, 0.0, 1.0);
    larger = mix(levels.z == 0.0 ? nearest : larger, vec3(1.0), ignores);
    smaller = mix(levels.z == 0.0 ? nearest : smaller, vec3(1.0), ignores);
    return mix(larger.x * larger.y * larger.z, smaller.x * smaller.y * smaller.z, levels.y);
}

float glc_compared_with_border(float reference, mat4 how) {
    float excess = reference - how[2].x;
    return excess < 0.0 ? how[2].y : excess == 0.0 ? how[2].z : how[2].w;
}
