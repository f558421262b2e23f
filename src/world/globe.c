#include "world/globe.h"

#include <erfa.h>

DVec3 globe_direction(LatLon place) {
    DVec3 usual = dvec_spherical(place.longitude * DEGREE, place.latitude * DEGREE);
    return dvec(-usual.x, usual.z, usual.y);
}

LatLon globe_lat_lon(DVec3 direction) {
    return (LatLon){atan2(direction.y, hypot(direction.x, direction.z)) / DEGREE,
                    atan2(direction.z, -direction.x) / DEGREE};
}

DMat3 globe_shape(const Globe *globe) {
    return dmat_mul(globe->rotation, dmat_scaling(dvec(globe->radius, globe->polar_radius, globe->radius)));
}

DVec3 globe_to_unit(const Globe *globe, DVec3 offset) {
    DVec3 own = dmat_unapply(globe->rotation, offset);
    return dvec(own.x / globe->radius, own.y / globe->polar_radius, own.z / globe->radius);
}

DVec3 globe_offset(const Globe *globe, LatLon place, double height) {
    double xyz[3];
    eraGd2gce(globe->radius, 1 - globe->polar_radius / globe->radius, place.longitude * DEGREE, place.latitude * DEGREE,
              height, xyz);
    return dmat_apply(globe->rotation, dvec(-xyz[0], xyz[2], xyz[1]));
}

LatLon globe_beneath(const Globe *globe, DVec3 offset, double *height) {
    /* eraGc2gde takes one step, which is exact enough for the Earth but not for Saturn. */
    DVec3 own = dmat_unapply(globe->rotation, offset);
    double across = hypot(own.x, own.z), e2 = 1 - square(globe->polar_radius / globe->radius);
    double latitude = atan2(own.y, across * (1 - e2));
    for (int i = 0; i < 200; i++) {
        double before = latitude, s = sin(latitude);
        latitude = atan2(own.y + e2 * globe->radius * s / sqrt(1 - e2 * s * s), across);
        if (fabs(latitude - before) < 1e-15)
            break;
    }
    *height = across * cos(latitude) + own.y * sin(latitude) - globe->radius * sqrt(1 - e2 * square(sin(latitude)));
    return (LatLon){latitude / DEGREE, globe_lat_lon(own).longitude};
}

Horizon globe_horizon(const Globe *globe, LatLon place) {
    DVec3 up = dmat_apply(globe->rotation, globe_direction(place));
    DVec3 east = dmat_apply(globe->rotation, globe_direction((LatLon){0, place.longitude + 90}));
    return (Horizon){east, dvec_cross(up, east), up};
}

double globe_clearance(const Globe *globe, DVec3 offset) {
    double radii = dvec_length(globe_to_unit(globe, offset));
    return radii > 0 ? dvec_length(offset) * (1 - 1 / radii) : -globe->radius;
}

double globe_hit(const Globe *globe, DVec3 offset, DVec3 direction) {
    DVec3 from = globe_to_unit(globe, offset), way = globe_to_unit(globe, direction), unit = dvec_unit(way);
    DVec3 closest = dvec_reject(from, unit);
    double inside = 1 - dvec_dot(closest, closest);
    return inside < 0 ? -1 : (-dvec_dot(from, unit) - sqrt(inside)) / dvec_length(way);
}

double globe_outline_radius(const Globe *globe, DVec3 sight, DVec3 side) {
    if (globe->polar_radius == globe->radius)
        return globe->radius;
    return dvec_length(dmat_unapply(globe_shape(globe), dvec_perpendicular(dvec_unit(sight), side)));
}

DVec3 horizon_direction(const Horizon *horizon, double azimuth, double altitude) {
    return dmat_apply((DMat3){horizon->north, horizon->east, horizon->up},
                      dvec_spherical(azimuth * DEGREE, altitude * DEGREE));
}

void horizon_angles(const Horizon *horizon, DVec3 direction, double *azimuth, double *altitude) {
    double east = dvec_dot(direction, horizon->east), north = dvec_dot(direction, horizon->north);
    *azimuth = fmod(atan2(east, north) / DEGREE + 360, 360);
    *altitude = atan2(dvec_dot(direction, horizon->up), hypot(east, north)) / DEGREE;
}
