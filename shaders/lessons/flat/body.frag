#version 410 core
// Lesson 1: a flat colour.
//
// OpenGL joins the vertices into triangles (press Z to see them). A fragment shader then runs once for each pixel that
// a triangle covers, and gives its colour.

uniform vec4 bodyColor; // from the system file

out vec4 fragColor; // red, green, blue and opacity, each from 0 to 1

void main() {
    // With one colour all over, a sphere looks like a disc.
    // Try: fragColor = vec4(1.0, 0.5, 0.0, 1.0);
    fragColor = vec4(bodyColor.rgb, 1.0);
}
