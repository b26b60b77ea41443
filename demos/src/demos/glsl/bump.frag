// Blinn's bump mapping on the unit sphere, in object space.
uniform sampler2D colors;
uniform sampler2D heights;
uniform float depth;
uniform vec2 reach;
uniform vec3 light;
uniform vec4 ambient;

const float PI = 3.14159265;

float rise(vec2 uv, vec2 offset) {
    vec3 difference = texture2D(heights, uv + offset).rgb - texture2D(heights, uv - offset).rgb;
    return dot(difference, vec3(depth / 3.0));
}

void main() {
    vec2 uv = gl_TexCoord[0].st;
    float longitude = (uv.x - 0.5) * 2.0 * PI;
    float ring = max(sin(uv.y * PI), 0.01);
    vec3 up = vec3(ring * sin(longitude), -cos(uv.y * PI), ring * cos(longitude));
    vec3 east = vec3(cos(longitude), 0.0, -sin(longitude));

    vec2 run = 2.0 * reach * vec2(2.0 * PI * ring, PI);
    vec2 slope = vec2(rise(uv, vec2(reach.x, 0.0)), rise(uv, vec2(0.0, reach.y))) / run;
    vec3 bumped = normalize(up - slope.x * east - slope.y * cross(up, east));
    gl_FragColor = texture2D(colors, uv) * min(ambient + max(dot(bumped, light), 0.0), 1.0);
}
