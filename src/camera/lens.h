/* Projections and their view volumes. Points are in eye coordinates. */
#pragma once
#include "view/view.h"

typedef struct {
    bool ortho;
    bool clips; /* the user gave the volume, so its near and far planes cut what crosses them */
    Frustum volume;
    double width, height; /* of the picture, in pixels */
} Lens;

/* A centred perspective volume, `fov` degrees tall. */
Lens lens_perspective(double fov, double near, double far, double width, double height);

/* Eye to clip coordinates, by OpenGL's convention. */
DMat4 lens_matrix(const Lens *lens);

/* From the top left corner. False for a point that is not in front of the eye. */
bool lens_project(const Lens *lens, DVec3 point, double pixel[2]);
/* The ray through a pixel. `direction` is a unit vector. */
void lens_ray(const Lens *lens, double x, double y, DVec3 *origin, DVec3 *direction);
/* The length that one pixel's height spans, `distance` in front of the eye. */
double lens_pixel_size(const Lens *lens, double distance);

/* Inside is where dot(normal, point) <= offset. */
typedef struct {
    DVec3 normal;
    double offset;
} Plane;

/* The four sides, then near and far. Returns how many of them hide things. */
int lens_planes(const Lens *lens, Plane planes[6]);

/* Whether any of an ellipsoid, the unit sphere under `shape`, is in the volume. Exact, at edges and corners too. */
bool lens_touches(const Lens *lens, DVec3 centre, DMat3 shape);
static inline bool lens_touches_sphere(const Lens *lens, DVec3 centre, double radius) {
    return lens_touches(lens, centre, dmat_scaling(dvec(radius, radius, radius)));
}

/* The tangent camera's near plane, in radii: as far out as it can be without cutting the globe in the picture. */
double lens_tangent_near(double back, double fov);
