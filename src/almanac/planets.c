#include "almanac/planets.h"

/* Of the faster of the two orbits: in so short a step, an angle from the Sun cannot rise and fall unseen. */
enum { STEPS_AN_ORBIT = 24, MOST_STEPS = 20000 };
/* An elongation is within a second of arc of its greatest for hours. */
#define ELONGATION_PRECISION_DAYS 1e-5

typedef struct {
    const Search *search;
    Subject subject;
} Planet;

Planets planets_to_try(const Search *search, const Query *query, PlanetSide side) {
    const Body *bodies = search->system->bodies, *own = &bodies[search->planet];
    Planets planets = {0};
    if (search->sun == NO_BODY || own->emits || own->orbit.period_days == 0)
        return planets;
    for (int i = 0; i < search->system->count && planets.count < MOST_PLANETS; i++) {
        const Body *body = &bodies[i];
        bool is_planet = body->parent == own->parent && !body->emits && !body->is_point && body->orbit.period_days != 0;
        bool is_wanted =
            query->of.kind ? subject_body(query->of) == i : !body->is_minor || subject_body(query->followed) == i;
        bool is_inner = fabs(body->orbit.period_days) < fabs(own->orbit.period_days);
        if (i != search->planet && is_planet && is_wanted && side & (is_inner ? PLANETS_INNER : PLANETS_OUTER))
            planets.bodies[planets.count++] = i;
    }
    return planets;
}

/* Radians from the Sun: straight across the sky, and in longitude, positive to the east. */
typedef struct {
    double angle, longitude;
} Elongation;

static Elongation elongation_at(const Planet *planet, double days) {
    const Search *search = planet->search;
    Observer eye = search_centre(search, search->planet, days);
    DVec3 sun = dmat_unapply(search->system->plane, sight_of(&eye, search->sun).apparent);
    DVec3 seen = dmat_unapply(search->system->plane, subject_sight(&eye, planet->subject, 0).apparent);
    double longitude = (globe_lat_lon(seen).longitude - globe_lat_lon(sun).longitude) * DEGREE;
    return (Elongation){dvec_angle(sun, seen), remainder(longitude, TAU)};
}

static double past_opposition(const void *planet, double days) {
    return remainder(elongation_at(planet, days).longitude - PI, TAU);
}

static double negative_angle(const void *planet, double days) { return -elongation_at(planet, days).angle; }

static bool find_opposition(const Planet *exact, const Planet *rough, double step, const Query *query, double *found) {
    double days = query->after_days - step, before = past_opposition(rough, days);
    for (int i = 0; i < MOST_STEPS && days < query->until_days + step; i++, days += step) {
        double after = past_opposition(rough, days + step);
        if ((before > 0) != (after > 0) && fabs(after - before) < PI) {
            double guess = days + step * before / (before - after);
            if (solve_zero_near((Curve){past_opposition, exact}, guess, step / 16, found) && *found > query->after_days)
                return true;
        }
        before = after;
    }
    return false;
}

static bool find_elongation(const Planet *exact, const Planet *rough, double step, const Query *query, double *found) {
    double days = query->after_days - step;
    double before = elongation_at(rough, days - step).angle, now = elongation_at(rough, days).angle;
    for (int i = 0; i < MOST_STEPS && days < query->until_days + step; i++, days += step) {
        double after = elongation_at(rough, days + step).angle;
        if (now > before && now >= after) {
            *found = solve_least((Curve){negative_angle, exact}, days - step, days + step, ELONGATION_PRECISION_DAYS);
            if (*found > query->after_days)
                return true;
        }
        before = now;
        now = after;
    }
    return false;
}

bool planets_next(const Search *search, const Query *query, Event *event) {
    const Body *bodies = search->system->bodies;
    bool is_opposition = query->kind == EVENT_OPPOSITION;
    Planets planets = planets_to_try(search, query, is_opposition ? PLANETS_OUTER : PLANETS_INNER);
    System rough_system;
    Search rough_search = search_rough(search, &rough_system);
    Query narrowed = *query;
    /* After the planets comes any comet or asteroid that is named. */
    Subject named = query->of.kind ? query->of : query->followed;
    bool adds_named = is_opposition && (named.kind == KIND_COMET || named.kind == KIND_ASTEROID) &&
                      bodies[search->planet].orbit.period_days != 0;
    for (int i = 0; i < planets.count + adds_named; i++) {
        Subject subject = i < planets.count ? subject_of_body(planets.bodies[i]) : named;
        Planet exact = {search, subject}, rough = {&rough_search, subject};
        double step = fabs(bodies[is_opposition ? search->planet : subject.body].orbit.period_days) / STEPS_AN_ORBIT,
               days;
        if (!(is_opposition ? find_opposition : find_elongation)(&exact, &rough, step, &narrowed, &days) ||
            days > narrowed.until_days)
            continue;
        Elongation elongation = elongation_at(&exact, days);
        event->subject = subject;
        event->days = narrowed.until_days = days;
        event->resume_days = days + step * (is_opposition ? 1e-5 : 1e-3);
        event->elongation = is_opposition ? 0 : copysign(elongation.angle, elongation.longitude) / DEGREE;
    }
    return event->subject.kind != KIND_NONE;
}
