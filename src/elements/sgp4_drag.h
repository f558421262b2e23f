/* The air's drag in SGP4, by Lane and Cranford's theory. The density at r from the Earth's centre is taken to go as
 * ((q0 - s) / (r - s))^4, and what it does to the orbit is a power series in time. */
#pragma once
#include "elements/sgp4_orbit.h"

#include <stdbool.h>

enum { SGP4_SHRINKING_TERMS = 5, SGP4_LEAD_TERMS = 6 };

typedef struct {
    /* Polynomials in time: the square root of the share of the semi-major axis that is left, and the minutes by which
     * the satellite has run ahead on its smaller orbit. */
    double shrinking[SGP4_SHRINKING_TERMS], lead[SGP4_LEAD_TERMS];
    double eccentricity_rate, node_per_minute_squared;

    /* The rest is zero for an orbit that is very low or in deep space. A swing goes with the mean anomaly. */
    double perigee_rate, perigee_swing, eccentricity_swing;
    double eta, density_at_epoch, sine_at_epoch;
} Sgp4Drag;

Sgp4Drag sgp4_drag_make(const Sgp4Orbit *epoch, double b_star, bool is_deep_space);

/* Changes all but the node and the mean motion, which are left to the caller. False if no orbit is left. */
bool sgp4_drag_apply(const Sgp4Drag *drag, const Sgp4Orbit *epoch, double minutes, Sgp4Orbit *orbit);
