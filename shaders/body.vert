#version 410 core
// Places one vertex of a body's sphere mesh. Save this file and the picture changes.
layout(location = 0) in vec3 vertexPosition; // on the unit sphere
layout(location = 1) in vec2 texCoord;
layout(location = 2) in vec3 vertexNormal;

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform mat3 normalMatrix;

// For a fragment shader of your own. The shipped one finds these for itself, exactly, in each pixel.
out vec2 uv;
out vec3 normal; // in eye coordinates

void main() {
    vec3 position = vertexPosition; // in model coordinates. Try: position.y *= 0.6;
    gl_Position = projectionMatrix * viewMatrix * modelMatrix * vec4(position, 1.0);
    uv = texCoord;
    normal = normalMatrix * vertexNormal;
}
