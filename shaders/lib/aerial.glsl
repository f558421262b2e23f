// Aerial perspective: what the air does to ground at each pixel's own height and distance.
#include "surface.glsl"
#include "terrain.glsl"
#include "relief.glsl"

#if IS_TERRAIN
// By eye. Near haze is held back, so that the land shows; far off it comes in full, to meet the sky.
const float NEAR_HAZE_SHOWN = 0.42;
const float HAZE_TURNS_FAR = 1.3; // at this optical depth
const float SKY_BEHIND_SLOPE = 0.45; // the sky is brighter on the Sun's side, and darker opposite

// The air along a ray out to space, over the air straight up: Chapman's function as in lib/column.glsl.
#define slant(mu, curve) (2.0 / (mu + sqrt(mu * mu + curve)))

// Makes the light that the vertices gave right for this pixel.
void throughAir(Surface surface, inout vec3 sun, inout vec3 sky, inout vec3 haze) {
    if (!hasAir)
        return;
    float height = max(0.5 * dot(surface.position / bodyShape, surface.position / bodyShape) - 0.5, 0.0);
    vec2 density = exp(-height * terrain.thinning);

    // The air between two points is the difference of the air beyond each, in whichever direction is upward.
    float here = dot(surface.point, surface.toEye), atEye = dot(hullToModel[2], surface.toEye);
    float upward = here + atEye < 0.0 ? -1.0 : 1.0;
    here *= upward;
    atEye *= upward;
    vec2 between = max(upward * (density * slant(here, terrain.curves.xy) - terrain.eyeDensity * slant(atEye, terrain.curves.xy)), 0.0);
    vec3 depth = terrain.rayleigh * between.x + terrain.mie * between.y;
    vec3 clear = exp(-depth);

    float mu = max(liftedSine(surface.toLight), -0.04);
    vec3 toSun = vec3(density, 0.5 + 0.5 * density.x) * slant(mu, terrain.curves);
    sun = terrain.sunlight * exp(-(depth + terrain.rayleigh * toSun.x + terrain.mie * toSun.y + terrain.ozone * toSun.z));

    float open = 0.5 + 0.5 * dot(surface.normal, levelNormal);
    sky *= clear * (open + SKY_BEHIND_SLOPE * dot(surface.normal - levelNormal, surface.toLight));

    float isFar = min(depth.g / HAZE_TURNS_FAR, 1.0);
    haze = mix(terrain.nearHaze, terrain.farHaze, isFar) * (1.0 - clear) * mix(mix(NEAR_HAZE_SHOWN, 1.0, isFar), 1.0, cloudVisibility);
}
#endif
