#version 410 core
// Lesson 11: a post effect, which is in post.frag. This stage is that of lesson 5.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 vertexNormal;

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;

out vec2 uv;
out vec3 normal, point; // in eye coordinates

void main() {
    vec4 inEye = viewMatrix * modelMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * inEye;
    uv = texCoord;
    normal = normalMatrix * vertexNormal;
    point = inEye.xyz;
}
