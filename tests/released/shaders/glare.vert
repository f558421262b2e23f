#version 410 core
// A square over a Sun, for its glare or its corona.
#include "lib/frame.glsl"

layout(location = 0) in vec2 position;

out vec2 offset;

void main() {
    offset = position;
    gl_Position = projectionMatrix * viewMatrix * modelMatrix * vec4(position, 0.0, 1.0);
}
