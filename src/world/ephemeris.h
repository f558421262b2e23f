/* Where the real planets and moons are: km from what they circle, ICRS axes. */
#pragma once
#include "base/dvec.h"

#include <stdbool.h>

/* The eight planets come first, in their order, and then the Moon. */
enum { EPHEMERIS_NONE = -1, EPHEMERIS_EARTH = 2, EPHEMERIS_MOON = 8, EPHEMERIS_COUNT = 32 };

extern const char *const ephemeris_names[EPHEMERIS_COUNT];

/* Remembers recent work. What it holds changes how long an answer takes, never the answer. */
typedef struct Ephemeris Ephemeris;

/* Release it with free. */
Ephemeris *ephemeris_create(void);

DVec3 ephemeris_position(Ephemeris *memory, int which, double days);

/* From the largest terms alone: good to a minute of arc, and quick enough to search centuries. */
DVec3 ephemeris_rough_position(int which, double days);

/* A planet or the Moon, well enough to reckon its pull on something else, and quickly enough to do that for centuries.
 */
DVec3 ephemeris_coarse_position(Ephemeris *memory, int which, double days);

/* By its number, as 4 for Vesta. Most have none. */
int ephemeris_of_minor_planet(int number);

/* From the ecliptic of J2000 to ICRS. */
DMat3 ephemeris_ecliptic(void);
