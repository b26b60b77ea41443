#version 120
#define SQUARE(x) ((x) * (x))
#if defined(GL_ARB_draw_buffers) && __VERSION__ > 110
const int LIGHTS = int(min(2.0, float(gl_MaxLights)));
#endif
const float weights[] = float[](0.25, SQUARE(0.5), length(mat2(2) * vec2(3, 4)));
attribute mat2x3 frame;
uniform vec2 offset = vec2(1, 2).yx;
invariant centroid varying vec3 tangent;
vec4 eye = gl_ModelViewMatrix * gl_Vertex;

void shine(const in gl_LightSourceParameters light, vec3 normal, inout vec4 sum) {
    sum += light.diffuse * max(dot(normal, normalize(light.position.xyz - eye.xyz)), 0);
}

void main() {
    vec4 sum = gl_FrontLightModelProduct.sceneColor;
    for (int i = 0; i < LIGHTS; ++i) {
        if (weights[i] == 0.0) continue;
        shine(gl_LightSource[i], gl_NormalMatrix * gl_Normal, sum);
    }
    gl_FrontColor = gl_BackColor = sum;
    gl_TexCoord[1] = gl_TextureMatrix[1] * gl_MultiTexCoord1;
    tangent = frame * offset;
    gl_ClipVertex = eye;
    gl_Position = ftransform();
}
