/* What the parts of SGP4 share. Lengths are in radii of the Earth, times in minutes, and angles in radians. */
#pragma once

/* WGS 72, the model of the Earth that element sets are fitted with. Any other gives worse answers. */
#define WGS72_RADIUS_KM 6378.135
#define WGS72_J2 0.001082616
#define WGS72_J3 (-0.00000253881)
#define WGS72_J4 (-0.00000165597)

/* An ellipse and a place on it. The same struct holds changes in these elements, and their rates. */
typedef struct {
    double eccentricity, inclination, node, perigee, mean_anomaly;
    double mean_motion, semi_major_axis;
} Sgp4Orbit;

/* Moves the eccentricity and the angles on at steady rates. */
static inline Sgp4Orbit sgp4_orbit_advance(Sgp4Orbit orbit, Sgp4Orbit rates, double minutes) {
    orbit.eccentricity += rates.eccentricity * minutes;
    orbit.inclination += rates.inclination * minutes;
    orbit.node += rates.node * minutes;
    orbit.perigee += rates.perigee * minutes;
    orbit.mean_anomaly += rates.mean_anomaly * minutes;
    return orbit;
}
