// What the air round the eye does to things beyond it. Directions are in eye coordinates.
#include "column.glsl"

uniform vec3 veilUp;
uniform vec3 veilHeights;  // of gas, haze and ozone, in radii
uniform vec4 veilRayleigh; // optical depths of the gas, and in a of the haze; 0 with no air
uniform vec3 veilOzone;
uniform float veilHeight;  // of the eye
uniform float veilLift;    // the strength of refraction

// Dims and reddens. The eye makes up for part of it, as it does for a low Sun.
vec3 veil(vec3 direction) {
    vec3 column = airColumn(veilHeights, veilHeight, dot(normalize(direction), veilUp));
    vec3 depth = veilRayleigh.rgb * column.x + veilRayleigh.a * column.y + veilOzone * column.z;
    return exp(-0.7 * (depth - 0.55 * depth.r));
}

// Refraction, by Saemundsson's formula.
vec3 lifted(vec3 direction) {
    float mu = dot(direction, veilUp);
    vec3 upward = veilUp - mu * direction;
    float altitude = max(degrees(atan(mu, length(upward))), -1.9);
    float lift = radians((1.02 / tan(radians(altitude + 10.3 / (altitude + 5.11))) + 0.0019279) / 60.0);
    return direction + upward * (veilLift * lift / max(length(upward), 1e-3));
}
