// The fixed fragment stage: texture environments (section 3.8.13), the colour sum (3.9) and fog (3.10).

// The functions of GL_COMBINE, named as in Combine. Every other environment mode is put in their terms.
vec4 Replace(vec4 a) { return a; }
vec4 Modulate(vec4 a, vec4 b) { return a * b; }
vec4 Add(vec4 a, vec4 b) { return a + b; }
vec4 AddSigned(vec4 a, vec4 b) { return a + b - 0.5; }
vec4 Subtract(vec4 a, vec4 b) { return a - b; }
vec4 Interpolate(vec4 a, vec4 b, vec4 c) { return mix(b, a, c); }
vec4 Dot3Rgb(vec4 a, vec4 b) { return vec4(4.0 * dot(a.rgb - 0.5, b.rgb - 0.5)); }
vec4 ModulateAdd(vec4 a, vec4 b, vec4 c) { return a * c + b; }
vec4 ModulateSignedAdd(vec4 a, vec4 b, vec4 c) { return a * c + b - 0.5; }
vec4 ModulateSubtract(vec4 a, vec4 b, vec4 c) { return a * c - b; }
vec4 Add(vec4 a, vec4 b, vec4 c, vec4 d) { return a * b + c * d; }
vec4 AddSigned(vec4 a, vec4 b, vec4 c, vec4 d) { return a * b + c * d - 0.5; }

// Their operands, named as in CombineOperand.
vec4 SrcColor(vec4 source) { return source; }
vec4 OneMinusSrcColor(vec4 source) { return 1.0 - source; }
vec4 SrcAlpha(vec4 source) { return source.aaaa; }
vec4 OneMinusSrcAlpha(vec4 source) { return 1.0 - source.aaaa; }

#ifdef FOG
// How much of a colour shows through fog, named as in FogMode.
float Linear(float depth) { return (glc_ff_fog.x - depth) * glc_ff_fog.y; }
float Exp(float depth) { return exp(-glc_ff_fog.x * depth); }
float Exp2(float depth) { return exp(-(glc_ff_fog.x * depth) * (glc_ff_fog.x * depth)); }
#endif

void glc_fragment() {
    vec4 color = glc_Color;
    SAMPLE_EACH_TEXTURE
    APPLY_EACH_ENVIRONMENT
#if COLOR_SUM
    color.rgb = glc_ff_clamped(color.rgb + glc_SecondaryColor.rgb);
#endif
#ifdef FOG
    color.rgb = mix(glc_ff_fog_color.rgb, color.rgb, clamp(FOG(glc_FogFragCoord), 0.0, 1.0));
#endif
    glc_FragData[0] = color;
}
