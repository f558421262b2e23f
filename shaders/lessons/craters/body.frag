#version 410 core
// Lesson 7: a normal map.
//
// Light cares only which way a surface faces. So a picture of normals can carve craters into a smooth ball: its red,
// green and blue say how far each normal leans east, north and up. Look at the outline: it is still a circle.
//
// Vantage does not know the last three uniforms, so they are yours, and the panel has a control for each. What is in
// their comments tells it how.

in vec2 uv;
in vec3 point, east, north, up;

uniform sampler2D dayMap;
uniform vec4 bodyColor;
uniform vec3 lightInEye;

uniform sampler2D normalMap; // crater-normals.jpg
uniform float depth = 1.6;   // -3 to 3. Under 0, craters become domes
uniform float dusting = 1.0; // 0 to 1

out vec4 fragColor;

const vec3 DUST = vec3(0.66, 0.36, 0.2);
const float AMBIENT = 0.01;
const float GAMMA = 2.2;

void main() {
    vec3 lean = 2.0 * texture(normalMap, uv).rgb - 1.0; // a picture holds 0 to 1, and a direction -1 to 1
    lean.xy *= depth;
    vec3 n = normalize(lean.x * east + lean.y * north + lean.z * up);

    vec3 toLight = normalize(lightInEye - point);
    float day = smoothstep(-0.1, 0.05, dot(up, toLight)); // at night the ball itself is in the way
    float diffuse = max(dot(n, toLight), 0.0) * day;

    vec3 map = pow(mix(bodyColor.rgb, texture(dayMap, uv).rgb, bodyColor.a), vec3(GAMMA));
    vec3 albedo = mix(map, DUST, dusting);
    fragColor = vec4(pow(albedo * (AMBIENT + diffuse), vec3(1.0 / GAMMA)), 1.0);
}
