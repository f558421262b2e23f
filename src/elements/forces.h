/* What moves a comet or an asteroid: the Sun with relativity, the eight planets, the Moon, and its own jets. Lengths
 * are au from the Sun in ICRS, and times are days. */
#pragma once
#include "elements/conic.h"
#include "world/ephemeris.h"

typedef struct {
    Ephemeris *planets;
    const Outgassing *outgassing; /* or NULL */
} Forces;

DVec3 forces_acceleration(const Forces *forces, double days, State state);
