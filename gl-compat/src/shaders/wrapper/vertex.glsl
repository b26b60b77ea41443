// Runs any vertex stage, and hands what it wrote to the rasteriser.

void main() {
    glc_vertex();
    WRITE_VARYINGS
    WRITE_CLIP_DISTANCES
#if POINTS
#if STAGE_SIZES_POINTS
    float size = clamp(glc_PointSize, glc_ff_point.y, glc_ff_point.z);
#else
    float size = clamp(glc_ff_point.x, glc_ff_point.y, glc_ff_point.z);
#endif
#if FADING_POINTS
    // Below the threshold a multisampled point keeps its size and loses alpha (section 3.3).
    glc_v_point = min(size / glc_ff_point.w, 1.0);
    size = max(size, glc_ff_point.w);
#endif
#if SMOOTH_POINTS
    glc_v_point = size / 2.0;
#elif WHOLE_POINTS
    // A half rounds down, as in Mesa.
    size = max(ceil(size - 0.5), 1.0);
#endif
    gl_PointSize = size;
#endif
}
