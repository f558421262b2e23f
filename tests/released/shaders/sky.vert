#version 410 core
// The Milky Way, on a sphere round the eye.
#include "lib/frame.glsl"
#include "lib/veil.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;

uniform float skyBrightness;

out vec2 uv;
out float strength;

const vec3 GALACTIC_POLE = vec3(-0.8677, -0.1981, 0.4560), MAGELLANIC_CLOUDS = vec3(0.1697, 0.2172, -0.9613);

void main() {
    vec3 icrs = vec3(-position.x, position.z, position.y);
    vec3 inEye = mat3(viewMatrix) * (mat3(modelMatrix) * icrs);
    gl_Position = projectionMatrix * vec4(inEye, 1.0);

    // The mesh ends where this reaches 0.
    float band = 1.0 - smoothstep(0.16, 0.42, abs(dot(icrs, GALACTIC_POLE)));
    float inside = max(band, smoothstep(0.94, 0.975, dot(icrs, MAGELLANIC_CLOUDS)));
    uv = texCoord;
    strength = 0.62 * inside * skyBrightness * sqrt(exposure) * veil(inEye).g;
}
