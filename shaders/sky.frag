#version 410 core
in vec2 uv;
in float strength;

uniform sampler2D skyMap;

out vec4 fragColor;

const float GREYNESS = 0.55; // by eye: at night the eye sees little colour

void main() {
    vec3 color = textureLod(skyMap, uv, 0.0).rgb;
    fragColor = vec4(mix(color, vec3(color.g), GREYNESS) * strength, 1.0);
}
