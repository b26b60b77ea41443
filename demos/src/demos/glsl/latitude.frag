// Texgen has no mode for latitude and longitude. The texture matrix turns eye space into the world.
uniform sampler2D panorama;
varying vec3 position;
varying vec3 normal;

const float PI = 3.14159265;

void main() {
    vec3 ray = vec3(gl_TextureMatrix[0] * vec4(reflect(position, normalize(normal)), 0.0));
    vec2 angles = vec2(atan(ray.x, ray.z), atan(ray.y, length(ray.xz)));
    gl_FragColor = texture2D(panorama, angles / vec2(2.0 * PI, PI) + 0.5);
}
