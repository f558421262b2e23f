#include "landscape/fields.h"

#include <string.h>

static void interpolate(Field *field, int stride) {
    for (int y = 0; y < PATCH_SIDE; y += stride) {
        float *row = &field->at[y * PATCH_SIDE];
        for (int x = 0; x < PATCH_CELLS; x += stride)
            for (int k = 1; k < stride; k++)
                row[x + k] = mixf(row[x], row[x + stride], (float)k / (float)stride);
    }
    for (int y = 0; y < PATCH_CELLS; y += stride) {
        const float *upper = &field->at[y * PATCH_SIDE], *lower = &field->at[(y + stride) * PATCH_SIDE];
        for (int k = 1; k < stride; k++)
            for (int x = 0; x < PATCH_SIDE; x++)
                field->at[(y + k) * PATCH_SIDE + x] = mixf(upper[x], lower[x], (float)k / (float)stride);
    }
}

void fields_fill(Field *fields, int count, const PatchGrid *grid, double feature_texels, FieldSampler *sample,
                 void *context) {
    int stride = 1;
    while (stride < PATCH_CELLS && 4 * stride <= feature_texels)
        stride *= 2;
    for (int y = 0; y < PATCH_SIDE; y += stride)
        for (int x = 0; x < PATCH_SIDE; x += stride) {
            float values[MOST_FIELDS] = {0};
            sample(context, grid_up(grid, x, y), values);
            for (int i = 0; i < count; i++)
                fields[i].at[y * PATCH_SIDE + x] = values[i];
        }
    for (int i = 0; i < count && stride > 1; i++)
        interpolate(&fields[i], stride);
}

float mottle_at(const Patterns *patterns, double radius_m, DVec3 up, double texel_m, double size_m) {
    Chart charts[MOST_CHARTS];
    int count = charts_at(up, radius_m, clamp(32 * texel_m / radius_m, 1e-7, 0.06), charts);
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += charts[i].share *
               pattern_at(patterns, (Laying){PATTERN_MOTTLE, texel_m, 1}, charts[i].point, size_m).height;
    return (float)sum;
}

typedef struct {
    const Terrain *terrain;
    double texel_m, size_m;
} Mottle;

static void sample_mottle(void *context, DVec3 up, float values[MOST_FIELDS]) {
    const Mottle *mottle = context;
    values[0] = mottle_at(mottle->terrain->patterns, mottle->terrain->radius_m, up, mottle->texel_m, mottle->size_m);
}

void fields_fill_mottle(Field *field, const Land *land, const PatchGrid *grid, double texel_m, double size_m) {
    if (pattern_shows(texel_m, 2 * size_m))
        fields_fill(field, 1, grid, 1.5 * texel_m / size_m, sample_mottle, &(Mottle){land->terrain, texel_m, size_m});
    else
        memset(field, 0, sizeof *field);
}
