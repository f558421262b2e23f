/* Which patches cannot be seen: those outside the picture, and those behind nearer ground.
 *
 * Patches are met from near to far. So it is enough to keep how high the ground has risen so far at each bearing, and a
 * patch that stays under that is hidden. Points are from the eye, in the body's own axes and in metres. */
#pragma once
#include "landscape/outlook.h"

enum { CULL_BEARINGS = 1024 };

typedef struct {
    const Terrain *terrain;
    const Outlook *outlook;
    DVec3 origin;               /* the eye, from the centre */
    DVec3 sides[4];             /* the outward normals of the picture's */
    DMat3 level;                /* right, ahead and up */
    double spread;              /* of the bearings that are kept, to each side of ahead; 2 is a half turn */
    float risen[CULL_BEARINGS]; /* tangents */
} Culler;

void culler_start(Culler *culler, const Terrain *terrain, const Outlook *outlook);

/* Where a point of the ground is seen, with the bending of light. */
static inline DVec3 culler_point(const Culler *culler, DVec3 up, double height_m) {
    const Viewpoint *eye = &culler->outlook->eye;
    DVec3 point = dvec_sub(terrain_point(culler->terrain, up, height_m), culler->origin);
    return dvec_along(point, eye->up, sightline_lift_m(culler->terrain, eye, 1) * dvec_dot(point, point));
}

/* All that a patch may fill. */
typedef struct {
    DVec3 corners[4], nearest; /* unit vectors */
    double lowest_m, highest_m;
    double width;   /* radians */
    bool holds_eye; /* the eye is straight above it */
} PatchBounds;

bool culler_hides(const Culler *culler, const PatchBounds *bounds);
/* Notes a line of points on the ground that is drawn, `stride` apart in the array. */
void culler_add_line(Culler *culler, const DVec3 *points, int count, int stride);
