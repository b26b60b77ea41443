// Runs any fragment stage, between the rasterisation and the tests that core GL dropped.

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

#if BITMAP
    if (pixel.r == 0.0) discard;
#endif
#if STIPPLE
    ivec2 cell = ivec2(gl_FragCoord.xy) & 31;
    if ((glc_ff_stipple[cell.y >> 2][cell.y & 3] << cell.x & 0x80000000u) == 0u) discard;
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
    vec2 inside = clamp(glc_v_raster.zw - abs(glc_v_raster.xy), 0.0, 1.0);
    coverage = inside.x * inside.y;
#endif

#ifdef ALPHA_TEST
    // Both sides are compared as the colour buffer would store them (section 4.1.4).
    float alpha = floor(clamp(glc_FragData[0].a * coverage, 0.0, 1.0) * glc_ff_alpha_test.y + 0.5);
    if (!(ALPHA_TEST(alpha, glc_ff_alpha_test.x))) discard;
#endif
    WRITE_COLORS
}
