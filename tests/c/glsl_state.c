/* The built-in uniforms of GLSL. Each program sums a few, so that there are fewer to compile. */
#include "program_state.h"

static const char *const VALUES[] = {
    "gl_ModelViewMatrix[1] + gl_ProjectionMatrix[3] + gl_ModelViewProjectionMatrix[0] + gl_TextureMatrix[1][2]",
    "gl_ModelViewMatrixInverse[1] + gl_ProjectionMatrixInverse[2] + gl_ModelViewProjectionMatrixInverse[0]",
    "gl_ModelViewMatrixTranspose[1] + gl_TextureMatrixTranspose[1][0] + gl_TextureMatrixInverse[1][2]",
    "gl_ModelViewMatrixInverseTranspose[0] + gl_ModelViewProjectionMatrixInverseTranspose[1]",
    "vec4(gl_NormalMatrix[1], 0) + vec4(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 0) + "
    "gl_ClipPlane[3]",
    "vec4(gl_Point.size, gl_Point.sizeMin, gl_Point.sizeMax, gl_Point.fadeThresholdSize)",
    "vec4(gl_Point.distanceConstantAttenuation, gl_Point.distanceLinearAttenuation, "
    "gl_Point.distanceQuadraticAttenuation, 0)",
    "gl_FrontMaterial.emission + gl_FrontMaterial.ambient - gl_FrontMaterial.diffuse + gl_BackMaterial.specular",
    "gl_LightSource[2].ambient + gl_LightSource[2].diffuse - gl_LightSource[2].specular + gl_LightSource[2].position",
    "vec4(gl_LightSource[2].spotExponent, gl_LightSource[2].spotCutoff, gl_LightSource[2].spotCosCutoff, "
    "gl_BackMaterial.shininess)",
    "vec4(gl_LightSource[2].constantAttenuation, gl_LightSource[2].linearAttenuation, "
    "gl_LightSource[2].quadraticAttenuation, 0)",
    "vec4(normalize(gl_LightSource[2].spotDirection) + gl_LightSource[2].halfVector.xyz, 0) + gl_LightModel.ambient",
    "gl_FrontLightModelProduct.sceneColor - gl_BackLightModelProduct.sceneColor",
    "vec4(gl_FrontLightProduct[2].ambient.rgb + gl_FrontLightProduct[2].diffuse.rgb + "
    "gl_BackLightProduct[2].specular.rgb, 0)",
    "gl_TextureEnvColor[1] + gl_EyePlaneS[1] + gl_EyePlaneQ[1] - gl_ObjectPlaneT[1] - gl_ObjectPlaneR[1]",
    "gl_Fog.color + vec4(gl_Fog.density, gl_Fog.start, gl_Fog.end - 3., gl_Fog.scale)",
    "gl_LightSource[int(gl_Vertex.w) + 1].diffuse",
};

int main(void) {
    open_window();
    for (int i = 0; i < COUNT(VALUES); i++) {
        char source[400];
        snprintf(source, sizeof source, "void main() { gl_Position = gl_Vertex; gl_FrontColor = .3 + .25 * (%s); }",
                 VALUES[i]);
        glUseProgram(build_program(source, NULL));
        print_twice(VALUES[i]);
    }
    glUseProgram(build_program("void main() { gl_Position = gl_Vertex; }",
                               "void main() { gl_FragColor = gl_FrontMaterial.diffuse * gl_Fog.color; }"));
    print_twice("in a fragment shader");
    glEnable(GL_COLOR_MATERIAL);
    for (int i = 0; i < 2; i++) color_number(i), glRectf(-1, -1, 1, 1), print_pixel("colour material", 4, 4);
}
