#include "elements/shortlist.h"

#include "elements/brightness.h"

#include <stdlib.h>

/* The planets put a body early or late on its conic by up to about this share of the time since its epoch. Pallas is
 * off by half as much, and so is Halley's comet. */
#define ASTEROID_DRIFT 0.003
#define COMET_DRIFT 0.015
/* Doubt never counts for more than coming this many times nearer, or all that cross the Earth's orbit would be kept. */
#define MOST_NEARER 4.0
/* An orbit's nearest and farthest points may have moved by this share. */
#define ORBIT_DOUBT 0.02
#define NEAREST_AU 1e-6

/* How far the eye may be from where a sieve was made, while that still holds. */
typedef struct {
    double au, days;
} Leeway;

#define EVER_LEEWAY_AU 0.1 /* toward the Sun or away */
static const Leeway NOW_LEEWAY = {0.04, 2};
#define LEEWAY_MAGNITUDES 0.5

static Estimate estimate(const Catalogue *catalogue, int row, int set, Lookout lookout, Leeway leeway) {
    const OsculatingElements *orbit = &catalogue->osculating.items[set];
    Kind kind = catalogue->orbiters.items[row].kind;
    double age = fabs(lookout.days - orbit->epoch_days);
    if (age > (kind == KIND_COMET ? COMET_CROWD_DAYS : ASTEROID_CROWD_DAYS) + leeway.days)
        return (Estimate){.brightest = INFINITY};
    State state = conic_state(orbit, lookout.days);
    double late_days = (kind == KIND_COMET ? COMET_DRIFT : ASTEROID_DRIFT) * age;
    /* The leeway is doubled, since it may speed up meanwhile. */
    double speed = dvec_length(state.velocity), doubt = speed * late_days, moved = 2 * speed * leeway.days;
    DVec3 from_eye = dvec_sub(state.position, lookout.position_au);
    double apart = fmax(dvec_length(from_eye) - moved - leeway.au, NEAREST_AU);
    double from_sun = fmax(dvec_length(state.position) - moved - doubt, orbit->perihelion_au);
    double brightest = brightness_of_small_body(kind, orbit, from_sun, fmax(apart - doubt, apart / MOST_NEARER), 0);
    return (Estimate){from_eye, doubt, brightest};
}

/* From `distance` from the Sun, give or take the leeway, at any point of its orbit. */
static double brightest_ever(Kind kind, const OsculatingElements *orbit, double distance) {
    double e = orbit->eccentricity, nearest = orbit->perihelion_au;
    double farthest = e < 1 ? nearest * (1 + e) / (1 - e) : INFINITY;
    double gap = fmax((1 - ORBIT_DOUBT) * nearest - distance, distance - (1 + ORBIT_DOUBT) * farthest);
    return brightness_of_small_body(kind, orbit, nearest, fmax(gap, NEAREST_AU), 0);
}

Estimate shortlist_estimate(const Catalogue *catalogue, int row, Lookout lookout) {
    int set = catalogue_nearest_set(catalogue, row, lookout.days);
    Estimate found = estimate(catalogue, row, set, lookout, (Leeway){0, 0});
    double ever = brightest_ever(catalogue->orbiters.items[row].kind, &catalogue->osculating.items[set],
                                 dvec_length(lookout.position_au));
    found.brightest = fmax(found.brightest, ever);
    return found;
}

static bool may_ever_show(const Catalogue *catalogue, int row, Lookout lookout) {
    const Orbiter *orbiter = &catalogue->orbiters.items[row];
    double distance = dvec_length(lookout.position_au);
    for (int set = orbiter->first_set; set < orbiter->first_set + orbiter->set_count; set++) {
        const OsculatingElements *orbit = &catalogue->osculating.items[set];
        double best_place = clamp(orbit->perihelion_au, distance - EVER_LEEWAY_AU, distance + EVER_LEEWAY_AU);
        if (brightest_ever(orbiter->kind, orbit, best_place) < lookout.faintest)
            return true;
    }
    return false;
}

static bool may_show_now(const Catalogue *catalogue, int row, Lookout lookout) {
    int last = catalogue_nearest_set(catalogue, row, lookout.days + NOW_LEEWAY.days);
    for (int set = catalogue_nearest_set(catalogue, row, lookout.days - NOW_LEEWAY.days); set <= last; set++)
        if (estimate(catalogue, row, set, lookout, NOW_LEEWAY).brightest < lookout.faintest)
            return true;
    return false;
}

static void start_sieve(Sieve *sieve, Lookout lookout) {
    sieve->is_made = true;
    sieve->lookout = lookout;
    sieve->lookout.faintest += LEEWAY_MAGNITUDES;
    sieve->rows.count = 0;
}

/* One that was made for a much fainter limit is right too, but too long to be quick. */
static bool suits_limit(const Sieve *sieve, Lookout lookout) {
    double spare = sieve->lookout.faintest - lookout.faintest;
    return sieve->is_made && spare >= 0 && spare < 8 * LEEWAY_MAGNITUDES;
}

const Sieve *shortlist_find(Shortlist *shortlist, const Catalogue *catalogue, Lookout lookout) {
    Sieve *ever = &shortlist->ever, *now = &shortlist->now;
    double climbed = dvec_length(lookout.position_au) - dvec_length(ever->lookout.position_au);
    if (!suits_limit(ever, lookout) || fabs(climbed) > EVER_LEEWAY_AU) {
        start_sieve(ever, lookout);
        for (int row = catalogue_rows(catalogue, KIND_SATELLITE).end; row < catalogue->orbiters.count; row++)
            if (may_ever_show(catalogue, row, ever->lookout))
                *ARRAY_PUSH(ever->rows) = row;
        now->is_made = false;
    }
    if (!suits_limit(now, lookout) || fabs(lookout.days - now->lookout.days) > NOW_LEEWAY.days ||
        dvec_distance(lookout.position_au, now->lookout.position_au) > NOW_LEEWAY.au) {
        start_sieve(now, lookout);
        for (int i = 0; i < ever->rows.count; i++)
            if (may_show_now(catalogue, ever->rows.items[i], now->lookout))
                *ARRAY_PUSH(now->rows) = ever->rows.items[i];
    }
    return now;
}

void shortlist_free(Shortlist *shortlist) {
    free(shortlist->ever.rows.items);
    free(shortlist->now.rows.items);
}
