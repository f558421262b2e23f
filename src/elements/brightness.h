/* How bright satellites, comets and asteroids are, in the V band. A phase angle is in radians, between the Sun and the
 * eye. */
#pragma once
#include "base/dvec.h"
#include "elements/catalogue.h"

/* A satellite whose standard magnitude is under this is one of the few that people go out to see. */
#define BRIGHT_STANDARD_MAGNITUDE 2.5

/* At 1,000 km and half lit. `is_guess`, unless NULL, says that it goes only by what kind of thing the name suggests. */
double brightness_standard(const Catalogue *catalogue, int row, bool *is_guess);
/* `light` is the share of full sunlight that falls on it. */
double brightness_of_satellite(double standard, double distance_km, double phase_angle, double light);

/* How the Earth's shadow falls on a satellite. */
typedef struct {
    double light;   /* the share of full sunlight */
    bool is_sunlit; /* the Sun's centre is in sight */
} Shade;

/* From the Earth's centre. `to_sun` is a unit vector. */
Shade brightness_shade(DVec3 position_km, DVec3 to_sun);

/* H, or a usual one if the elements have none. */
double brightness_absolute(Kind kind, const OsculatingElements *elements);
/* A comet's is that of its whole coma. Distances are au. */
double brightness_of_small_body(Kind kind, const OsculatingElements *elements, double from_sun, double from_eye,
                                double phase_angle);

/* As the files give it, or else roughly. */
double brightness_radius_km(const Catalogue *catalogue, int row);
