#version 410 core
// Lesson 3: the map.
//
// Each vertex knows its place in a flat picture of the body: its texture coordinates.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord; // (0, 0) is the map's top left corner, and (1, 1) its bottom right

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;

out vec2 uv;

void main() {
    gl_Position = projectionMatrix * viewMatrix * modelMatrix * vec4(position, 1.0);
    // Try: uv = texCoord * vec2(2.0, 1.0); for two of every continent.
    uv = texCoord;
}
