#version 410 core
// Lesson 4: Lambert's law.
//
// Light that comes in at a slant is spread over more ground. So a matt surface is as bright as the cosine of the angle
// between its normal and the light. That is why there are seasons.

in vec2 uv;
in vec3 normal, point;

uniform sampler2D dayMap;
uniform vec4 bodyColor;
uniform vec3 lightInEye; // where the Sun is. The Sun itself is lit from the eye

out vec4 fragColor;

const float AMBIENT = 0.04; // stands in for all other light. Try: 0.0
const float GAMMA = 2.2;    // maps and screens hold light to the power 1 / GAMMA. Try: 1.0

void main() {
    vec3 albedo = pow(mix(bodyColor.rgb, texture(dayMap, uv).rgb, bodyColor.a), vec3(GAMMA));
    vec3 n = normalize(normal);
    vec3 toLight = normalize(lightInEye - point);

    // The dot product of two unit vectors is that cosine. At night it is negative, and there is no negative light.
    float diffuse = max(dot(n, toLight), 0.0);

    vec3 light = albedo * (AMBIENT + diffuse);
    fragColor = vec4(pow(light, vec3(1.0 / GAMMA)), 1.0);
}
