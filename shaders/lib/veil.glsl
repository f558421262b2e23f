// Older names for lib/extinction.glsl.
#include "extinction.glsl"

uniform vec3 veilUp, veilHeights, veilOzone;
uniform vec4 veilRayleigh; // with localMie in a
uniform float veilHeight, veilLift;

vec3 veil(vec3 direction) {
    return extinction(direction);
}

vec3 lifted(vec3 direction) {
    return refracted(direction);
}
