// Clouds, city lights and the glint of water. Any body can have them: each is a grey map.
#include "surface.glsl"

uniform sampler2D cloudMap; // the cover, its slopes east and south, and city lights

struct Cover {
    float cloud;  // the share of the ground that it hides
    float shadow; // the share of sunlight that reaches the ground
    float lights;
};

// The cloud that lies toward the Sun from here, by the slopes. Clouds stand 20 km high, so that their shadows show.
float cloudShadow(Surface surface, vec4 map) {
    vec3 p = surface.point, toSun = surface.toLight;
    float mu = dot(p, toSun);
    vec2 shift = vec2(p.z * toSun.x - p.x * toSun.z, mu * p.y - toSun.y) / (max(mu, 0.3) * max(1.0 - p.y * p.y, 0.3));
    return 1.0 - 0.8 * aloft * clamp(map.r + dot(map.gb - 0.502, shift), 0.0, 1.0);
}

Cover readCover(Surface surface) {
    if (!hasClouds && !hasCityLights)
        return Cover(0.0, 1.0, 0.0);
    vec4 map = readMap(cloudMap, mapDetail.y, surface, vec2(0.0));
    return Cover(hasClouds ? aloft * map.r * map.r * (1.6 - 0.6 * map.r) : 0.0,
                 hasCloudShadows ? cloudShadow(surface, map) : 1.0, hasCityLights ? map.a * aloft : 0.0);
}

// From close by, grain breaks up the blur of the map.
Cover frayed(Cover cover, float grain) {
    float cloud = cover.cloud + 2.2 * cover.cloud * (1.0 - cover.cloud) * grain;
    return Cover(clamp(cloud, 0.0, 1.0), cover.shadow, cover.lights * max(0.85 + 1.3 * grain, 0.0));
}

// Only where the Sun is well down.
vec3 cityLights(Surface surface, Cover cover) {
    float dark = clamp(-12.0 * dot(surface.normal, surface.toLight) - 0.3, 0.0, 1.0);
    return vec3(1.7, 1.05, 0.45) * (cover.lights * (0.12 + cover.lights) * dark * (1.0 - 0.75 * cover.cloud));
}

// From the ground, a coast that the map blurs counts as land.
float waterCover(float map) {
    float shore = mix(0.95, 0.15, aloft);
    return !hasWater ? 0.0 : hasGround ? clamp((map - shore) / (0.98 - shore), 0.0, 1.0) : map * map;
}

// The Sun in waves of all slopes, and from low down the sky as well.
vec3 waterGlint(Surface surface, vec3 bump, vec3 sunlight, vec3 skylight) {
    if (!hasWater)
        return vec3(0.0);
    float incidence = sqrt(max(0.5 + 0.5 * dot(surface.toEye, surface.toLight), 1e-4));
    float slope = max(1.0 - dot(surface.toEye + surface.toLight, bump) / (2.0 * incidence), 0.0);
    float grazing = 1.0 - incidence, g2 = grazing * grazing;
    float spread = 1.0 / (1.0 + slope * (hasGround ? mix(260.0, 45.0, aloft) : 45.0));
    float lit = clamp(8.0 * dot(surface.normal, surface.toLight) + 0.1, 0.0, 1.0);
    vec3 glint = sunlight * (spread * spread * spread * lit * (0.3 + 9.0 * g2 * g2 * grazing));
    float low = 1.0 - clamp(dot(bump, surface.toEye), 0.0, 1.0);
    vec3 sky = skylight * vec3(0.75, 0.8, 0.75) + sunlight * lit * 0.05 * g2;
    return hasGround ? glint + sky * (1.0 - aloft) * (0.06 + low * low * low * low * low) : glint;
}
