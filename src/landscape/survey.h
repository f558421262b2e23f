/* The height function, sampled at each texel of a patch and at one more all round. */
#pragma once
#include "landscape/land.h"

enum { SURVEY_SIDE = PATCH_SIDE + 2, SURVEY_POINTS = SURVEY_SIDE * SURVEY_SIDE };
/* The small numbers are in these fractions: of a texel, and of 1. */
#define SHORE_STEPS 8.0F
#define STEEPNESS_STEPS 100.0F
#define HOLLOW_STEPS 50.0F

typedef struct {
    double lowest_m, step_m;
    uint16_t steps[SURVEY_POINTS]; /* above the lowest */
} PackedHeights;

typedef struct {
    PackedHeights heights, shading;                                               /* the second has the crags too */
    int8_t shore[SURVEY_POINTS], steepness[SURVEY_POINTS], hollow[SURVEY_POINTS]; /* as in GroundSample */
} Survey;

static inline int survey_index(int x, int y) { return (y + 1) * SURVEY_SIDE + x + 1; }
static inline double survey_height_m(const Survey *survey, int x, int y) {
    return survey->heights.lowest_m + survey->heights.step_m * survey->heights.steps[survey_index(x, y)];
}

/* Its `data` is the Survey. Release it to the land's cache. */
Cached *survey_hold(Land *land, PatchId id);

/* By eye. Large texels average a slope with the level ground round it, so for shading it is made steeper again. */
static inline double survey_steepening(double texel_m) { return mix(1, 1.8, smoothstep(0, 2000, texel_m)); }

/* For shading: how the ground rises toward the east and the north, at each texel of the patch. */
typedef struct {
    float east[PATCH_TEXELS], north[PATCH_TEXELS];
} Slopes;

void survey_slopes(const Land *land, PatchId id, const Survey *survey, Slopes *slopes);
