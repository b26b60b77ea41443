// Anisotropic filtering, as trilinear samples in a row along the pixel's longer side. The unit says how many there may be.
vec4 glc_ff_anisotropicUNIT(vec4 p) {
    int most = int(glc_ff_units[UNIT].numbers.w);
    if (most < 2) return glc_ff_sampleUNIT(IMAGE, p);
    vec2 st = p.xy / p.w, dx = dFdx(st), dy = dFdy(st), size = vec2(textureSize(glc_ff_textureUNIT, 0));
    float across = length(dx * size), up = length(dy * size);
    vec2 longer = across > up ? dx : dy, shorter = across > up ? dy : dx;
    int count = clamp(int(max(across, up) / max(min(across, up), 1.0) + 0.75), 1, most);
    vec2 stride = longer / float(count);
    vec4 sum = vec4(0.0);
    for (int n = 0; n < count; n++) {
        sum += glc_ff_tapUNIT(IMAGE, vec4(st + stride * (float(n) + 0.5) - 0.5 * longer, 0.0, 1.0), stride, shorter);
    }
    return sum / float(count);
}
