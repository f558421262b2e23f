#version 410 core
// Enlarges one level of a comet's map into the next finer one.
in vec2 uv;

uniform sampler2D cometMap;

out vec4 fragColor;

void main() {
    fragColor = textureLod(cometMap, uv, 0.0);
}
