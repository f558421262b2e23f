#include "landscape/cube.h"

DMat3 cube_axes(int face) {
    static const DVec3 axes[5] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 0}, {0, 1, 0}};
    int axis = face % 3;
    double side = face < 3 ? 1 : -1;
    return (DMat3){axes[axis + 1], dvec_scale(axes[axis + 2], side), dvec_scale(axes[axis], side)};
}

DVec3 patch_up(PatchId id, double x, double y) {
    DMat3 axes = cube_axes(id.face);
    return cube_up(&axes, cube_line(id.level, id.x, x), cube_line(id.level, id.y, y));
}

void cube_place(int face, DVec3 up, double place[2]) {
    DVec3 own = dmat_unapply(cube_axes(face), up);
    place[0] = 0.5 + atan2(own.x, own.z) / (PI / 2);
    place[1] = 0.5 + atan2(own.y, own.z) / (PI / 2);
}

PatchGrid patch_grid(PatchId id) {
    PatchGrid grid = {.axes = cube_axes(id.face)};
    for (int i = 0; i < PATCH_SIDE + 2; i++) {
        grid.across[i] = cube_line(id.level, id.x, i - 1);
        grid.down[i] = cube_line(id.level, id.y, i - 1);
    }
    return grid;
}
