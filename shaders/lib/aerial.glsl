// Aerial perspective: what the air does to ground at each pixel's own height and distance.
#include "surface.glsl"
#include "terrain.glsl"
#include "relief.glsl"

#if IS_TERRAIN
// By eye. Near haze is held back, so that the land shows; far off it comes in full, to meet the sky.
const float NEAR_HAZE_SHOWN = 0.42;
const float HAZE_TURNS_FAR = 1.3; // at this optical depth
const float SKY_BEHIND_SLOPE = 0.45; // the sky is brighter on the Sun's side, and darker opposite

// Makes the light that the vertices gave right for this pixel.
void throughAir(Surface surface, inout vec3 sun, inout vec3 sky, inout vec3 haze) {
    float open = 0.5 + 0.5 * dot(surface.normal, levelNormal);
    sky *= open + SKY_BEHIND_SLOPE * dot(surface.normal - levelNormal, surface.toLight);
    if (!hasAir || isNearGround)
        return;
    vec2 density = exp(-max(terrainHeight, 0.0) * terrain.thinning);

    // The air between two points is the difference of the air beyond each, in whichever direction is upward.
    float here = dot(surface.point, surface.toEye), atEye = dot(hullToModel[2], surface.toEye);
    float upward = here + atEye < 0.0 ? -1.0 : 1.0;
    here *= upward;
    atEye *= upward;
    vec2 between = max(upward * (density * slantColumns(here).xy - terrain.eyeDensity * slantColumns(atEye).xy), 0.0);
    vec3 depth = terrain.rayleigh * between.x + terrain.mie * between.y;
    vec3 clear = dimmed(depth);

    sun = terrain.sunlight * dimmed(depth + depthToSun(density, surface.toLight));
    sky *= clear;

    float isFar = min(depth.g / HAZE_TURNS_FAR, 1.0);
    haze = mix(terrain.nearHaze, terrain.farHaze, isFar) * (1.0 - clear) * mix(mix(NEAR_HAZE_SHOWN, 1.0, isFar), 1.0, cloudVisibility);
}
#endif
