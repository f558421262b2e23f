#version 410 core
// A star, or a body too small to be a disc, as a point whose light follows its magnitude.
#include "lib/frame.glsl"
#include "lib/veil.glsl"

layout(location = 0) in vec3 direction;
layout(location = 1) in vec3 color;
layout(location = 2) in vec2 brightness; // magnitude, opacity

uniform float starLimit;  // the faintest magnitude that shows
uniform float pixelScale; // larger pictures get larger stars

flat out vec3 peak;   // on the display's scale; may be over 1
flat out vec2 spread; // the point's width in units of the blur, squared; and the strength of its halo

void main() {
    vec3 inEye = lifted(mat3(viewMatrix) * (mat3(modelMatrix) * direction));
    gl_Position = projectionMatrix * vec4(inEye, 1.0);

    // The display's values go as the square root of light, so five magnitudes are a factor of ten here. Past white,
    // a star can only grow.
    vec3 clear = veil(inEye), tint = sqrt(clear * clear.r * color);
    float excess = min(starLimit - brightness.x, 11.5);
    float strength = 0.22 * exp2(0.664 * excess) * smoothstep(-0.3, 0.7, excess) * brightness.y;
    float swell = pow(max(1.9 * strength * tint.g, 1.0), 0.3);
    float blur = 0.68 * pixelScale * swell, halo = clamp(0.04 * (strength * tint.g - 0.6), 0.0, 0.18);
    gl_PointSize = blur * (4.6 + 50.0 * halo);
    peak = tint * strength / swell;
    spread = vec2(gl_PointSize * gl_PointSize / (blur * blur), halo / max(peak.g, 1e-3));
}
