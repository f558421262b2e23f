#version 410 core
// Lesson 2: normals as colour.
//
// A shader cannot print. To see a value, paint it.

in vec3 normal; // blended from the three corners of the triangle

out vec4 fragColor;

void main() {
    // A blend of unit vectors is a little short, so make it 1 long again.
    vec3 n = normalize(normal);
    // Each part runs from -1 to 1, and a colour from 0 to 1. Red faces right, green up, and blue you.
    fragColor = vec4(0.5 + 0.5 * n, 1.0);
}
