/* Shadows, as a horizon map: how high the ground stands toward the light, from each texel. The shader compares that
 * with the light's altitude, so one map serves until the light has moved round. */
#pragma once
#include "landscape/land.h"

/* A direction in the body's own axes, rounded to about a quarter of a degree. */
typedef int32_t LightKey;
enum { NO_LIGHT = 0 };

LightKey light_key(DVec3 direction);
DVec3 light_direction(LightKey light);

/* A horizon's tangent as a byte, with the finest steps near level. horizonSine in shaders/lib/relief.glsl undoes it. */
static inline unsigned char horizon_byte(float tangent) {
    const float lowest_sine = -0.1F;
    float share = (tangent / sqrtf(1 + tangent * tangent) - lowest_sine) / (1 - lowest_sine);
    return (unsigned char)(255 * sqrtf(share > 0 ? share : 0) + 0.5F);
}
/* The same for a slope, which slopeOf undoes. */
static inline unsigned char slope_byte(float slope) {
    return (unsigned char)(128.5F + 127 * slope / (0.5F + fabsf(slope)));
}

/* Fills every fourth byte of `texels`. */
void horizons_fill(Land *land, PatchId id, LightKey light, unsigned char *texels);
