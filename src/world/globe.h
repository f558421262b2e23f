/* A body's shape and place at one instant. In its own axes y is north and longitude 0 lies on -x. */
#pragma once
#include "base/dvec.h"

#include <stdbool.h>

typedef struct {
    double latitude, longitude; /* degrees; north and east are positive */
} LatLon;

typedef struct {
    DVec3 centre;   /* world */
    DMat3 rotation; /* own axes to world */
    double radius, polar_radius;
} Globe;

/* The ground's directions at a place, in world axes. At a pole, north is along the place's own meridian. */
typedef struct {
    DVec3 east, north, up;
} Horizon;

/* Between latitude and longitude and the unit sphere. */
DVec3 globe_direction(LatLon place);
LatLon globe_lat_lon(DVec3 direction);

/* The unit sphere to world axes, about the centre, and back. */
DMat3 globe_shape(const Globe *globe);
DVec3 globe_to_unit(const Globe *globe, DVec3 offset);

/* Below, latitudes are geodetic, and an offset runs from the centre in world axes. */
DVec3 globe_offset(const Globe *globe, LatLon place, double height);
LatLon globe_beneath(const Globe *globe, DVec3 offset, double *height);
Horizon globe_horizon(const Globe *globe, LatLon place);

/* Height along the line from the centre: quick, and of the right sign. */
double globe_clearance(const Globe *globe, DVec3 offset);
/* How far along `direction` from `offset` the surface is first met; negative when it is not. */
double globe_hit(const Globe *globe, DVec3 offset, DVec3 direction);
/* The radius of the outline seen along `sight`, on the side toward `side`. */
double globe_outline_radius(const Globe *globe, DVec3 sight, DVec3 side);

/* Degrees; azimuth runs from north through east. */
DVec3 horizon_direction(const Horizon *horizon, double azimuth, double altitude);
void horizon_angles(const Horizon *horizon, DVec3 direction, double *azimuth, double *altitude);
