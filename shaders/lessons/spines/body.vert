#version 410 core
// Lesson 9: a geometry shader. This stage leaves the matrices to that one.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 vertexNormal;

out vec3 cornerPosition, cornerNormal; // in model coordinates
out vec2 cornerUv;

void main() {
    cornerPosition = position;
    cornerNormal = vertexNormal;
    cornerUv = texCoord;
}
