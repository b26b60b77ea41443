// Reads the base level of a texture whose filters are nearest.

// What to add to a fragment's place to find its texel, then the layer or the face.
uniform ivec3 origin;

#if CUBE
uniform samplerCube image;
vec4 texel(ivec2 place) {
    // Table 3.19, backwards.
    vec2 at = (2.0 * vec2(place) + 1.0) / vec2(textureSize(image, 0)) - 1.0;
    float side = (origin.z & 1) == 0 ? 1.0 : -1.0;
    vec3 across_x = vec3(side, -at.y, -side * at.x), across_y = vec3(at.x, side, side * at.y);
    return textureLod(image, origin.z < 2 ? across_x : origin.z < 4 ? across_y : vec3(side * at.x, -at.y, side), 0.0);
}
#elif VOLUME
uniform sampler3D image;
vec4 texel(ivec2 place) { return texelFetch(image, ivec3(place, origin.z), 0); }
#elif LAYERS
uniform highp sampler2DArray image;
vec4 texel(ivec2 place) { return texelFetch(image, ivec3(place, origin.z), 0); }
#elif LINE
uniform sampler1D image;
vec4 texel(ivec2 place) { return texelFetch(image, place.x, 0); }
#elif RECTANGLE
uniform sampler2DRect image;
vec4 texel(ivec2 place) { return texelFetch(image, place); }
#else
uniform sampler2D image;
vec4 texel(ivec2 place) { return texelFetch(image, place, 0); }
#endif

#ifdef LIGHT
// The sRGB curve, each way (section 3.8.15).
vec4 to_light(vec4 color) {
    vec3 curve = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
    return vec4(mix(curve, color.rgb / 12.92, lessThan(color.rgb, vec3(0.04045))), color.a);
}
vec4 from_light(vec4 light) {
    vec3 curve = 1.055 * pow(max(light.rgb, 1e-6), vec3(1.0 / 2.4)) - 0.055;
    return vec4(mix(curve, light.rgb * 12.92, lessThan(light.rgb, vec3(0.0031308))), light.a);
}
#define texel(place) to_light(texel(place))
#endif

#if BITS
out uvec4 result;
#elif !DEPTH
out vec4 result;
#endif

void main() {
#if HALVES
#if LINE
    ivec2 size = ivec2(textureSize(image, 0), 1);
#else
    ivec2 size = textureSize(image, 0).xy;
#endif
    vec2 center = max(gl_FragCoord.xy * vec2(size) / vec2(max(size / 2, 1)) - 0.5, 0.0), share = fract(center);
    ivec2 low = ivec2(center), high = min(low + 1, size - 1);
    vec4 below = mix(texel(low), texel(ivec2(high.x, low.y)), share.x);
    vec4 value = mix(below, mix(texel(ivec2(low.x, high.y)), texel(high), share.x), share.y);
#else
    vec4 value = texel(ivec2(gl_FragCoord.xy) + origin.xy);
#endif
#if BITS
    result = floatBitsToUint(value);
#elif DEPTH
    gl_FragDepth = value.r;
#elif defined(LIGHT)
    result = from_light(value);
#else
    result = value;
#endif
}
