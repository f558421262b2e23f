#version 410 core
// Lesson 10: tessellation. The control shader says how finely to cut up each triangle. Press Z to see it, and come closer.

layout(vertices = 3) out;

in vec3 corner[];
out vec3 patchCorner[];

uniform mat4 modelMatrix, viewMatrix, projectionMatrix;
uniform vec2 resolution;

uniform float edgePixels = 4.0; // 2 to 40

// Into how many pieces to cut an edge. It depends on the two ends alone, so neighbours agree, and leave no crack.
float pieces(vec3 a, vec3 b) {
    vec4 middle = projectionMatrix * viewMatrix * modelMatrix * vec4(0.5 * (a + b), 1.0);
    float size = length(mat3(modelMatrix) * (a - b));
    float pixels = 0.5 * resolution.y * projectionMatrix[1][1] * size / abs(middle.w);
    return clamp(pixels / edgePixels, 1.0, 20.0);
}

void main() {
    patchCorner[gl_InvocationID] = corner[gl_InvocationID];
    if (gl_InvocationID == 0) {
        vec3 outer = vec3(pieces(corner[1], corner[2]), pieces(corner[2], corner[0]), pieces(corner[0], corner[1]));
        gl_TessLevelOuter[0] = outer[0];
        gl_TessLevelOuter[1] = outer[1];
        gl_TessLevelOuter[2] = outer[2];
        gl_TessLevelInner[0] = (outer[0] + outer[1] + outer[2]) / 3.0;
    }
}
