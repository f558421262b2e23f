/* How bodies appear to a moving eye: light time, aberration, and how much of one disc another hides. */
#pragma once
#include "base/number.h"
#include "world/motion.h"

#define LIGHT_KM_PER_S 299792.458
/* The Sun's angular radius from 1 au: IAU 2015 resolution B3. */
#define SUN_ANGLE (695700 / KM_PER_AU)

/* The eye is kept as an offset from a body, so that a centimetre above the ground stays exact at any distance. */
typedef struct {
    Moment moment;
    int anchor;
    Globe globe;    /* the anchor's */
    DVec3 offset;   /* from its centre, in world axes */
    DVec3 velocity; /* world units a day */
    bool attached;  /* the eye is placed by the anchor's own axes, so the anchor is shown as it is now */
} Observer;

/* `turning` says that the eye is carried round by the anchor's spin. */
Observer observer_make(Moment moment, int anchor, const Globe *globe, DVec3 offset, bool attached, bool turning);

typedef struct {
    DVec3 apparent;    /* from the eye to the centre as seen, without air */
    DVec3 astrometric; /* the same, without aberration */
    double delay_days; /* how long ago the light left */
} Sight;

Sight sight_of(const Observer *observer, int body);

/* World units a day; infinite in a system that is not dated. */
double sight_light_speed(const System *system);

/* The angular radius of a sphere. */
static inline double sight_angle(double radius, double distance) {
    return radius < distance ? asin(radius / distance) : PI / 2;
}

/* A disc on the sky. */
typedef struct {
    DVec3 direction; /* unit */
    double radius;   /* radians */
} Disc;

/* The share of `light` that `covers` hide together: exactly 0 when none touches it, exactly 1 when one holds it. */
double sight_covered(Disc light, const Disc *covers, int count);
