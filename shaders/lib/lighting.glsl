// How ground answers to light.
#include "surface.glsl"

uniform float dust;
uniform float nightLight; // so that a night side can still be made out
uniform vec3 shineDirection;
uniform float shineLight; // from the brightest neighbour: moonlight, or earthshine

// The cosine law for a light of angular radius `size`, part of which is still up after its centre has set.
float softCosine(float cosine, float size) {
    float risen = clamp(cosine + size, 0.0, 2.0 * size);
    return max(cosine, risen * risen / (4.0 * size));
}

// Lambert's law; or for dust Lommel and Seeliger's, by which a full Moon is as bright at its edge as in its middle.
float diffuse(Surface surface, vec3 bump) {
    float size = clamp(lightRadius / length(lightPosition), 0.02, 1.0);
    float lit = softCosine(dot(surface.normal, surface.toLight), size);
    float seen = max(dot(surface.normal, surface.toEye), 0.0) + (hasGround ? 0.25 * (1.0 - aloft) : 0.0);
    float backward = 0.78 + 0.22 * dot(surface.toEye, surface.toLight);
    float light = mix(lit, 1.8 * backward * lit / (lit + seen + 0.01), dust);
    if (hasGround) // relief shows against the level ground's light, most of all when the Sun is low
        light *= min((softCosine(dot(bump, surface.toLight), size) + 0.01) / (lit + 0.01), 3.0);
    return light;
}

vec3 nightShine(Surface surface, vec3 bump) {
    float facing = clamp(dot(bump, shineDirection) * (1.0 + 2.0 * dust), 0.0, 1.0) * step(-0.02, dot(surface.normal, shineDirection));
    float relief = hasGround ? 1.0 + 1.5 * dot(bump - surface.normal, surface.toEye) : 1.0;
    return vec3(0.78, 0.9, 1.15) * (nightLight * relief + shineLight * facing);
}
