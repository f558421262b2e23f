#include "gl/tuning.h"

#include "gl/context.h"

#include <stdlib.h>

/* llvmpipe runs vertex shaders on one core, and shades whole blocks of 4x4 pixels for each triangle that touches them,
 * so thin triangles cost many times their area. Anisotropic filtering takes it ten times as long as trilinear. */
static const Tuning SOFTWARE = {
    .hulls = {[HULL_DOT] = {8, 2},
              [HULL_SMALL] = {20, 3},
              [HULL_PLAIN] = {32, 5},
              [HULL_BARE] = {48, 10},
              [HULL_IN_AIR] = {72, 20},
              [HULL_THIN_RIM] = {64, 5},
              [HULL_UNDER_SOFT] = {32, 4},
              [HULL_UNDER_SHARP] = {64, 9},
              [HULL_THICK_RIM] = {96, 12},
              [HULL_VERY_THICK_RIM] = {128, 24}},
    .plain_edge_pixels = 80,
    .air_edge_pixels = 24,
    .polygon_edge_pixels = 8,
    .deformed_edge_pixels = 3,
    .most_slices = 48,
    .most_polygon_slices = 128,
    .samples = 4,
    .texel_pixels = 1.9,
    .error_pixels = 3,
    .window_slack = 1,
    .edge_step = 1.2,
    .most_patches = 12000,
    .spare_patches = 160,
    .stream_bytes = 512 << 10,
    .most_belt_points = 150000,
    .flat_map_width = 1024,
    .shadow_map_side = 1024,
    .sky_cube_side = 512,
    .anisotropic = false,
    .upload_bytes = 2 << 20,
    .touches_pages = true,
};

/* Not measured on any GPU: these are simply a few times finer, and still small for one. */
static const Tuning GPU = {
    .hulls = {[HULL_DOT] = {16, 4},
              [HULL_SMALL] = {32, 8},
              [HULL_PLAIN] = {96, 24},
              [HULL_BARE] = {96, 24},
              [HULL_IN_AIR] = {256, 64},
              [HULL_THIN_RIM] = {192, 24},
              [HULL_UNDER_SOFT] = {192, 24},
              [HULL_UNDER_SHARP] = {192, 24},
              [HULL_THICK_RIM] = {256, 64},
              [HULL_VERY_THICK_RIM] = {256, 64}},
    .plain_edge_pixels = 40,
    .air_edge_pixels = 6,
    .polygon_edge_pixels = 4,
    .deformed_edge_pixels = 1,
    .most_slices = 256,
    .most_polygon_slices = 256,
    .samples = 4, /* the most that OpenGL 4.1 promises */
    .texel_pixels = 1.3,
    .error_pixels = 0.9,
    .window_slack = 1.25,
    .edge_step = 1.05,
    .most_patches = 12000,
    .spare_patches = 2500,
    .stream_bytes = 200 << 10,
    .most_belt_points = 2000000,
    .flat_map_width = 2048,
    .shadow_map_side = 2048,
    .sky_cube_side = 1024,
    .anisotropic = true,
    .upload_bytes = 8 << 20,
    .touches_pages = false,
};

static bool is_software(void) {
    const char *chosen = getenv("VANTAGE_GPU");
    return chosen && *chosen ? *chosen == '0' : context_is_software();
}

const Tuning *tuning_guess(void) { return &SOFTWARE; }

const Tuning *tuning_choose(void) { return is_software() ? &SOFTWARE : &GPU; }

Tuning tuning_for_rehearsal(void) {
    Tuning tuning = *tuning_choose();
    tuning.map_halvings = 3;
    tuning.texel_pixels *= 16;
    tuning.error_pixels *= 16;
    return tuning;
}
