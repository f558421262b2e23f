#version 410 core
// Orbits, axes and constellations: each piece is a thin rectangle, already laid out in the picture.
layout(location = 0) in vec3 position; // x, y and w in clip coordinates
layout(location = 1) in vec3 shape;    // pixels from the line's middle; half its width; its depth, from 0 to 1
layout(location = 2) in vec4 color;

noperspective out vec2 across;
out float depthShare;
flat out vec4 ink;

void main() {
    gl_Position = vec4(position.xy, 0.0, position.z);
    across = shape.xy;
    depthShare = shape.z;
    ink = color;
}
