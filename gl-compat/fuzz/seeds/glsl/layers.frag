#version 120
#extension GL_ARB_shader_texture_lod : enable
struct Layer { sampler2D image; vec2 scale; };
uniform Layer layers[2];
uniform sampler2DShadow maps[2];
invariant centroid varying vec3 tangent;

vec4 fetch(Layer layer) { return texture2DLod(layer.image, gl_TexCoord[1].st * layer.scale, 1); }
void darken(sampler2DShadow map, inout vec4 color) { color *= shadow2DProj(map, gl_TexCoord[1]); }

void main(void) {
    vec4 color = gl_FrontFacing ? gl_Color : vec4(tangent, 1e-1);
    int i = 0;
    do {
        color += fetch(layers[i]);
        darken(maps[i++], color);
    } while (i < layers.length() ^^ false);
    if (all(lessThan(color.rgb, vec3(0x1)))) discard; /* too dark */
    gl_FragData[1] = mix(gl_Fog.color, color, exp(-gl_Fog.density * gl_FogFragCoord));
}
