// Light is summed in linear colour. These cheap curves stay within 2% of sRGB above the deepest shadows.

vec3 toLinear(vec3 color) {
    return color * color * (0.75 + 0.25 * color);
}

// Rolls off the highlights, then encodes for the screen.
vec3 toDisplay(vec3 light) {
    vec3 root = sqrt(max(light, 0.0) * inversesqrt(1.0 + light * light));
    return root * (1.13 - 0.13 * root);
}

// Under half a step of noise, which breaks up banding and leaves black black.
vec3 dither(vec3 color) {
    return color + (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) * (0.98 / 255.0);
}
