#include "landscape/survey.h"

#include <stdlib.h>

typedef struct {
    Land *land;
    PatchId id;
} Order;

static int8_t to_small(double value) { return (int8_t)(clamp(value, -127, 127) + (value < 0 ? -0.5 : 0.5)); }

static void make_survey(Cached *entry, void *context) {
    const Order *order = context;
    Survey *survey = entry->data = memory_zeroed(1, sizeof *survey);
    entry->size = sizeof *survey;
    entry->worth = 3;
    double *heights = memory_zeroed(SURVEY_POINTS, sizeof *heights), lowest = INFINITY, highest = -INFINITY;
    double texel_m = land_texel_m(order->land, order->id.level);
    PatchGrid grid = patch_grid(order->id);
    TerrainReader reader = terrain_read(order->land->terrain);
    for (int y = -1, i = 0; y <= PATCH_SIDE; y++)
        for (int x = -1; x <= PATCH_SIDE; x++, i++) {
            GroundSample ground = terrain_sample(&reader, grid_up(&grid, x, y), texel_m);
            heights[i] = ground.height_m;
            lowest = heights[i] < lowest ? heights[i] : lowest;
            highest = heights[i] > highest ? heights[i] : highest;
            survey->shore[i] = to_small(ground.shore_m / texel_m * SHORE_STEPS);
            survey->steepness[i] = to_small(ground.steepness * STEEPNESS_STEPS);
            survey->hollow[i] = to_small(ground.hollow * HOLLOW_STEPS);
        }
    terrain_close(&reader);
    survey->lowest_m = lowest;
    survey->step_m = (highest - lowest + 1e-6) / UINT16_MAX;
    for (int i = 0; i < SURVEY_POINTS; i++)
        survey->heights[i] = (uint16_t)(0.5 + (heights[i] - lowest) / survey->step_m);
    free(heights);
}

Cached *survey_hold(Land *land, PatchId id) {
    return cache_hold(&land->store.cache, land_key(CACHED_SURVEY, id, 0), make_survey, &(Order){land, id});
}

void survey_slopes(const Land *land, PatchId id, const Survey *survey, Slopes *slopes) {
    PatchGrid grid = patch_grid(id);
    for (int y = 0, i = 0; y < PATCH_SIDE; y++)
        for (int x = 0; x < PATCH_SIDE; x++, i++) {
            /* Moving a grid line by d moves the ground by d times its axis, less the part that is straight up, over the
             * length of (across, down, 1). So the rises along the two lines are the gradient's dot products with those.
             */
            double across = grid.across[x + 1], down = grid.down[y + 1],
                   length = sqrt(1 + across * across + down * down);
            const uint16_t *height = &survey->heights[survey_index(x, y)];
            double scale = survey->step_m * length / land->terrain->radius_m;
            double along_x = (height[1] - height[-1]) * scale / (grid.across[x + 2] - grid.across[x]);
            double along_y = (height[SURVEY_SIDE] - height[-SURVEY_SIDE]) * scale / (grid.down[y + 2] - grid.down[y]);
            DVec3 gradient = dmat_apply(grid.axes, dvec(along_x, along_y, -across * along_x - down * along_y));
            DVec3 up = dvec_scale(dmat_apply(grid.axes, dvec(across, down, 1)), 1 / length);
            double secant = 1 / sqrt(up.x * up.x + up.z * up.z + 1e-24);
            slopes->east[i] = (float)((gradient.x * up.z - gradient.z * up.x) * secant);
            slopes->north[i] = (float)(gradient.y * secant);
        }
}
