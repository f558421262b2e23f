/* Resonance in SDP4. A satellite that goes round once or twice a day passes the same lumps in the Earth's gravity each
 * time, so their pulls add up. Its longitude over the Earth then swings like a pendulum, and has to be integrated. */
#pragma once
#include "elements/sgp4_orbit.h"

#include <stdbool.h>

enum { SGP4_MOST_RESONANT_TERMS = 10 };

/* The mean motion changes at the rate amplitude * sin(longitudes * longitude + perigees * perigee - phase). */
typedef struct {
    double amplitude, longitudes, perigees, phase;
} Sgp4ResonantTerm;

typedef struct {
    int revolutions; /* in a day: 1 or 2, or 0 if there is no resonance */
    int term_count;
    Sgp4ResonantTerm terms[SGP4_MOST_RESONANT_TERMS];
    double longitude, mean_motion, perigee, sidereal_angle; /* at the epoch */
    double drift;                                           /* the longitude's rate, less the mean motion */
    double perigee_rate;
} Sgp4Resonance;

/* `zonal_rates` are the secular rates from the Earth's shape, and `all_rates` have the Sun's and Moon's as well. */
Sgp4Resonance sgp4_resonance_make(const Sgp4Orbit *epoch, const Sgp4Orbit *zonal_rates, const Sgp4Orbit *all_rates,
                                  double sidereal_angle);

/* Replaces the mean anomaly and mean motion of a resonant orbit, in one step for each half day from the epoch. False if
 * that is more than a century, or if the satellite has stopped. */
bool sgp4_resonance_apply(const Sgp4Resonance *resonance, double minutes, Sgp4Orbit *orbit);
