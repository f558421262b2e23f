#version 410 core
// Lesson 1: a flat colour.
//
// A vertex shader runs once for each vertex of the mesh. Its one duty is to set gl_Position.

// An attribute: it differs from vertex to vertex. Every body is the same sphere of radius 1.
layout(location = 0) in vec3 position;

// Uniforms: the same for all of one body's vertices. Press I to see their numbers.
uniform mat4 modelMatrix;      // scales the sphere, turns it, and moves it to its place
uniform mat4 viewMatrix;       // turns the world so that the eye looks along -z
uniform mat4 projectionMatrix; // maps what the eye sees to a cube, once OpenGL has divided by w

void main() {
    // Read it from right to left. A point has w = 1, which lets a matrix move it.
    gl_Position = projectionMatrix * viewMatrix * modelMatrix * vec4(position, 1.0);
}
