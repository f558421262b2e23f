#version 410 core
#include "lib/features.glsl"
#include "lib/glare.glsl"
#include "lib/dither.glsl"

in vec2 offset;

uniform vec3 glareColor;

out vec4 fragColor;

void main() {
    vec3 light = isCorona ? corona(offset) : vec3(glare(offset));
    fragColor = vec4(dither(light * glareColor), 1.0);
}
