#version 410 core
// Lesson 11: a post effect.
//
// post.frag runs once for each pixel of the finished picture, and may read any other. It knows nothing of planets.
// This one prints the picture as an old comic was printed: in dots of three inks, with lines where the colour changes.

in vec2 uv; // from 0 to 1, starting at the bottom left corner

uniform sampler2D picture;
uniform vec2 resolution;

uniform float dotPixels = 5.0; // 2 to 24
uniform float outline = 0.6;   // 0 to 1
uniform float split = 0.0;     // 0 to 1. Left of this, the picture is as it came

out vec4 fragColor;

const vec3 PAPER = vec3(1.0, 0.96, 0.86), BLACK = vec3(0.05, 0.04, 0.14);
const vec3 SCREEN_DEGREES = vec3(15.0, 75.0, 0.0); // of cyan, magenta and yellow: apart, so that they make no moiré

vec3 colorAt(vec2 pixels) {
    return texture(picture, uv + pixels / resolution).rgb;
}

// 1 inside a dot and 0 outside. The more ink, the larger the dots.
float halftone(float ink, float degrees) {
    float c = cos(radians(degrees)), s = sin(radians(degrees));
    vec2 inCell = fract(mat2(c, s, -s, c) * gl_FragCoord.xy / dotPixels) - 0.5;
    float radius = 0.62 * sqrt(ink) + 0.25 * pow(ink, 6.0); // at the last they must fill the corners too
    return clamp((radius - length(inCell)) * dotPixels + 0.5 * min(10.0 * ink, 1.0), 0.0, 1.0);
}

void main() {
    vec3 color = colorAt(vec2(0.0));

    // Each ink takes one colour out of the paper's light: cyan takes red, magenta green, and yellow blue.
    vec3 ink = clamp(1.0 - 1.35 * pow(color, vec3(0.7)), 0.0, 1.0);
    vec3 taken = vec3(halftone(ink.r, SCREEN_DEGREES.r), halftone(ink.g, SCREEN_DEGREES.g), halftone(ink.b, SCREEN_DEGREES.b));

    // An edge is where the neighbours differ.
    vec3 across = colorAt(vec2(1.0, 0.0)) - colorAt(vec2(-1.0, 0.0));
    vec3 upward = colorAt(vec2(0.0, 1.0)) - colorAt(vec2(0.0, -1.0));
    float edge = outline * smoothstep(0.25, 0.5, length(across) + length(upward));

    vec3 printed = mix(PAPER, BLACK, max(taken, edge));
    fragColor = vec4(uv.x < split ? color : printed, 1.0);
}
