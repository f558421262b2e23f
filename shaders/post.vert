#version 410 core
// Covers the picture with a square, for a post.frag of your own.
layout(location = 0) in vec2 position; // from -1 to 1

out vec2 uv; // from 0 to 1, starting at the bottom left corner

void main() {
    uv = 0.5 + 0.5 * position;
    gl_Position = vec4(position, 0.0, 1.0);
}
