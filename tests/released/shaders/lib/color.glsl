// Light is summed in linear colour. Polynomials stand in for the sRGB curve, whose powers are slow without a GPU.

vec3 toLinear(vec3 color) {
    return color * color * (0.75 + 0.25 * color);
}

// Encodes for the screen and rolls off the highlights: 1 comes out at 0.86, and 4 at white.
vec3 toDisplay(vec3 light) {
    vec3 r = sqrt(clamp(light, 0.0, 4.0)), r2 = r * r;
    return r * ((1.07913 + 0.26633 * r) + r2 * (-0.79230 + 0.35575 * r - 0.04929 * r2));
}

// Dims the brightest sky as a whole, so that a sunset stays orange where toDisplay alone would bleach it.
vec3 keepHue(vec3 light) {
    return light * inversesqrt(1.0 + 0.3 * light.r * light.r);
}
