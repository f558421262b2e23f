/* A globe as the six faces of a cube, each cut into quarters again and again. Every such square is a patch, with the
 * same grid of texels. The grid is even in angle, so texels differ little in size across a face. */
#pragma once
#include "base/dvec.h"

enum { CUBE_FACES = 6, PATCH_CELLS = 64, PATCH_SIDE = PATCH_CELLS + 1, PATCH_TEXELS = PATCH_SIDE * PATCH_SIDE };
enum { DEEPEST_PATCH = 26 };

/* A face is level 0. `x` and `y` may lie just off the face, whose grid then runs on over its neighbour. */
typedef struct {
    int face, level, x, y;
} PatchId;

static inline PatchId patch_parent(PatchId id) { return (PatchId){id.face, id.level - 1, id.x >> 1, id.y >> 1}; }
/* The quarters are numbered along x first. */
static inline PatchId patch_child(PatchId id, int quarter) {
    return (PatchId){id.face, id.level + 1, 2 * id.x + quarter % 2, 2 * id.y + quarter / 2};
}

/* The angle from one texel to the next, seen from the centre. */
static inline double patch_texel_angle(int level) { return PI / 2 / PATCH_CELLS / (1 << level); }

/* Where a grid line crosses the cube's face, from -1 to 1. `patch` is the patch's x or y. */
static inline double cube_line(int level, int patch, double texel) {
    return tan(((double)patch * PATCH_CELLS + texel) * patch_texel_angle(level) - PI / 4);
}

/* The face's x and y, and its outward normal: a right-handed set. */
DMat3 cube_axes(int face);

/* The unit vector through the crossing of two grid lines. */
static inline DVec3 cube_up(const DMat3 *axes, double across, double down) {
    return dvec_scale(dmat_apply(*axes, dvec(across, down, 1)), 1 / sqrt(1 + across * across + down * down));
}

DVec3 patch_up(PatchId id, double x, double y);

/* The inverse: where a unit vector lies on a face's grid, from 0 to 1 if it is on that face. */
void cube_place(int face, DVec3 up, double place[2]);

/* The unit vectors of a patch's texels, and of one more all round. */
typedef struct {
    DMat3 axes;
    double across[PATCH_SIDE + 2], down[PATCH_SIDE + 2];
} PatchGrid;

PatchGrid patch_grid(PatchId id);
static inline DVec3 grid_up(const PatchGrid *grid, int x, int y) {
    return cube_up(&grid->axes, grid->across[x + 1], grid->down[y + 1]);
}
