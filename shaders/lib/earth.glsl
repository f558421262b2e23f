// Clouds, city lights and the glint of water. Any body can have them: each is a grey map.
#include "surface.glsl"

uniform sampler2D cloudMap, nightMap, waterMap;

const float CLOUD_HEIGHT = 0.003; // in radii; higher than real clouds, so that their shadows can be seen

float cloudCover(Surface surface) {
    return hasClouds ? aloft * smoothstep(0.05, 0.95, readMap(cloudMap, mapDetail.z, surface, vec2(0.0)).r) : 0.0;
}

// The cloud that lies toward the Sun from here darkens the ground.
float cloudShadow(Surface surface) {
    vec3 p = surface.point, toSun = surface.toLight;
    float mu = dot(p, toSun), across = max(dot(p.xz, p.xz), 0.01);
    vec2 shift = vec2((p.z * toSun.x - p.x * toSun.z) / (2.0 * across), (mu * p.y - toSun.y) * inversesqrt(across));
    return 1.0 - 0.7 * aloft * readMap(cloudMap, mapDetail.z, surface, shift * (CLOUD_HEIGHT / PI / max(mu, 0.25))).r;
}

vec3 underClouds(Surface surface, vec3 albedo, float cloud) {
    return mix(hasCloudShadows ? albedo * cloudShadow(surface) : albedo, vec3(0.95), cloud);
}

// Only where the Sun is well down.
vec3 cityLights(Surface surface, float cloud) {
    if (!hasCityLights)
        return vec3(0.0);
    float map = readMap(nightMap, mapDetail.y, surface, vec2(0.0)).r;
    float dark = clamp(-12.0 * dot(surface.normal, surface.toLight) - 0.3, 0.0, 1.0);
    return vec3(1.7, 1.05, 0.45) * map * (0.12 + map) * dark * aloft * (1.0 - 0.75 * cloud);
}

// From the ground, a coast that the map blurs counts as land.
float waterCover(Surface surface) {
    if (!hasWater)
        return 0.0;
    float map = readMap(waterMap, mapDetail.w, surface, vec2(0.0)).r, shore = mix(0.95, 0.15, aloft);
    return clamp((map - shore) / (0.98 - shore), 0.0, 1.0);
}

// The Sun in waves of all slopes, and from low down the sky as well.
vec3 waterGlint(Surface surface, vec3 bump, vec3 sunlight, vec3 skylight) {
    if (!hasWater)
        return vec3(0.0);
    vec3 halfway = normalize(surface.toEye + surface.toLight);
    float slope = 1.0 - dot(halfway, bump), grazing = 1.0 - dot(halfway, surface.toEye), g2 = grazing * grazing;
    float spread = 1.0 / (1.0 + slope * (hasGround ? mix(260.0, 45.0, aloft) : 45.0));
    float lit = clamp(8.0 * dot(surface.normal, surface.toLight) + 0.1, 0.0, 1.0);
    vec3 glint = sunlight * (spread * spread * spread * lit * (0.3 + 9.0 * g2 * g2 * grazing));
    float low = 1.0 - clamp(dot(bump, surface.toEye), 0.0, 1.0);
    return hasGround ? glint + skylight * vec3(0.7, 0.9, 1.0) * (1.0 - aloft) * (0.06 + low * low * low * low * low) : glint;
}
