// A pass over a rectangle: it fetches a value for each pixel, and writes something of it.

uniform vec4 numbers[5];
#define FIRST_PIXEL numbers[0].xy
#define FIRST_TEXEL numbers[0].zw
#define TEXELS_PER_PIXEL numbers[1].xy
#define KEPT numbers[1].z
#define BITS int(numbers[1].w)
#define LOWEST_TEXEL numbers[2].xy
#define HIGHEST_TEXEL numbers[2].zw
#define SCALE numbers[3]
#define BIAS numbers[4]

#if FETCH_FLOAT_BITS
uniform highp usampler2D source;
vec4 texel(vec2 at) { return uintBitsToFloat(texelFetch(source, ivec2(at), 0)); }
#else
uniform sampler2D source;
vec4 texel(vec2 at) {
    vec4 value = texelFetch(source, ivec2(clamp(at, LOWEST_TEXEL, HIGHEST_TEXEL)), 0);
    return IS_DECODED != 0 ? glc_ff_encode(value) : value;
}
#endif
#if WRITE_ACCUMULATED
uniform highp usampler2D previous;
#endif

vec4 bytes(uint bits) { return vec4(uvec4(bits) >> uvec4(0u, 8u, 16u, 24u) & 255u) / 255.0; }

void main() {
    vec2 at = FIRST_TEXEL + (gl_FragCoord.xy - FIRST_PIXEL) * TEXELS_PER_PIXEL;
    vec4 value = vec4(0.0);
#if FETCH_SUM
    vec2 first = floor(at - 0.5 * TEXELS_PER_PIXEL + 0.5), last = min(first + TEXELS_PER_PIXEL - 1.0, HIGHEST_TEXEL);
    uint sum = 0u;
    for (float y = first.y; y <= last.y; y++)
        for (float x = first.x; x <= last.x; x++) sum += uint(texel(vec2(x, y)).r * 255.0 + 0.5);
    value = bytes(sum);
#elif FETCH_NEAREST || FETCH_LINEAR || FETCH_FLOAT_BITS
    if (any(lessThan(at, LOWEST_TEXEL)) || any(greaterThanEqual(at, HIGHEST_TEXEL + 1.0))) discard;
#if FETCH_LINEAR
    // Not every format can be filtered by the driver.
    vec2 low = floor(at - 0.5), weight = at - 0.5 - low;
    value = mix(mix(texel(low), texel(low + vec2(1.0, 0.0)), weight.x),
                mix(texel(low + vec2(0.0, 1.0)), texel(low + 1.0), weight.x), weight.y);
#else
    value = texel(at);
#endif
#endif

#if WRITE_DEPTH
    gl_FragDepth = value.r;
#elif WRITE_BYTES
    value = bytes(floatBitsToUint(value.r));
#elif WRITE_WHERE_BITS
    if ((int(value.r * 255.0 + 0.5) & BITS) != BITS) discard;
#else
    value = value * SCALE + BIAS;
#endif
#if WRITE_ACCUMULATED
    // What has never been written need not be a number.
    if (KEPT != 0.0) value += KEPT * uintBitsToFloat(texelFetch(previous, ivec2(gl_FragCoord.xy), 0));
    WRITE_COLORS(floatBitsToUint(value))
#else
    WRITE_COLORS(value)
#endif
}
