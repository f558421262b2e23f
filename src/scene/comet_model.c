/* The paths of the dust and the ions are physics. Sizes and shares of light were chosen by eye, and are given for a
 * "fine comet": one that would be of FINE_MAGNITUDE from 1 au, as it is now. */
#include "scene/comet_model.h"

#include "base/number.h"
#include "elements/brightness.h"

#define KM_A_SECOND (SECONDS_PER_DAY / KM_PER_AU)
#define SOLAR_WIND (400 * KM_A_SECOND) /* the usual speed of the slow wind */

#define FINE_MAGNITUDE 4.0
#define BRIGHTEST_MAGNITUDE (-6.0)
/* What each magnitude over a fine comet's adds, as a power of ten. A great comet is given less than its true light, as
 * a photographer would shorten the exposure. */
#define TAIL_GROWTH 0.07
#define COMA_GROWTH 0.07
#define GREAT_LIGHT_GROWTH 0.27

#define COMA_RADIUS (200000 / KM_PER_AU)
#define COMA_SHRINKS_WITHIN_AU 0.8 /* sunlight breaks up its molecules sooner there */
#define LEAST_GAS 0.45
#define MOST_GAS 0.9

/* Each tail grows between two distances from the Sun, in au. Its light is in units of the coma's. */
#define DUST_FROM_AU 4.0
#define DUST_WHOLE_AU 0.8
#define DUST_LENGTH 0.36
#define DUST_LIGHT 19.0
#define IONS_FROM_AU 2.5
#define IONS_WHOLE_AU 0.9
#define ION_LENGTH 0.42
#define ION_LIGHT 0.7
/* A faint comet is mostly gas. Its dust fades between these magnitudes, to this share. */
#define DUSTY_MAGNITUDE 4.0
#define GASSY_MAGNITUDE 9.0
#define LEAST_DUST 0.15

#define MOST_BETA 2.2
#define STEP_SHARE 0.12                /* of its distance from the Sun, which a grain goes in one step */
#define DUST_SPEED (0.8 * KM_A_SECOND) /* at which the finest grains scatter, 1 au from the Sun */
#define AGE_POWER 2.2                  /* synchrones are closer together near the head */
#define BETA_POWER 1.6                 /* and so are syndynes */
#define FINENESS 1.9                   /* the light of all grains up to some beta goes as this power of it */
#define OLDEST_DRIFTS 3.5      /* coarse dust lingers this many times as long as the finest, and makes any anti-tail */
#define MOST_PAST_ACTIVITY 3.0 /* in units of the present */
#define STRIA_LIGHT 0.0036     /* of the dust's */
#define STRIA_THICKNESS 0.15   /* of the dust's */
#define STRIAE_FROM_BETA 0.7

/* Puffs whose standard deviation is this share of their spacing merge without a ripple. */
#define OVERLAP 0.65

#define STREAMER_DAYS 9.0   /* in which a streamer goes once round the tail's axis */
#define STREAMER_WAVE 0.005 /* radians */
#define STREAMER_WAVES 9.0  /* radians of phase along the tail */

enum { MOST_STEPS = 400 };
enum { SYNCHRONES = 52, FEWEST_SYNDYNES = 2, MOST_SYNDYNES = 15, STRIAE = 26, STRIA_PUFFS = 9, STREAMER_PUFFS = 26 };

typedef struct {
    double slant, spread; /* radians: from the tail's axis, and its own widening */
    double length, light; /* shares of the tail's */
} Streamer;

static const Streamer STREAMERS[] = {
    {0, 0.03, 0.9, 0.5},       {0.004, 0.005, 1, 0.14},  {0.022, 0.004, 0.95, 0.09}, {0.034, 0.004, 0.85, 0.08},
    {0.048, 0.005, 0.7, 0.07}, {0.07, 0.005, 0.5, 0.05}, {0.1, 0.006, 0.3, 0.04},    {0.15, 0.008, 0.16, 0.03},
};

typedef struct {
    const Comet *comet;
    double light;
    double drift_days; /* in which the finest dust reaches the tail's end */
    double speed;
    double least_thickness;
} DustTail;

static double from_sun(const Comet *comet) { return dvec_length(comet->state.position); }

static double magnitude_at(const Comet *comet, double from_sun_au) {
    return brightness_of_small_body(KIND_COMET, comet->orbit, from_sun_au, 1, 0);
}

/* How many magnitudes brighter it is than a fine comet. */
static double greatness(const Comet *comet) {
    return FINE_MAGNITUDE - fmax(magnitude_at(comet, from_sun(comet)), BRIGHTEST_MAGNITUDE);
}

static double dustiness(const Comet *comet) {
    return smoothstep(GASSY_MAGNITUDE, DUSTY_MAGNITUDE, FINE_MAGNITUDE - greatness(comet));
}

/* Numbers from 0 to 1 that never repeat: the multiples of the golden ratio. */
static double scattered(double index) { return fraction(index * (sqrt(5) - 1) / 2); }

Coma comet_coma(const Comet *comet) {
    double excess = greatness(comet);
    double has_gas = smoothstep(DUST_FROM_AU, IONS_FROM_AU, from_sun(comet));
    double shrinking = sqrt(fmin(from_sun(comet) / COMA_SHRINKS_WITHIN_AU, 1));
    return (Coma){.radius = COMA_RADIUS * pow(10, COMA_GROWTH * excess) * shrinking,
                  .light = pow(10, -0.4 * FINE_MAGNITUDE + (excess > 0 ? GREAT_LIGHT_GROWTH : 0.4) * excess),
                  .gas = has_gas * mix(MOST_GAS, LEAST_GAS, dustiness(comet))};
}

/* `grown` is from 0 to 1. Close to the Sun, a tail is no more than a few times as long as the way there. */
static double tail_length(const Comet *comet, double fine_length, double grown) {
    double length = fine_length * pow(10, TAIL_GROWTH * greatness(comet)) * sqrt(grown);
    return fmin(length, 4 * from_sun(comet));
}

static State nucleus_before(const Comet *comet, double age) { return conic_advance(comet->state, SUN_GM, -age); }

static DVec3 pull(DVec3 position, double gm) {
    double distance = dvec_length(position);
    return dvec_scale(position, -gm / (distance * distance * distance));
}

/* One step of the Runge-Kutta-Nystrom method, of the fourth order. */
static State step_grain(State grain, double gm, double days) {
    DVec3 halfway = dvec_along(grain.position, grain.velocity, days / 2);
    DVec3 coasted = dvec_along(grain.position, grain.velocity, days);
    DVec3 first = pull(grain.position, gm);
    DVec3 middle = pull(dvec_along(halfway, first, square(days) / 8), gm);
    DVec3 last = pull(dvec_along(coasted, middle, square(days) / 2), gm);
    return (State){dvec_along(coasted, dvec_along(first, middle, 2), square(days) / 6),
                   dvec_along(grain.velocity, dvec_along(dvec_add(first, last), middle, 4), days / 6)};
}

/* Where a grain is now that left the nucleus `age` days ago, when that was at `release`. It is integrated, since the
 * finest grains are pushed harder than they are pulled, and conic_advance knows only of a pull. */
static DVec3 grain_at(const Comet *comet, State release, double age, double beta) {
    State grain = release;
    for (int i = 0; i < MOST_STEPS && age > 0; i++) {
        double days = fmin(age, STEP_SHARE * dvec_length(grain.position) / dvec_length(grain.velocity));
        grain = step_grain(grain, SUN_GM * (1 - beta), days);
        age -= days;
    }
    return dvec_sub(grain.position, comet->state.position);
}

/* How brightly the dust of one day shines, if that of today has 1. The law of magnitude holds both how fast dust is
 * made and how well it is lit, so the first is found by taking out the second. */
static double dust_brightness(const DustTail *tail, State release, double age, double beta, DVec3 grain) {
    double now = from_sun(tail->comet), then = dvec_length(release.position);
    double brighter = pow(10, 0.4 * (magnitude_at(tail->comet, now) - magnitude_at(tail->comet, then)));
    double made = brighter * square(then / now);
    double lit = square(now / fmax(dvec_length(dvec_add(tail->comet->state.position, grain)), now / 2));
    /* It fades toward the tail's end, and with age. */
    double gone = fmin(age / tail->drift_days * sqrt(beta / MOST_BETA), 1);
    double left = (1 - gone) * (1 - square(gone)) * square(1 - age / (OLDEST_DRIFTS * tail->drift_days));
    return lit * left / (1 / made + 1 / MOST_PAST_ACTIVITY);
}

static double dust_thickness(const DustTail *tail, double age, double beta) {
    return tail->least_thickness + tail->speed * age * sqrt(beta / MOST_BETA);
}

static double age_of_synchrone(const DustTail *tail, double index) {
    return OLDEST_DRIFTS * tail->drift_days * pow(index / SYNCHRONES, AGE_POWER);
}

/* Young dust has not spread far, so it needs fewer puffs. */
static void add_synchrone(Puffs *puffs, const DustTail *tail, int index) {
    const Comet *comet = tail->comet;
    double age = age_of_synchrone(tail, index + 0.5);
    double span = age_of_synchrone(tail, index + 1) - age_of_synchrone(tail, index);
    State release = nucleus_before(comet, age), earlier = nucleus_before(comet, age + span / 2);
    int count = lesser(FEWEST_SYNDYNES + index / 2, MOST_SYNDYNES);
    double most_beta = MOST_BETA * fmin(square(tail->drift_days / age), 1); /* finer dust has left the tail */
    DVec3 inner = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        double low = most_beta * pow((double)i / count, BETA_POWER);
        double high = most_beta * pow((i + 1.0) / count, BETA_POWER), beta = (low + high) / 2;
        DVec3 centre = grain_at(comet, release, age, beta);
        DVec3 older = grain_at(comet, earlier, age + span / 2, beta);
        DVec3 outer = grain_at(comet, release, age, high);
        /* The finest grains scatter the most light, and there are none finer. So the tail's leading edge is sharp. */
        double share = (pow(high / MOST_BETA, FINENESS) - pow(low / MOST_BETA, FINENESS)) * span / tail->drift_days;
        double overlap = i > 0 ? OVERLAP : OVERLAP / 2; /* the first must not spill past the nucleus */
        *ARRAY_PUSH(*puffs) = (Puff){
            .centre = centre,
            .smears = {dvec_scale(dvec_sub(older, centre), 2 * OVERLAP), dvec_scale(dvec_sub(outer, inner), overlap)},
            .thickness = dust_thickness(tail, age, beta),
            .dust = tail->light * share * dust_brightness(tail, release, age, beta, centre)};
        inner = outer;
    }
}

/* A stria is drawn as the synchrone of one outburst. */
static void add_stria(Puffs *puffs, const DustTail *tail, double age, double light) {
    State release = nucleus_before(tail->comet, age);
    DVec3 inner = grain_at(tail->comet, release, age, STRIAE_FROM_BETA);
    for (int i = 0; i < STRIA_PUFFS; i++) {
        double beta = mix(STRIAE_FROM_BETA, MOST_BETA, (i + 1.0) / STRIA_PUFFS);
        DVec3 outer = grain_at(tail->comet, release, age, beta), centre = dvec_mix(inner, outer, 0.5);
        *ARRAY_PUSH(*puffs) = (Puff){.centre = centre,
                                     .smears = {dvec_scale(dvec_sub(outer, inner), OVERLAP)},
                                     .thickness = STRIA_THICKNESS * dust_thickness(tail, age, MOST_BETA),
                                     .dust = light / STRIA_PUFFS * dust_brightness(tail, release, age, beta, centre)};
        inner = outer;
    }
}

/* The days in which the finest dust is pushed so far, at some distance from the Sun. */
static double days_to_drift(double length, double from_sun_au) {
    return from_sun_au * sqrt(2 * length / (MOST_BETA * SUN_GM));
}

/* The outbursts are made up. Their dates are fixed, so that each stria drifts down the tail as time passes. */
static void add_striae(Puffs *puffs, const DustTail *tail) {
    double interval = 1.5 * days_to_drift(DUST_LENGTH, tail->comet->orbit->perihelion_au) / STRIAE;
    double now = tail->comet->days / interval, oldest = fmin(tail->drift_days, (STRIAE - 1) * interval);
    for (int i = 0; i < STRIAE; i++) {
        double burst = floor(now) - i, age = (now - burst - 0.7 * scattered(burst)) * interval;
        double shown = smoothstep(0.15 * oldest, 0.5 * oldest, age) * smoothstep(oldest, 0.8 * oldest, age);
        if (shown > 0)
            add_stria(puffs, tail, age, tail->light * STRIA_LIGHT * shown * mix(0.3, 1, scattered(3 * burst)));
    }
}

static void add_dust(Puffs *puffs, const Comet *comet, Coma coma) {
    double grown = smoothstep(DUST_FROM_AU, DUST_WHOLE_AU, from_sun(comet));
    if (grown == 0)
        return;
    const DustTail tail = {.comet = comet,
                           .light = DUST_LIGHT * coma.light * grown * mix(LEAST_DUST, 1, dustiness(comet)),
                           .drift_days = days_to_drift(tail_length(comet, DUST_LENGTH, grown), from_sun(comet)),
                           .speed = DUST_SPEED / sqrt(from_sun(comet)),
                           .least_thickness = 0.3 * coma.radius};
    for (int i = 0; i < SYNCHRONES; i++)
        add_synchrone(puffs, &tail, i);
    add_striae(puffs, &tail);
}

static void add_ions(Puffs *puffs, const Comet *comet, Coma coma) {
    double grown = smoothstep(IONS_FROM_AU, IONS_WHOLE_AU, from_sun(comet));
    if (grown == 0)
        return;
    DVec3 wind = dvec_sub(dvec_scale(dvec_unit(comet->state.position), SOLAR_WIND), comet->state.velocity);
    DVec3 axis = dvec_unit(wind), pole = dvec_unit(dvec_cross(comet->state.position, comet->state.velocity));
    double length = tail_length(comet, ION_LENGTH, grown), turns = comet->days / STREAMER_DAYS;
    for (int s = 0; s < COUNT(STREAMERS); s++) {
        const Streamer *streamer = &STREAMERS[s];
        DVec3 aside = dvec_rotate(pole, axis, TAU * fraction(scattered(s) + turns));
        for (int i = 0; i < STREAMER_PUFFS; i++) {
            /* The puffs are spaced as squares, so that they are finest at the head. */
            double root = (i + 0.5) / STREAMER_PUFFS, along = square(root), step = 2 * root / STREAMER_PUFFS;
            double reach = length * streamer->length, distance = reach * along;
            double slant = streamer->slant + STREAMER_WAVE * sin(STREAMER_WAVES * along + s - TAU * fraction(turns));
            DVec3 way = dvec_along(axis, aside, slant);
            *ARRAY_PUSH(*puffs) =
                (Puff){.centre = dvec_scale(way, distance),
                       .smears = {dvec_scale(way, OVERLAP * reach * step)},
                       .thickness = 0.15 * coma.radius + streamer->spread * distance,
                       .ions = ION_LIGHT * coma.light * grown * streamer->light * step * 3 * square(1 - along)};
        }
    }
}

void comet_add_tails(Puffs *puffs, const Comet *comet) {
    Coma coma = comet_coma(comet);
    add_dust(puffs, comet, coma);
    add_ions(puffs, comet, coma);
}
