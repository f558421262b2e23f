#version 410 core
// The first of the ground's two passes. It draws the patches' triangles, and notes only what each pixel sees; body.frag
// then shades each pixel once. While the eye stands still, this pass is not run again.
uniform mat4 projectionMatrix;

layout(location = 0) in vec3 position; // eye coordinates, in metres
layout(location = 1) in vec3 place;    // within the patch's great-grandparent, from 0 to 1; and the least level to use
layout(location = 2) in vec4 slots;    // in the atlas: of the patch, its parent, and so on

out vec3 inAncestor;
flat out vec4 ancestorSlots;

void main() {
    gl_Position = projectionMatrix * vec4(position, 1.0);
    inAncestor = place;
    ancestorSlots = slots;
}
