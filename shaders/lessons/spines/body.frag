#version 410 core
// Lesson 9: a geometry shader. This is Lambert's light again; its inputs now come from body.geom.

in vec2 uv;
in vec3 normal, point;
in vec4 paint;

uniform sampler2D dayMap;
uniform vec4 bodyColor;
uniform vec3 lightInEye;

out vec4 fragColor;

const float AMBIENT = 0.04;
const float GAMMA = 2.2;

void main() {
    vec3 albedo = pow(mix(bodyColor.rgb, texture(dayMap, uv).rgb, bodyColor.a), vec3(GAMMA));
    float diffuse = max(dot(normalize(normal), normalize(lightInEye - point)), 0.0);
    vec3 ground = pow(albedo * (AMBIENT + diffuse), vec3(1.0 / GAMMA));
    fragColor = vec4(mix(ground, paint.rgb, paint.a), 1.0);
}
