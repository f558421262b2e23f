#version 410 core
// Lesson 6: moving vertices. This stage is the same as in the lesson before: it neither knows nor cares that they moved.

in vec2 uv;
in vec3 normal, point;

uniform sampler2D dayMap;
uniform vec4 bodyColor;
uniform vec3 lightInEye;

out vec4 fragColor;

const float AMBIENT = 0.04;
const float GAMMA = 2.2;
const float SPECULAR = 0.5;
const float SHININESS = 32.0;

void main() {
    vec3 albedo = pow(mix(bodyColor.rgb, texture(dayMap, uv).rgb, bodyColor.a), vec3(GAMMA));
    vec3 n = normalize(normal);
    vec3 toLight = normalize(lightInEye - point);
    float diffuse = max(dot(n, toLight), 0.0);

    vec3 toEye = normalize(-point);
    vec3 mirrored = reflect(-toLight, n);
    float specular = pow(max(dot(mirrored, toEye), 0.0), SHININESS);
    specular *= smoothstep(0.0, 0.1, diffuse);

    vec3 light = albedo * (AMBIENT + diffuse) + SPECULAR * specular;
    fragColor = vec4(pow(light, vec3(1.0 / GAMMA)), 1.0);
}
