/* The pull of the Sun and the Moon in SDP4. Averaged over a revolution of the satellite, the tide of either changes
 * the elements at rates that are quadratic in the direction to it. As that direction goes round, each rate is therefore
 * a constant, which gives the secular terms, and a wave at twice the angle, which gives the periodic terms. */
#pragma once
#include "elements/sgp4_orbit.h"

/* Changes in the elements, in a form that stays finite when the orbit lies in the equator. */
typedef struct {
    double eccentricity, inclination, mean_anomaly;
    double tilt; /* the node's change times sin i */
    double spin; /* the perigee's change, plus the node's times cos i */
} Sgp4Change;

/* The periodic terms of one body, whose true anomaly is f. */
typedef struct {
    double mean_anomaly, mean_motion, eccentricity; /* of the body's own orbit */
    Sgp4Change cos_2f, sin_2f, sin_f;
} Sgp4Waves;

enum { SGP4_THIRD_BODIES = 2 };

typedef struct {
    Sgp4Orbit secular_rates;
    Sgp4Waves waves[SGP4_THIRD_BODIES];
} Sgp4ThirdBodies;

/* `epoch_utc` is in days from J2000.0. */
Sgp4ThirdBodies sgp4_third_bodies_make(const Sgp4Orbit *epoch, double epoch_utc);

/* Adds the periodic terms. The secular rates are the caller's to apply. */
void sgp4_third_bodies_apply(const Sgp4ThirdBodies *bodies, double minutes, Sgp4Orbit *orbit);
