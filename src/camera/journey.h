/* The flight from where the eye was to where the View now puts it. It belongs to the window, not to the View. */
#pragma once
#include "camera/camera.h"

/* A camera in terms that carry over to another time or system: axes are those of the system's plane. */
typedef struct {
    char body[NAME_SIZE];
    DVec3 offset; /* in the body's radii */
    DMat3 axes;
    double fov, ortho_reach;
    double ground; /* above the ellipsoid, in radii */
} Departure;

Departure journey_depart(const Camera *camera);

/* The camera a share `t` of the way to `arrival`. It is never inside a body. */
Camera journey_camera(const Departure *departure, const Camera *arrival, const View *view, double t);
