#version 410 core
// A mark of the swarm is one flat dot.
flat in vec3 color;

out vec4 fragColor;

void main() {
    fragColor = vec4(min(color, 1.0), 1.0);
}
