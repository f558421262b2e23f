#version 410 core
in vec2 uv;
in float strength;

uniform sampler2D skyMap;

out vec4 fragColor;

void main() {
    vec3 color = textureLod(skyMap, uv, 0.0).rgb;
    // At night the eye sees little colour.
    fragColor = vec4(mix(color, vec3(color.g), 0.55) * strength, 1.0);
}
