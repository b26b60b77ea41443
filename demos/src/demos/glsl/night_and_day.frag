uniform sampler2D day;
uniform sampler2D night;
varying vec3 position;
varying vec3 normal;

void main() {
    vec3 up = normalize(normal);
    vec3 sun = normalize(gl_LightSource[0].position.xyz);
    vec3 eye = normalize(-position);
    float height = dot(up, sun);

    vec4 ground = texture2D(day, gl_TexCoord[0].st);
    vec3 sunlight = mix(vec3(0.85, 0.5, 0.35), vec3(1.1), smoothstep(0.0, 0.5, height));
    float glint = ground.a * pow(max(dot(up, normalize(sun + eye)), 0.0), 70.0);
    vec3 lit = sunlight * (ground.rgb + 0.45 * glint);
    vec3 color = mix(texture2D(night, gl_TexCoord[0].st).rgb, lit, smoothstep(-0.12, 0.25, height));

    // The air shows where the eye looks through most of it.
    float air = pow(1.0 - max(dot(up, eye), 0.0), 3.0) * (0.2 + smoothstep(-0.3, 0.5, height));
    gl_FragColor = vec4(color + air * vec3(0.25, 0.5, 1.0), 1.0);
}
