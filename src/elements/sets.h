/* A set of orbital elements says how something moves at one instant, its epoch. There are two kinds. Angles are
 * radians, and instants are days of Terrestrial Time from J2000.0. */
#pragma once

/* A satellite's, as a TLE or an OMM gives them. They are averages that mean something only to SGP4, in its TEME axes.
 */
typedef struct {
    double epoch_days;
    double epoch_utc;   /* the same instant, in days from J2000.0 by the clock */
    double mean_motion; /* revolutions a day */
    double eccentricity, inclination, node, perigee, mean_anomaly;
    double drag; /* B*, per radius of the Earth */
} MeanElements;

/* The push of a comet's jets, or of the heat that an asteroid gives off (Marsden, Sekanina and Yeomans, 1973). At r
 * from the Sun, the acceleration is `push` times g(r) = scale (r / r0)^-m (1 + (r / r0)^n)^-k. */
typedef struct {
    double push[3]; /* A1, A2 and A3 in au a day squared: outward, along the orbit, and square to both */
    double scale, r0_au, m, n, k;
    double delay_days; /* r is taken so long before */
} Outgassing;

enum { NO_OUTGASSING = -1 };

/* A comet's or an asteroid's: the conic that it would keep if only the Sun pulled it, on the ecliptic of J2000. */
typedef struct {
    double epoch_days;
    double perihelion_days, perihelion_au;
    double eccentricity; /* 1 for a parabola, and more for a hyperbola */
    double inclination, node, argument;
    /* H, which is NaN if the file has none; and an asteroid's G, or the n in a comet's H + 5 log d + 2.5 n log r. */
    float absolute_magnitude, slope;
    int outgassing; /* which of the catalogue's, or NO_OUTGASSING */
} OsculatingElements;
