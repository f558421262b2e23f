#include "elements/trajectory.h"

#include "base/memory.h"

#include <stdlib.h>

/* The error allowed in one step, as a share of the distance from the Sun and of the speed. */
#define TOLERANCE 1e-12
#define FIRST_STEP_DAYS 1.0
#define SHORTEST_STEP_DAYS 1e-5
#define LONGEST_STEP_DAYS 200.0
/* The next step is this share of the longest that should do, and changes by no more than this factor. */
#define STEP_CAUTION 0.8
#define MOST_STEP_CHANGE 3.0

/* So many crossings give a method of twice that order. A thousand years of Apophis take a fifth of the steps allowed.
 */
enum { CROSSINGS = 6, MOST_STEPS = 100000 };
enum { BACKWARD, FORWARD };

typedef struct {
    double days;
    State state;
} Knot;

/* The steps in one direction. The first knot is at the epoch. */
typedef struct {
    ARRAY(Knot) knots;
    double next_step;
} Branch;

struct Trajectory {
    Forces forces;
    Branch branches[2];
    Knot last_answer; /* a frame asks several times for one instant */
};

static State state_along(State from, State rate, double k) {
    return (State){dvec_along(from.position, rate.position, k), dvec_along(from.velocity, rate.velocity, k)};
}

static State rate_of(const Forces *forces, double days, State state) {
    return (State){state.velocity, forces_acceleration(forces, days, state)};
}

/* Each point is reached from the one before the last, by the slope at the last. */
static State cross_by_midpoints(const Forces *forces, Knot from, State first_rate, double step, int pieces) {
    double piece = step / pieces;
    State before = from.state, now = state_along(from.state, first_rate, piece);
    for (int i = 1; i < pieces; i++) {
        State next = state_along(before, rate_of(forces, from.days + i * piece, now), 2 * piece);
        before = now;
        now = next;
    }
    return now;
}

/* The error of a crossing goes by the even powers of its pieces' length, which Neville's scheme takes out one by one.
 */
static State take_step(const Forces *forces, Knot from, double step, double *error) {
    State first_rate = rate_of(forces, from.days, from.state), table[CROSSINGS], change = {0};
    for (int i = 0; i < CROSSINGS; i++) {
        table[i] = cross_by_midpoints(forces, from, first_rate, step, 2 * (i + 1));
        for (int k = i - 1; k >= 0; k--) {
            double weight = 1 / (square((i + 1.0) / (k + 1)) - 1);
            change = state_along((State){0}, state_along(table[k + 1], table[k], -1), weight);
            table[k] = state_along(table[k + 1], change, 1);
        }
    }
    *error = dvec_length(change.position) / dvec_length(from.state.position) +
             dvec_length(change.velocity) / dvec_length(from.state.velocity);
    return table[0];
}

static Knot last_knot(const Branch *branch) { return branch->knots.items[branch->knots.count - 1]; }

/* A step whose error is too large is thrown away, and the next try is shorter. */
static void try_step(const Forces *forces, Branch *branch) {
    Knot from = last_knot(branch);
    double step = (from.days + branch->next_step) - from.days, error; /* as it will be rounded */
    State end = take_step(forces, from, step, &error);
    bool is_shortest = fabs(branch->next_step) <= SHORTEST_STEP_DAYS;
    if (is_shortest && !(error < 1)) /* no step is short enough, so this one leaves out all but the Sun */
        end = conic_advance(from.state, SUN_GM, step);
    if (error <= TOLERANCE || is_shortest)
        *ARRAY_PUSH(branch->knots) = (Knot){from.days + step, end};
    double change = STEP_CAUTION * pow(TOLERANCE / error, 1.0 / (2 * CROSSINGS - 1));
    double length = fabs(step) * clamp(change, 1 / MOST_STEP_CHANGE, MOST_STEP_CHANGE);
    branch->next_step = copysign(clamp(length, SHORTEST_STEP_DAYS, LONGEST_STEP_DAYS), step);
}

Trajectory *trajectory_create(const OsculatingElements *elements, Forces forces) {
    Trajectory *trajectory = memory_zeroed(1, sizeof *trajectory);
    trajectory->forces = forces;
    trajectory->last_answer = (Knot){elements->epoch_days, conic_state(elements, elements->epoch_days)};
    for (int way = BACKWARD; way <= FORWARD; way++) {
        *ARRAY_PUSH(trajectory->branches[way].knots) = trajectory->last_answer;
        trajectory->branches[way].next_step = way == FORWARD ? FIRST_STEP_DAYS : -FIRST_STEP_DAYS;
    }
    return trajectory;
}

void trajectory_free(Trajectory *trajectory) {
    for (int way = BACKWARD; trajectory && way <= FORWARD; way++)
        free(trajectory->branches[way].knots.items);
    free(trajectory);
}

static int way_to(const Trajectory *trajectory, double days) {
    return days < trajectory->branches[FORWARD].knots.items[0].days ? BACKWARD : FORWARD;
}

/* Whether a knot lies farther from the epoch than an instant does. */
static bool is_past(const Branch *branch, Knot knot, double days) { return (knot.days - days) * branch->next_step > 0; }

bool trajectory_reaches(const Trajectory *trajectory, double days) {
    const Branch *branch = &trajectory->branches[way_to(trajectory, days)];
    return is_past(branch, last_knot(branch), days) || branch->knots.count > MOST_STEPS;
}

int trajectory_extend(Trajectory *trajectory, double days, int most_steps) {
    int steps = 0;
    for (; steps < most_steps && !trajectory_reaches(trajectory, days); steps++)
        try_step(&trajectory->forces, &trajectory->branches[way_to(trajectory, days)]);
    return steps;
}

/* By bisection. */
static Knot knot_before(const Branch *branch, double days) {
    int low = 0, high = branch->knots.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (is_past(branch, branch->knots.items[middle], days))
            high = middle;
        else
            low = middle;
    }
    return branch->knots.items[low];
}

State trajectory_state(Trajectory *trajectory, double days) {
    if (days == trajectory->last_answer.days)
        return trajectory->last_answer.state;
    const Branch *branch = &trajectory->branches[way_to(trajectory, days)];
    Knot from = knot_before(branch, days);
    double error = INFINITY;
    State state = {0};
    if (is_past(branch, last_knot(branch), days))
        state = take_step(&trajectory->forces, from, days - from.days, &error);
    if (!(error < 1))
        return conic_advance(from.state, SUN_GM, days - from.days);
    trajectory->last_answer = (Knot){days, state};
    return state;
}
