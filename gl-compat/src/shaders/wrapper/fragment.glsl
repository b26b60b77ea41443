// Runs any fragment stage, between the rasterisation and the tests that core GL dropped.

#if STIPPLED_LINES
// The bit of the stipple pattern for the pixel that lies this far along the line.
float glc_ff_dash(float along) {
    float pixel = glc_v_extent.y + floor(clamp(along, 0.0, ceil(glc_v_extent.x - 1e-3) - 0.5));
    return float(int(glc_ff_line.z) >> (int(pixel) / int(glc_ff_line.y) & 15) & 1);
}
#endif

void main() {
    READ_VARYINGS
#if PIXELS
    vec4 pixel = texelFetch(glc_ff_pixels, ivec2(min(glc_v_raster.xy, glc_v_raster.zw)), 0);
#endif
#if PIXEL_COLORS
    glc_Color = pixel;
#endif
#if PIXEL_DEPTHS
    gl_FragDepth = pixel.r;
#endif

    glc_fragment();
    DISCARD_CLIPPED

#if BITMAP
    if (pixel.r == 0.0) discard;
#endif
#if STIPPLE
    ivec2 cell = ivec2(gl_FragCoord.xy) & 31;
    if ((glc_ff_stipple[cell.y >> 2][cell.y & 3] << cell.x & 0x80000000u) == 0u) discard;
#endif

#if SMOOTH_LINES || STIPPLED_LINES
    // In pixels along the line from its start, and across it.
    vec2 on_line = (gl_FragCoord.xy - glc_v_line.xy) * mat2(glc_v_line.zw, -glc_v_line.w, glc_v_line.z);
#endif
    float coverage = 1.0;
#if SMOOTH_POINTS
    // As in Mesa, only pixels whose centres are in the circle are drawn. One on its edge is half covered.
    float pixels_inside = glc_v_point * (1.0 - length(2.0 * gl_PointCoord - 1.0));
    if (pixels_inside < 0.0) discard;
    coverage = min(pixels_inside + 0.5, 1.0);
#elif FADING_POINTS
    coverage = glc_v_point * glc_v_point;
#elif SMOOTH_LINES
    // As in Mesa, a line shorter than a pixel is never brighter than it is long.
    float reach = glc_v_extent.x / 2.0 + 0.5;
    float along = min(reach, glc_v_extent.x) * (1.0 - abs(on_line.x + 0.5 - reach) / reach);
    coverage = clamp(along, 0.0, 1.0) * clamp(glc_ff_line.x / 2.0 + 0.5 - abs(on_line.y), 0.0, 1.0);
#if STIPPLED_LINES
    // The ends of each dash fade too.
    float dash = mix(glc_ff_dash(on_line.x - 0.5), glc_ff_dash(on_line.x + 0.5), fract(on_line.x + 0.5));
    if (dash == 0.0) discard;
    coverage *= dash;
#endif
#elif STIPPLED_LINES
    if (glc_ff_dash(on_line.x) == 0.0) discard;
#endif

#ifdef ALPHA_TEST
    // Both sides are compared as the colour buffer would store them (section 4.1.4).
    float alpha = floor(glc_ff_clamped(glc_FragData[0].a * coverage) * glc_ff_alpha_test.y + 0.5);
    if (!(ALPHA_TEST(alpha, glc_ff_alpha_test.x))) discard;
#endif
    WRITE_COLORS
}
