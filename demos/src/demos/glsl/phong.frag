// The fixed function's equation for two directional lights, worked out at each pixel.
varying vec3 normal;

void main() {
    vec3 unit = normalize(normal);
    vec3 color = gl_LightModel.ambient.rgb * gl_Color.rgb;
    for (int index = 0; index < 2; index++) {
        float facing = dot(unit, normalize(gl_LightSource[index].position.xyz));
        if (facing > 0.0) {
            float mirroring = max(dot(unit, normalize(gl_LightSource[index].halfVector.xyz)), 0.0);
            color += facing * gl_LightSource[index].diffuse.rgb * gl_Color.rgb;
            color += pow(mirroring, gl_FrontMaterial.shininess) * gl_FrontLightProduct[index].specular.rgb;
        }
    }
    gl_FragColor = vec4(color, 1.0);
}
