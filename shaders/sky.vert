#version 410 core
// The Milky Way, on a sphere round the eye.
#include "lib/frame.glsl"
#include "lib/extinction.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 texCoord;

uniform float skyBrightness;

out vec2 uv;
out float strength;

uniform vec3 galacticPole, magellanicClouds;
uniform vec2 skyBounds; // where the mesh ends: the sine of galactic latitude, and the cosine from the Clouds

// By eye: the map is at full strength within these, and this bright.
const float BAND_CORE = 0.16;
const float CLOUDS_CORE = 0.975;
const float BRIGHTNESS = 0.62;

void main() {
    vec3 icrs = vec3(-position.x, position.z, position.y);
    vec3 inEye = mat3(viewMatrix) * (mat3(modelMatrix) * icrs);
    gl_Position = projectionMatrix * vec4(inEye, 1.0);

    float band = 1.0 - smoothstep(BAND_CORE, skyBounds.x, abs(dot(icrs, galacticPole)));
    float inside = max(band, smoothstep(skyBounds.y, CLOUDS_CORE, dot(icrs, magellanicClouds)));
    uv = texCoord;
    strength = BRIGHTNESS * inside * skyBrightness * sqrt(exposure) * extinction(inEye).g;
}
