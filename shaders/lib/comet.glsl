// The map of the sky round a comet. It is nearly Mercator's, with the head at a pole: x goes once round the head, and y
// out from it, in ever longer steps. In the comet's axes, z is toward the head and x down the tail.
#include "frame.glsl"

uniform float cometDistance; // from the eye to the head, in au
uniform vec2 cometMapScale;  // y is asinh(tan(angle from the head / 2) / the first) / the second

vec3 mapToDirection(vec2 place) {
    float halfTangent = cometMapScale.x * sinh(place.y * cometMapScale.y), squared = halfTangent * halfTangent;
    float bearing = 2.0 * PI * (place.x - 0.5);
    return vec3(2.0 * halfTangent * vec2(cos(bearing), sin(bearing)), 1.0 - squared) / (1.0 + squared);
}

// For a unit vector.
vec2 directionToMap(vec3 direction) {
    float halfTangent = length(direction.xy) / max(1.0 + direction.z, 1e-6);
    float bearing = direction.y == 0.0 && direction.x == 0.0 ? 0.0 : atan(direction.y, direction.x);
    return vec2(0.5 + bearing / (2.0 * PI), asinh(halfTangent / cometMapScale.x) / cometMapScale.y);
}
