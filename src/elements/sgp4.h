/* SGP4 and SDP4, which turn a satellite's mean elements into its place at some time. */
#pragma once
#include "base/dvec.h"
#include "elements/sets.h"

#include <stdbool.h>

/* WGS 72, in km cubed a second squared. */
#define EARTH_GM 398600.8

/* What is worked out once for a set. */
typedef struct Sgp4 Sgp4;

/* Release it with free. */
Sgp4 *sgp4_create(const MeanElements *elements);

/* In km and km a second, in the TEME axes of that instant. False if the orbit has decayed by then, or is no orbit;
 * both vectors are then zero. An orbit of a day or half a day takes a step for each 12 hours from the epoch, and is
 * false beyond a century. */
bool sgp4_state(const Sgp4 *model, double minutes_from_epoch, DVec3 *position, DVec3 *velocity);

/* Greenwich mean sidereal time by the IAU's formula of 1982, in radians: the angle from TEME's x axis to longitude 0.
 */
double sgp4_sidereal_angle(double ut1_days);
