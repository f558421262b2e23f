/* A body's air, and what it does to light that passes through to the eye. shaders/lib/air.glsl draws the same model. */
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
