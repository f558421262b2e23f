// How scattered light is shared among directions. `cosine` is of the angle between the ray and the Sun. Both are
// multiplied by pi, to be on the scale where sunlit white ground is 1.
uniform vec3 airMieForward;

// Rayleigh's, for the gas.
float gasPhase(float cosine) {
    return 3.0 / 16.0 * (1.0 + cosine * cosine);
}

// Henyey and Greenstein's, for haze.
vec3 hazePhase(float cosine) {
    vec3 g = airMieForward, root = inversesqrt(1.0 + g * g - 2.0 * g * cosine);
    return 0.25 * (1.0 - g * g) * root * root * root;
}
