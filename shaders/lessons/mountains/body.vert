#version 410 core
// Lesson 10: tessellation. This stage only hands on the corners of a coarse mesh.

layout(location = 0) in vec3 position;

out vec3 corner;

void main() {
    corner = position;
}
