#version 410 core
// Lesson 7: a normal map. This stage hands on two more directions: east and north along the surface.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 vertexNormal;
layout(location = 3) in vec4 tangent;

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;

out vec2 uv;
out vec3 point, east, north, up; // in eye coordinates

void main() {
    vec4 inEye = viewMatrix * modelMatrix * vec4(position, 1.0);
    gl_Position = projectionMatrix * inEye;
    uv = texCoord;
    point = inEye.xyz;
    up = normalize(normalMatrix * vertexNormal);
    east = normalize(mat3(viewMatrix * modelMatrix) * tangent.xyz);
    north = cross(up, east) * tangent.w;
}
