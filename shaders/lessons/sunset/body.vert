#version 410 core
// Lesson 12: a small atmosphere. The mesh is blown up to the top of the air, and body.frag finds the ground inside it.

layout(location = 0) in vec3 position;

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform vec3 lightInEye;

uniform float airTop = 1.08; // 1.01 to 1.25, in radii

out vec3 entry;          // where this line of sight enters the air. All are in model coordinates
flat out vec3 eye, toSun;

void main() {
    mat4 toEye = viewMatrix * modelMatrix;
    entry = position * airTop;
    gl_Position = projectionMatrix * toEye * vec4(entry, 1.0);

    mat4 toModel = inverse(toEye);
    eye = toModel[3].xyz;
    toSun = normalize((toModel * vec4(lightInEye, 1.0)).xyz);
}
