#version 410 core
// Lesson 6: moving vertices.
//
// The mesh in memory never changes: this shader reshapes it anew in every frame. Near waves hide far ones because of
// the depth buffer, which keeps the nearest fragment in each pixel.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 vertexNormal;
layout(location = 3) in vec4 tangent; // along the surface, toward the east

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;
uniform float time; // in days. Space pauses it

out vec2 uv;
out vec3 normal, point;

const float HEIGHT = 0.06;    // in radii. Try: 0.25
const float FREQUENCY = 14.0; // radians of wave to a radius

// Where a point of the sphere goes. Try: return p * vec3(1.0, 0.6, 1.0);
vec3 moved(vec3 p) {
    return p * (1.0 + HEIGHT * sin(FREQUENCY * p.y + 3.0 * time));
}

void main() {
    vec3 here = moved(position);

    // The old normal is wrong now. Take a small step east and one north, and see where they go: the cross product of
    // those two steps is the new normal. Try vertexNormal in its place, and the waves show only in the outline.
    vec3 east = tangent.xyz, north = cross(vertexNormal, east);
    vec3 movedNormal = cross(moved(position + 0.01 * east) - here, moved(position + 0.01 * north) - here);

    vec4 inEye = viewMatrix * modelMatrix * vec4(here, 1.0);
    gl_Position = projectionMatrix * inEye;
    uv = texCoord;
    normal = normalMatrix * normalize(movedNormal);
    point = inEye.xyz;
}
