#include "world/ephemeris.h"

#include "base/number.h"
#include "world/clock.h"
#include "world/fitted.h"
#include "world/large_moons.h"
#include "world/series.h"

const char *const ephemeris_names[EPHEMERIS_COUNT] = {
    "mercury", "venus",     "earth",  "mars",     "jupiter",  "saturn",  "uranus",  "neptune",
    "moon",    "io",        "europa", "ganymede", "callisto", "titan",   "phobos",  "deimos",
    "mimas",   "enceladus", "tethys", "dione",    "rhea",     "iapetus", "miranda", "ariel",
    "umbriel", "titania",   "oberon", "triton",   "charon",   "pluto",   "ceres",   "vesta"};

enum {
    MOON = EPHEMERIS_MOON,
    FIRST_GALILEAN,
    TITAN = FIRST_GALILEAN + 4,
    FIRST_FITTED,
    PLUTO = FIRST_FITTED + SERIES_FITTED_MOONS,
    CERES,
    VESTA,
    CHARON = PLUTO - 1
};

/* The long series are summed at NODES instants of each span of a fixed grid, and a Chebyshev polynomial through those
 * gives the rest. As the grid is fixed, a position does not depend on what was asked before. */
enum { NODES = 9, SPAN_DAYS = 4, SPANS_KEPT = 4, COARSE_SPANS_KEPT = 32 };

#define ROUGH_RADIANS 1e-5

typedef struct {
    double span_days;
    double smallest; /* terms under so many radians are left out */
} Fineness;

/* The Earth's is the finest of these, since what passes close to it matters most. */
static const Fineness COARSE[MOON + 1] = {{32, 1e-5},   {64, 1e-6},   {32, 1e-7},   {128, 1e-6}, {512, 1e-6},
                                          {1024, 1e-5}, {2048, 1e-5}, {2048, 1e-5}, {16, 5e-4}};

typedef struct {
    bool filled;
    double span;
    DVec3 coefficients[NODES];
} Fit;

struct Ephemeris {
    Fit fits[MOON + 1][SPANS_KEPT];
    Fit coarse_fits[MOON + 1][COARSE_SPANS_KEPT];
};

Ephemeris *ephemeris_create(void) { return memory_zeroed(1, sizeof(Ephemeris)); }

DMat3 ephemeris_ecliptic(void) {
    const double obliquity = 84381.411 * ARCSECOND, equinox_ra = -0.05028 * ARCSECOND; /* both against ICRS */
    return dmat_mul(dmat_rz(equinox_ra), dmat_rx(obliquity));
}

/* VSOP87B. Terms under `smallest` radians are left out. */
static DVec3 sum_planet(int planet, double days, double smallest) {
    double t = days / (10 * DAYS_PER_CENTURY);
    double lbr[SERIES_COORDINATES] = {0}; /* longitude, latitude and radius */
    for (int c = 0; c < SERIES_COORDINATES; c++)
        for (int power = SERIES_POWERS - 1; power >= 0; power--) {
            TermRun run = series_planets[planet][c][power];
            const PlanetTerm *terms = series_planet_terms + run.first;
            double sum = 0;
            for (int i = 0; i < run.count && fabs(terms[i].amplitude) >= smallest; i++)
                sum += terms[i].amplitude * cos(terms[i].phase + terms[i].frequency * t);
            lbr[c] = lbr[c] * t + sum;
        }
    return dvec_scale(dvec_spherical(lbr[0], lbr[1]), lbr[2] * KM_PER_AU);
}

/* ELP/MPP02, brought from the ecliptic of date to that of J2000. */
static DVec3 sum_moon(double days, double smallest) {
    static const double mean_longitude[] = {3.8103440908308803, 8399.68473007193, -3.318952042550094e-5,
                                            3.1102494491060616e-8, -2.0328237648922845e-10};
    /* P and Q place the pole of the ecliptic of date. */
    static const double p_terms[] = {0.10180391e-4, 0.47020439e-6, -0.5417367e-9, -0.2507948e-11, 0.463486e-14};
    static const double q_terms[] = {-0.113469002e-3, 0.12372674e-6, 0.1265417e-8, -0.1371808e-11, -0.320334e-14};
    double t = days / DAYS_PER_CENTURY, lbr[SERIES_COORDINATES] = {0};
    for (int c = 0; c < SERIES_COORDINATES; c++)
        for (int power = SERIES_POWERS - 1; power >= 0; power--) {
            TermRun run = series_moon[c][power];
            const MoonTerm *terms = series_moon_terms + run.first;
            /* An arcsecond is about 2 km at the Moon, so one cut serves angles and distance. */
            double sum = 0, cut = smallest / ARCSECOND / pow(fmax(fabs(t), 1), power);
            for (int i = 0; i < run.count && fabs(terms[i].amplitude) >= cut; i++)
                sum += terms[i].amplitude * sin(polynomial(t, terms[i].phase, COUNT(terms[i].phase)));
            lbr[c] = lbr[c] * t + sum;
        }
    DVec3 of_date =
        dvec_spherical(lbr[0] * ARCSECOND + polynomial(t, mean_longitude, COUNT(mean_longitude)), lbr[1] * ARCSECOND);
    double p = t * polynomial(t, p_terms, COUNT(p_terms)), q = t * polynomial(t, q_terms, COUNT(q_terms)),
           s = sqrt(1 - p * p - q * q);
    DMat3 to_j2000 = {{1 - 2 * p * p, 2 * p * q, -2 * p * s},
                      {2 * p * q, 1 - 2 * q * q, 2 * q * s},
                      {2 * p * s, -2 * q * s, 1 - 2 * p * p - 2 * q * q}};
    return dmat_apply(to_j2000, dvec_scale(of_date, lbr[2]));
}

static DVec3 on_ecliptic(int which, double days, double smallest) {
    if (which >= PLUTO)
        return fitted_small_planet(which - PLUTO, days);
    if (which == TITAN)
        return large_moons_titan(days);
    if (which >= FIRST_GALILEAN)
        return large_moons_galilean(which - FIRST_GALILEAN, days);
    return which == MOON ? sum_moon(days, smallest) : sum_planet(which, days, smallest);
}

static DVec3 evaluate(int which, double days, double smallest) {
    if (which >= FIRST_FITTED && which < PLUTO)
        return fitted_moon(which - FIRST_FITTED, days);
    DVec3 position = dmat_apply(ephemeris_ecliptic(), on_ecliptic(which, days, smallest));
    if (which != PLUTO)
        return position;
    return dvec_along(position, evaluate(CHARON, days, smallest),
                      -series_fitted_moons[CHARON - FIRST_FITTED].mass_share);
}

DVec3 ephemeris_rough_position(int which, double days) { return evaluate(which, days, ROUGH_RADIANS); }

static void fill(Fit *fit, int which, double span, Fineness fineness) {
    *fit = (Fit){.filled = true, .span = span};
    /* The nodes include both ends, so neighbouring spans meet without a step. */
    const int last = NODES - 1;
    for (int node = 0; node <= last; node++) {
        double angle = PI * node / last, weight = (node % last ? 2.0 : 1.0) / last;
        DVec3 value = evaluate(which, (span + 0.5 + 0.5 * cos(angle)) * fineness.span_days, fineness.smallest);
        for (int k = 0; k <= last; k++)
            fit->coefficients[k] =
                dvec_along(fit->coefficients[k], value, weight * cos(k * angle) * (k % last ? 1 : 0.5));
    }
}

static DVec3 interpolate(Fit *fits, int count, int which, double days, Fineness fineness) {
    double span = floor(days / fineness.span_days), x = 2 * (days / fineness.span_days - span) - 1;
    Fit *fit = &fits[(uint64_t)(int64_t)span % (uint64_t)count];
    if (!fit->filled || fit->span != span)
        fill(fit, which, span, fineness);
    DVec3 next = {0}, after_next = {0}; /* Clenshaw's recurrence */
    for (int k = NODES - 1; k > 0; k--) {
        DVec3 sum = dvec_sub(dvec_along(fit->coefficients[k], next, 2 * x), after_next);
        after_next = next;
        next = sum;
    }
    return dvec_sub(dvec_along(fit->coefficients[0], next, x), after_next);
}

DVec3 ephemeris_position(Ephemeris *memory, int which, double days) {
    if (which > MOON)
        return evaluate(which, days, 0);
    return interpolate(memory->fits[which], SPANS_KEPT, which, days, (Fineness){SPAN_DAYS, 0});
}

DVec3 ephemeris_coarse_position(Ephemeris *memory, int which, double days) {
    return interpolate(memory->coarse_fits[which], COARSE_SPANS_KEPT, which, days, COARSE[which]);
}

int ephemeris_of_minor_planet(int number) {
    switch (number) {
    case 1: return CERES;
    case 4: return VESTA;
    case 134340: return PLUTO;
    default: return EPHEMERIS_NONE;
    }
}
