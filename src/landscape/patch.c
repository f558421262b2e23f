#include "landscape/patch.h"

#include "landscape/cover.h"
#include "landscape/fields.h"
#include "landscape/paint.h"

#include <stdlib.h>

/* A cell is two triangles, which meet on the diagonal where x and y grow together. */
static float on_triangles(const float *corner, size_t stride, float x, float y) {
    float origin = corner[0], opposite = corner[stride * (SURVEY_SIDE + 1)];
    if (x >= y)
        return origin + (corner[stride] - origin) * x + (opposite - corner[stride]) * y;
    return origin + (corner[stride * SURVEY_SIDE] - origin) * y + (opposite - corner[stride * SURVEY_SIDE]) * x;
}

/* The root of the mean fourth power, which minds a missed peak more than the usual one does, and one stone less than
 * the worst case does. */
static float mesh_error(const float *heights, int level) {
    int stride = PATCH_CELLS >> level, step = level < MESH_LEVELS - 2 ? 2 : 1;
    double sum = 0, count = 0;
    for (int y = 0; y < PATCH_CELLS; y += step)
        for (int x = 0; x < PATCH_CELLS; x += step, count++) {
            int left = x & -stride, top = y & -stride;
            float flat = on_triangles(&heights[survey_index(left, top)], (size_t)stride,
                                      (float)(x - left) / (float)stride, (float)(y - top) / (float)stride);
            sum += square(square(heights[survey_index(x, y)] - flat));
        }
    return (float)sqrt(sqrt(sum / count));
}

static void find_tilt(PatchId id, const Slopes *slopes, PatchShape *shape) {
    double east = 0, north = 0, squares = 0;
    for (int i = 0; i < PATCH_TEXELS; i++) {
        east += slopes->east[i];
        north += slopes->north[i];
        squares += slopes->east[i] * slopes->east[i] + slopes->north[i] * slopes->north[i];
    }
    east /= PATCH_TEXELS;
    north /= PATCH_TEXELS;
    DVec3 up = patch_up(id, PATCH_CELLS / 2.0, PATCH_CELLS / 2.0), to_east = dvec_unit(dvec(up.z, 0, -up.x));
    shape->normal = dvec_unit(dvec_along(dvec_along(up, to_east, -east), dvec_cross(up, to_east), -north));
    shape->roughness = (float)sqrt(fmax(squares / PATCH_TEXELS - square(east) - square(north), 0));
}

static void find_shape(const Land *land, PatchId id, const Survey *survey, PatchShape *shape) {
    float *heights = memory_zeroed(SURVEY_POINTS, sizeof *heights);
    for (int i = 0; i < SURVEY_POINTS; i++)
        heights[i] = (float)survey->heights.step_m * (float)survey->heights.steps[i];
    shape->base_m = survey->heights.lowest_m;
    for (int i = 0; i < MESH_SIDE * MESH_SIDE; i++)
        shape->heights[i] = heights[survey_index(2 * (i % MESH_SIDE), 2 * (i / MESH_SIDE))];
    for (int quarter = 0; quarter < 4; quarter++) {
        const int half = PATCH_CELLS / 2;
        float lowest = INFINITY, highest = 0;
        for (int y = 0; y <= half; y++)
            for (int x = 0; x <= half; x++) {
                float height = heights[survey_index(quarter % 2 * half + x, quarter / 2 * half + y)];
                lowest = height < lowest ? height : lowest;
                highest = height > highest ? height : highest;
            }
        shape->lowest[quarter] = lowest;
        shape->highest[quarter] = highest;
    }
    for (int level = MESH_LEVELS - 1; level >= 0; level--) {
        double cell_m = land_texel_m(land, id.level) * (PATCH_CELLS >> level);
        float sag = (float)(square(cell_m) / (4 * land->terrain->radius_m)); /* of a flat cell, under the globe */
        float finer = level < MESH_LEVELS - 1 ? shape->errors[level + 1] : 0;
        shape->errors[level] = fmaxf(mesh_error(heights, level) + sag, 1.1F * finer);
    }
    free(heights);
}

/* Water is level, and its waves are only in its slopes. By eye: a swell, and ripples on that. */
static void add_waves(const Land *land, PatchId id, const Survey *survey, Slopes *slopes) {
    const Laying waves[] = {{PATTERN_GULLIES, 1, 1.1}, {PATTERN_GULLIES, 2, 0.07}};
    const double steepness = 0.2, texel_m = land_texel_m(land, id.level);
    PatchChart chart = patch_chart(land, id);
    for (int i = 0; i < PATCH_TEXELS && pattern_shows(waves[0].texel_m, texel_m); i++) {
        if (survey->shore[survey_index(i % PATCH_SIDE, i / PATCH_SIDE)] >= 0)
            continue;
        ChartPoint point = chart_point(&chart, i % PATCH_SIDE, i / PATCH_SIDE);
        for (int k = 0; k < COUNT(waves); k++) {
            Relief wave = pattern_at(land->terrain->patterns, waves[k], point, texel_m);
            slopes->east[i] += (float)(steepness * wave.slope_u);
            slopes->north[i] += (float)(steepness * wave.slope_v);
        }
    }
}

static void fill_slopes(const Slopes *slopes, unsigned char *texels) {
    for (size_t i = 0; i < PATCH_TEXELS; i++) {
        texels[4 * i] = slope_byte(slopes->east[i]);
        texels[4 * i + 1] = slope_byte(slopes->north[i]);
    }
}

static unsigned char *new_texture(void) { return memory_zeroed(PATCH_TEXELS, 4); }

void patch_make(Land *land, PatchId id, PatchLight light, PatchShape *shape, unsigned char *textures[PATCH_TEXTURES]) {
    Cached *survey = survey_hold(land, id);
    Slopes *slopes = memory_zeroed(1, sizeof *slopes);
    survey_slopes(land, id, survey->data, slopes);
    if (shape) {
        find_shape(land, id, survey->data, shape);
        find_tilt(id, slopes, shape);
        paint_patch(land, id, survey->data, slopes, textures[TEXTURE_COLOR] = new_texture());
        for (size_t i = 0; i < PATCH_TEXELS; i++)
            shape->has_water |= textures[TEXTURE_COLOR][4 * i + 3] > 0;
    }
    add_waves(land, id, survey->data, slopes);
    unsigned char *relief = textures[TEXTURE_RELIEF] = new_texture();
    fill_slopes(slopes, relief);
    free(slopes);
    horizons_fill(land, id, light.sun, relief + 2);
    horizons_fill(land, id, light.second, relief + 3);
    if (light.has_cover)
        cover_patch(land, id, survey->data, light.sun, textures[TEXTURE_COVER] = new_texture());
    cache_release(&land->store.cache, survey);
}
