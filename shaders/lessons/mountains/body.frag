#version 410 core
// Lesson 10: tessellation. This stage colours the ground by its height, and lights it as in lesson 5.

in vec3 normal, point;
in float elevation;

uniform vec3 lightInEye;

uniform float snowLine = 0.36; // 0 to 0.8

out vec4 fragColor;

const vec3 DEEP = vec3(0.004, 0.03, 0.16), SHALLOW = vec3(0.03, 0.36, 0.46), SAND = vec3(0.75, 0.62, 0.33);
const vec3 FOREST = vec3(0.06, 0.22, 0.035), ROCK = vec3(0.26, 0.18, 0.12), SNOW = vec3(0.95);
const float AMBIENT = 0.03;
const float GAMMA = 2.2;

void main() {
    float isLand = smoothstep(-0.004, 0.004, elevation);
    vec3 albedo = mix(DEEP, SHALLOW, exp(12.0 * min(elevation, 0.0)));
    albedo = mix(albedo, SAND, isLand);
    albedo = mix(albedo, FOREST, smoothstep(0.01, 0.05, elevation));
    albedo = mix(albedo, ROCK, smoothstep(0.12, 0.28, elevation));
    albedo = mix(albedo, SNOW, smoothstep(snowLine, snowLine + 0.04, elevation));

    vec3 n = normalize(normal);
    vec3 toLight = normalize(lightInEye - point);
    float diffuse = max(dot(n, toLight), 0.0);
    float glint = pow(max(dot(reflect(-toLight, n), normalize(-point)), 0.0), 40.0) * (1.0 - isLand) * diffuse;
    fragColor = vec4(pow(albedo * (AMBIENT + diffuse) + 0.4 * glint, vec3(1.0 / GAMMA)), 1.0);
}
