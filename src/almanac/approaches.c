#include "almanac/approaches.h"

#include "elements/orbiter.h"

/* A step takes neither of the two by more than this share of the way to the other, nor of the way to the Sun. */
#define STEP_SHARE 0.15
#define LEAST_STEP_DAYS 1e-4
/* Unless an end is given. It is long enough for any comet that is called periodic. */
#define LONGEST_WAIT_DAYS (250 * 365.25)

typedef struct {
    const Search *search;
    Subject subject;
    int other; /* the body that it nears */
} Pair;

static State state_of_body(Moment moment, int body) {
    return (State){motion_position(moment, body), motion_velocity(moment, body)};
}

static State state_of_subject(const Pair *pair, double days) {
    if (pair->subject.kind == KIND_BODY)
        return state_of_body(search_moment(pair->search, days), pair->subject.body);
    State state;
    orbiter_state(pair->search->system, pair->subject.row, days, &state);
    return state;
}

/* From the other body. `step_days` is how far the search may go on from here. */
static State state_between(const Pair *pair, double days, double *step_days) {
    State own = state_of_subject(pair, days), other = state_of_body(search_moment(pair->search, days), pair->other);
    State between = {dvec_sub(own.position, other.position), dvec_sub(own.velocity, other.velocity)};
    const State all[] = {own, other, between};
    double shortest = INFINITY;
    for (int i = 0; i < COUNT(all); i++)
        if (dvec_length(all[i].velocity) > 0)
            shortest = fmin(shortest, dvec_length(all[i].position) / dvec_length(all[i].velocity));
    /* From a moon, the distance also swings with each month. */
    double period = fabs(pair->search->system->bodies[pair->other].orbit.period_days);
    *step_days = fmax(STEP_SHARE * fmin(shortest, period > 0 ? period : INFINITY), LEAST_STEP_DAYS);
    return between;
}

/* Negative while they close. */
static double parting(const void *pair, double days) {
    State between = state_between(pair, days, &(double){0});
    return dvec_dot(between.position, between.velocity);
}

/* A comet that is leaving for ages need not be followed out. The planets may shorten its orbit, but not by half. */
static bool is_gone_for(const Pair *pair, double days, double span_days) {
    if (!subject_is_orbiter(pair->subject))
        return false;
    State state = state_of_subject(pair, days);
    double gm = orbiter_primary_gm(pair->search->system, pair->subject.row);
    double size =
        cbrt(gm * square(4 * span_days / TAU)); /* of an orbit that takes twice that span to come back from afar */
    return dvec_dot(state.position, state.velocity) > 0 && conic_inverse_size(state, gm) < 1 / size;
}

bool approaches_apply_to(const System *system, Subject subject) {
    return subject.kind == KIND_COMET || subject.kind == KIND_ASTEROID ||
           (subject.kind == KIND_BODY && system->elements && system->bodies[subject.body].is_minor &&
            system->bodies[subject.body].parent == elements_sun(system));
}

bool approaches_next(const Search *search, const Query *query, Event *event) {
    if (!approaches_apply_to(search->system, query->of))
        return false;
    const Pair pair = {search, query->of,
                       query->kind == EVENT_PERIHELION ? elements_sun(search->system) : search->home};
    bool has_end = query->until_days < system_clamp_days(search->system, INFINITY);
    double until_days = has_end ? query->until_days : fmin(query->until_days, query->after_days + LONGEST_WAIT_DAYS);
    if (query->kind == EVENT_PERIHELION && !has_end && is_gone_for(&pair, query->after_days, LONGEST_WAIT_DAYS))
        return false;
    double last = NAN, step;
    for (double days = query->after_days;; days = fmin(days + step, until_days)) {
        State between = state_between(&pair, days, &step);
        bool is_closing = dvec_dot(between.position, between.velocity) < 0;
        if (!is_closing && !isnan(last)) {
            event->subject = query->of;
            event->days = solve_zero((Curve){parting, &pair}, last, days);
            event->distance_km =
                dvec_length(state_between(&pair, event->days, &step).position) * search->system->unit_km;
            event->resume_days = event->days + step / 100;
            return true;
        }
        if (days >= until_days)
            return false;
        last = is_closing ? days : NAN;
    }
}
