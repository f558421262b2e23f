#version 410 core
// Haze throws light forward too sharply for the vertices to follow, so that one factor is found in each pixel.
#include "lib/features.glsl"
#include "lib/phase.glsl"
#include "lib/dither.glsl"
#include "lib/color.glsl"

in vec3 ray;
in vec3 gasGlow, hazeGlow;
flat in vec3 toSun;

out vec4 fragColor;

void main() {
    vec3 light = gasGlow + hazeGlow * hazePhase(dot(normalize(ray), toSun));
    fragColor = vec4(dither(isPlainSky ? gasGlow : toDisplay(keepHue(light))), 1.0);
}
