#version 410 core
// Lesson 2: normals as colour.
//
// A vertex shader can hand values on to the fragment shader: each `out` here meets the `in` of the same name there.

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 vertexNormal; // the unit vector that points straight out of the surface

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
// Normals need a matrix of their own: squash a ball, and its normals lean the other way from its points. This is the
// inverse transpose of the rotating and scaling part of viewMatrix * modelMatrix.
uniform mat3 normalMatrix;

out vec3 normal; // in eye coordinates: x to the right, y up, z toward you

void main() {
    gl_Position = projectionMatrix * viewMatrix * modelMatrix * vec4(position, 1.0);
    // Try: normal = vertexNormal; and the colours turn with the body.
    normal = normalMatrix * vertexNormal;
}
