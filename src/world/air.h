/* A body's air, and what it does to light that passes through to the eye. The shaders draw the same model,
 * and tests/unit/twins.c compares the two. */
#pragma once
#include "base/dvec.h"

/* How far up the air is drawn, in scale heights. */
#define AIR_TOP 12.0
/* Ozone thins out this many times more slowly than the gas. */
#define OZONE_HEIGHT 3.0

/* Optical depths are for a path straight up from the ground, in red, green and blue. */
typedef struct {
    double scale_height; /* world units; 0 for no air */
    DVec3 rayleigh;
    double mie, mie_height;
    DVec3 mie_color;   /* the share that haze scatters rather than absorbs */
    DVec3 mie_forward; /* the Henyey-Greenstein g */
    DVec3 ozone;
    double refraction; /* degrees, at the horizon on the ground */
} Air;

/* Chapman's function, approximated: the air along a ray, in units of the air straight up from the ground. `mu` is the
 * sine of the ray's altitude. */
double air_column(double scale_height, double radius, double height, double mu);
/* Of all the air on the ray from `from` through `to`, the share that lies between them. All three are in radii. */
double air_share_between(double scale_height, DVec3 from, DVec3 to);
/* Daylight on level ground, where the Sun's altitude has the sine `mu`: the cosine law, with twilight's exponential
 * tail. `scale_height` is in radii. */
double air_daylight(double scale_height, double mu);
/* The same, for a tail that falls by a factor e in each `width` of mu. */
double air_daylight_curve(double mu, double width);

/* The share of light that reaches `height` from space along a ray whose altitude has the sine `mu`. */
DVec3 air_transmittance(const Air *air, double radius, double height, double mu);

/* The lens that air makes round an eye. With `strength` 0 it does nothing. */
typedef struct {
    DVec3 up;
    double strength; /* 1 at sea level on the Earth */
} Refraction;

Refraction air_refraction(const Air *air, DVec3 up, double height);
/* Where something that lies along `direction` is seen. The length is kept. */
DVec3 refraction_lift(Refraction refraction, DVec3 direction);
/* Takes small offsets from `direction` to the offsets that are seen: this is what flattens a setting Sun. */
DMat3 refraction_squash(Refraction refraction, DVec3 direction);
