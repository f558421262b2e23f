#version 410 core
// Lesson 8: noise. This stage also hands on the model's own position, so that the pattern turns with the body.

layout(location = 0) in vec3 position;
layout(location = 2) in vec3 vertexNormal;

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;

out vec3 onModel;
out vec3 normal, point; // in eye coordinates

void main() {
    vec4 inEye = viewMatrix * modelMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * inEye;
    onModel = position;
    normal = normalMatrix * vertexNormal;
    point = inEye.xyz;
}
