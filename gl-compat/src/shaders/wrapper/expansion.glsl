// Wide, smooth and stippled lines (section 3.4) and polygon modes (3.5.4), with no geometry shader.
//
// Each element (see geometry/elements.rs) is a line or a triangle, and each of its few invocations runs the vertex
// stage for all its corners. An invocation then works out where it is as a mix of those, and mixes their outputs alike.
// One that is sure to lie on a corner shades only that ONE_CORNER, and takes no more than positions from the others.

// What glc_ff_expand() leaves for main().
bool glc_ff_is_visible = true, glc_ff_is_front = true;
vec4 glc_ff_position;

uvec2 glc_ff_element(int n) {
    uvec4 pair = glc_ff_elements[n >> 1];
    return (n & 1) == 0 ? pair.xy : pair.zw;
}
ivec3 glc_ff_corners(uvec2 element) { return ivec3(element.x & 0xffffu, element.x >> 16, element.y & 0xfffu); }
int glc_ff_part(uvec2 element) { return int(element.y >> 12 & 15u); }
vec3 glc_ff_corner(int n) { return vec3(equal(ivec3(n), ivec3(0, 1, 2))); }

void glc_ff_shade(int slot) {
    LOAD_ATTRIBUTES
    glc_vertex();
    CLAMP_COLORS
    KEEP_OUTPUTS
}

#if ONE_CORNER
vec4 glc_ff_place(int slot) {
    LOAD_ATTRIBUTES
    return GLC_CLIP_POSITION;
}
#endif

#if QUADS
// In pixels from the viewport's centre, so that the numbers stay small.
vec2 glc_ff_window(vec4 clip) { return clip.xy / clip.w * glc_ff_viewport.xy; }

// How much of a line, from its end `near`, is outside the view volume.
float glc_ff_outside(vec4 near, vec4 far) {
    vec3 shares = vec3(0.0);
    for (float side = -1.0; side < 2.0; side += 2.0) {
        vec3 here = near.w + side * near.xyz, there = far.w + side * far.xyz;
        vec3 crossing = mix(here / (here - there), vec3(1.0), lessThan(there, vec3(0.0)));
        shares = max(shares, mix(vec3(0.0), crossing, lessThan(here, vec3(0.0))));
    }
    return max(max(shares.x, shares.y), shares.z * DEPTH_CLIPS);
}

// Cuts a line down to the view volume, and gives the shares that went at each end. Each end is measured from itself, so
// that a line has the same depths in either direction, and a level one stays exactly level.
vec2 glc_ff_clip(inout vec4 from, inout vec4 to) {
    vec2 lost = vec2(glc_ff_outside(from, to), glc_ff_outside(to, from));
    vec4 travel = to - from;
    from += lost.x * travel;
    to -= lost.y * travel;
    return lost;
}

float glc_ff_length(vec2 travel) {
#if RECTANGLES
    return length(travel);
#else
    return max(abs(travel.x), abs(travel.y));
#endif
}

#if SUMMED_STIPPLE
// How much of the stipple pattern an element takes up. Its twin on the CPU is Ruler::pixels.
float glc_ff_pixels_along(uvec2 element) {
    int edge = glc_ff_part(element);
    ivec3 corners = glc_ff_corners(element);
    glc_ff_shade(corners[edge % 3]);
    vec4 from = gl_Position;
    glc_ff_shade(corners[(edge + 1) % 3]);
    vec4 to = gl_Position;
    vec2 lost = glc_ff_clip(from, to);
    return edge < 3 && lost.x + lost.y < 1.0 ? ceil(glc_ff_length(glc_ff_window(to) - glc_ff_window(from)) - 1e-3) : 0.0;
}
#endif

// How far an aliased line's end must move along `forward` to reach the edge of the last pixel that the diamond-exit
// rule leaves before it.
float glc_ff_to_pixel_edge(vec2 end, vec2 forward) {
    vec2 from_centre = fract(round((end + glc_ff_viewport.zw) * 256.0) / 256.0) - 0.5;
    float ahead = dot(from_centre, forward);
    bool has_left = ahead > 0.0 && abs(from_centre.x) + abs(from_centre.y) >= 0.5;
    return (has_left ? 0.5 : -0.5) - ahead;
}

// Places corner `n` of the quad around the line from `first` to `last`, and says how far along the line that is.
float glc_ff_widen(vec4 first, vec4 last, int n, float counter) {
    vec2 lost = glc_ff_clip(first, last), place;
    vec2 start = glc_ff_window(first), travel = glc_ff_window(last) - start;
    float extent = glc_ff_length(travel), width = glc_ff_line.x;
    glc_ff_is_visible = glc_ff_is_visible && lost.x + lost.y < 1.0 && extent > 0.0;
    vec2 along = travel / extent;
    float end = float(n >> 1), side = n == 1 || n == 2 ? 0.5 : -0.5;
#if RECTANGLES
    // A smooth line fades over the half pixel around it.
    float margin = float(SMOOTH_LINES), share = end;
    vec2 forward = along, origin = start;
    place = start + travel * end + along * (end - 0.5) * margin + vec2(-along.y, along.x) * side * (width + margin);
#else
    vec2 forward = abs(travel.x) >= abs(travel.y) ? vec2(sign(travel.x), 0.0) : vec2(0.0, sign(travel.y));
    vec2 reach = vec2(glc_ff_to_pixel_edge(start, forward), extent + glc_ff_to_pixel_edge(start + travel, forward));
    vec2 origin = start + along * reach.x;
    place = start + along * mix(reach.x, reach.y, end) + vec2(-forward.y, forward.x) * side * floor(width + 0.5);
    // The ends have moved, so their values are extrapolated: with perspective, unless that would pass the horizon.
    float share = clamp(mix(reach.x, reach.y, end) / extent, -64.0, 64.0), divisor = mix(last.w, first.w, share);
    share = divisor > 0.5 * min(first.w, last.w) ? share * first.w / divisor : end;
#endif
#if SMOOTH_LINES || STIPPLED_LINES
    glc_v_line = vec4(origin + glc_ff_viewport.zw, forward);
    glc_v_extent = vec2(extent, counter);
#endif
    glc_ff_position = (n < 2 ? first : last) + (share - end) * (last - first);
    glc_ff_position.xy = place / glc_ff_viewport.xy * glc_ff_position.w;
    return mix(lost.x, 1.0 - lost.y, share);
}
#endif

#if CUTS
// The ends of the cut that a plane makes through a triangle whose corners are at these distances from it.
void glc_ff_cut(vec3 distances, int number, out vec3 leaves, out vec3 enters) {
    bvec3 inside = greaterThanEqual(distances, vec3(0.0));
    glc_ff_is_visible = glc_ff_is_visible && any(inside) && !all(inside);
    leaves = enters = vec3(0.0);
    for (int here = 0; here < 3; here++) {
        int next = (here + 1) % 3;
        vec3 crossing = mix(glc_ff_corner(here), glc_ff_corner(next), distances[here] / (distances[here] - distances[next]));
        if (inside[here] && !inside[next]) leaves = crossing;
        if (!inside[here] && inside[next]) {
            enters = crossing;
#if POINTS
            glc_ff_is_visible = glc_ff_is_visible && (number == 0 || (number & 2 << here) != 0);
#endif
        }
    }
}
#endif

// Leaves the stage's outputs as they are at this invocation's place. Gives the clip plane that it lies on, if any.
int glc_ff_expand() {
    int index = gl_VertexID / VERTICES_EACH, n = gl_VertexID % VERTICES_EACH;
    uvec2 element = glc_ff_element(index);
    ivec3 corners = glc_ff_corners(element);
    int part = glc_ff_part(element), number = int(element.y >> 16);
#if SUMMED_STIPPLE
    float counter = 0.0;
    for (int earlier = max(index - number, 0); earlier < index; earlier++) {
        counter += glc_ff_pixels_along(glc_ff_element(earlier));
    }
#else
    float counter = float(number);
#endif

#if ONE_CORNER
    mat3x4 clip = mat3x4(glc_ff_place(corners[0]), glc_ff_place(corners[1]), glc_ff_place(corners[2]));
#else
    // The provoking corner comes last, so that flat colours need no mixing.
    SHADE_EACH_CORNER
    mat3x4 clip = POSITIONS;
#endif
    vec3 from = glc_ff_corner(part), to = glc_ff_corner((part + 1) % 3);
#if CUTS
    if (part >= 3) glc_ff_cut(glc_ff_clip_planes[part - 3] * CLIP_VERTICES, number, from, to);
#endif
#if POLYGONS
    // Unlike the area in the window, this has the right sign also for a triangle that passes behind the eye.
    mat3 sides = mat3(cross(clip[1].xyw, clip[2].xyw), cross(clip[2].xyw, clip[0].xyw), cross(clip[0].xyw, clip[1].xyw));
    float area = dot(clip[0].xyw, cross(clip[1].xyw - clip[0].xyw, clip[2].xyw - clip[0].xyw));
    glc_ff_is_front = area > 0.0 == glc_ff_outline.w > 0.0;
    glc_ff_is_visible = glc_ff_is_visible && (glc_ff_is_front ? FRONT_SHOWS : BACK_SHOWS);
#endif

#if QUADS
    vec3 weights = mix(from, to, glc_ff_widen(clip * from, clip * to, n, counter));
#elif POINTS
    vec3 weights = number == 0 ? from : to;
#elif VERTICES_EACH == 2
    vec3 weights = n == 0 ? from : to;
#else
    vec3 weights = glc_ff_corner(n);
#endif
#if ONE_CORNER
    glc_ff_shade(int(dot(weights, vec3(corners))));
#else
    MIX_OUTPUTS
#endif
#if !QUADS
    glc_ff_position = gl_Position;
#endif
#if OFFSET
    vec2 slopes = abs((sides * vec3(clip[0].z, clip[1].z, clip[2].z)).xy / area / glc_ff_viewport.xy);
    float slope = area == 0.0 ? 0.0 : max(slopes.x, slopes.y);
    glc_ff_position.z += (slope * glc_ff_outline.x + glc_ff_outline.y) * glc_ff_outline.z * glc_ff_position.w;
#endif
#if QUADS || OFFSET
    // Neither moving an end nor the offset may get anything clipped.
    if (DEPTH_CLIPS > 0.0 && (QUADS == 1 || abs(gl_Position.z) <= gl_Position.w)) {
        glc_ff_position.z = clamp(glc_ff_position.z, -glc_ff_position.w, glc_ff_position.w);
    }
#endif
    return part - 3;
}
