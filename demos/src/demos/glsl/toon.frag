// Three tones and a highlight.
varying vec3 normal;

// A step one pixel wide, as multisampling smooths only the edges of triangles.
float above(float threshold, float value) {
    return clamp((value - threshold) / max(fwidth(value), 1e-5) + 0.5, 0.0, 1.0);
}

void main() {
    vec3 unit = normalize(normal);
    float facing = dot(unit, normalize(gl_LightSource[0].position.xyz));
    float mirroring = dot(unit, normalize(gl_LightSource[0].halfVector.xyz));
    vec3 tone = mix(vec3(0.42, 0.34, 0.75), vec3(0.76, 0.68, 0.85), above(0.15, facing));
    tone = mix(tone, vec3(1.0, 1.1, 1.0), above(0.62, facing));
    gl_FragColor = vec4(mix(gl_Color.rgb * tone, vec3(1.0, 0.96, 0.88), above(0.975, mirroring)), 1.0);
}
