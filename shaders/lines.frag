#version 410 core
#include "lib/depth.glsl"

noperspective in vec2 across;
in float depthShare;
flat in vec4 ink;

out vec4 fragColor;

void main() {
    float coverage = clamp(0.5 + across.y - abs(across.x), 0.0, 1.0);
    fragColor = vec4(ink.rgb, ink.a * coverage);
    gl_FragDepth = windowDepth(depthShare);
}
