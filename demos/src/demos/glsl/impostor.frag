// Moves each pixel of a flat snapshot to the depth that it had, within the unit sphere, when the snapshot was taken.
uniform sampler2D colors;
uniform sampler2D depths;
varying vec3 position;

void main() {
    float nearer = 1.0 - 2.0 * texture2D(depths, gl_TexCoord[0].st).r;
    vec4 clip = gl_ProjectionMatrix * vec4(position.xy, position.z + nearer, 1.0);
    gl_FragDepth = clip.z / clip.w * 0.5 + 0.5;
    gl_FragColor = texture2D(colors, gl_TexCoord[0].st) * gl_Color;
}
