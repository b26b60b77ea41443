// Runs any vertex stage, and hands what it wrote to the rasteriser.

#if GEOMETRY
void main() { glc_vertex(); }
void glc_emit() {
    const int cut_plane = -1;
#elif EXPANDS
void main() {
    int cut_plane = glc_ff_expand();
#else
void main() {
    const int cut_plane = -1;
    glc_vertex();
#endif
    WRITE_VARYINGS
    WRITE_CLIP_DISTANCES
#if EXPANDS
    gl_Position = glc_ff_is_visible ? glc_ff_position : vec4(2.0, 2.0, 2.0, 1.0);
#endif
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
    // As in Mesa, a smaller one is drawn at this size, where it is sure to reach the centre of a pixel.
    size = max(size, 2.0);
    glc_v_point = size / 2.0;
#elif WHOLE_POINTS
    // A half rounds down, as in Mesa.
    size = max(ceil(size - 0.5), 1.0);
    // An odd point is centred on its pixel, and an even one on the nearest corner (section 3.3). Core GL draws both as
    // sprites, which leaves a tie to the driver. The 1/512 keeps rounding from taking a whole coordinate below itself.
    vec2 pixel = (gl_Position.xy / gl_Position.w + 1.0) * glc_ff_viewport.xy + 1.0 / 512.0;
    pixel = mod(size, 2.0) > 0.5 ? floor(pixel) + 0.5 : floor(pixel + 0.5);
    if (all(lessThanEqual(abs(gl_Position.xy), vec2(gl_Position.w * 1.000001)))) {
        gl_Position.xy = (pixel / glc_ff_viewport.xy - 1.0) * gl_Position.w;
    }
#endif
    gl_PointSize = size;
#endif
#if GEOMETRY
    EmitVertex();
#endif
#if FLIPS_DEPTH
    gl_Position.z = -gl_Position.z;
#endif
}
