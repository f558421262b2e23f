// How much air a ray crosses on its way out to space, in units of the air straight up from the ground: Chapman's
// function, approximated, for three scale heights at once. Lengths are in radii; mu is the sine of the ray's altitude.
vec3 airColumn(vec3 heights, float height, float mu) {
    float r = 1.0 + height;
    vec3 curve = 8.0 / 3.14159265 * heights; // which makes a level ray cross sqrt(pi r / 2 H), as it should
    vec3 upward = exp(-height / heights) * 2.0 / (abs(mu) + sqrt(mu * mu + curve / r));
    // A ray that starts downward crosses twice the air past its lowest point, less what lies behind.
    float lowest = max(r * sqrt(max(1.0 - mu * mu, 0.0)) - 1.0, 0.0);
    return mu >= 0.0 ? upward : max(4.0 * exp(-lowest / heights) * inversesqrt(curve / (1.0 + lowest)) - upward, 0.0);
}
