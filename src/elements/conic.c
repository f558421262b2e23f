#include "elements/conic.h"

#include <stdbool.h>

/* The tilt of the ecliptic that the MPC's and JPL's elements are on: IAU 1976. */
#define OBLIQUITY (84381.448 * ARCSECOND)
#define CLOSE_ENOUGH 1e-15

enum { MOST_GUESSES = 200, SERIES_TERMS = 9 };

/* Stumpff's functions: (1 - cos x) / x^2 and (x - sin x) / x^3, for z = x^2. */
typedef struct {
    double c, s;
} Stumpff;

static Stumpff stumpff(double z) {
    double x = sqrt(fabs(z));
    if (z > 1)
        return (Stumpff){(1 - cos(x)) / z, (x - sin(x)) / (z * x)};
    if (z < -1)
        return (Stumpff){(1 - cosh(x)) / z, (x - sinh(x)) / (z * x)};
    /* Near a parabola those lose their digits, and the series do not. */
    double c = 1, s = 1;
    for (int k = SERIES_TERMS; k > 0; k--) {
        c = 1 - c * z / ((2 * k + 1) * (2 * k + 2));
        s = 1 - s * z / ((2 * k + 2) * (2 * k + 3));
    }
    return (Stumpff){c / 2, s / 6};
}

/* What is known of the point that is some anomaly on. Its position is f times the first, and g times the velocity. */
typedef struct {
    double time, distance;
    double f_less_one, g, f_rate, g_rate;
} Lagrange;

static Lagrange lagrange(State state, double gm, double anomaly) {
    double root_gm = sqrt(gm), start = dvec_length(state.position);
    double climb = dvec_dot(state.position, state.velocity) / root_gm;
    double z = conic_inverse_size(state, gm) * square(anomaly);
    Stumpff f = stumpff(z);
    double first = anomaly * (1 - z * f.s), second = square(anomaly) * f.c, third = square(anomaly) * anomaly * f.s;
    double distance = start * (1 - z * f.c) + climb * first + second;
    return (Lagrange){.time = (start * first + climb * second + third) / root_gm,
                      .distance = distance,
                      .f_less_one = -second / start,
                      .g = (start * first + climb * second) / root_gm,
                      .f_rate = -root_gm * first / (distance * start),
                      .g_rate = 1 - second / distance};
}

/* Solves Kepler's equation for a time that is not negative. Time only grows with the anomaly, so each guess narrows a
 * bracket, and where Newton's method would leave that or only creep, the bracket is halved instead. */
static Lagrange solve_kepler(State state, double gm, double time) {
    double inverse_size = conic_inverse_size(state, gm);
    double low = 0, high = inverse_size > 0 ? TAU / sqrt(inverse_size) : INFINITY;
    /* The lesser of the answers for a straight line and for a long parabola. */
    double anomaly = fmin(fmin(sqrt(gm) * time / dvec_length(state.position), cbrt(6 * sqrt(gm) * time)), high);
    double last_step = INFINITY;
    Lagrange point = lagrange(state, gm, anomaly);
    for (int i = 0; i < MOST_GUESSES && fabs(last_step) > CLOSE_ENOUGH * anomaly; i++) {
        if (point.time < time)
            low = anomaly;
        else
            high = anomaly;
        double next = anomaly + (time - point.time) * sqrt(gm) / point.distance;
        if (fabs(next - anomaly) <= CLOSE_ENOUGH * anomaly)
            break;
        bool is_progress = next > low && next < high && fabs(next - anomaly) < fabs(last_step) / 2;
        if (!is_progress)
            next = isfinite(high) ? (low + high) / 2 : 2 * anomaly;
        last_step = next - anomaly;
        anomaly = next;
        point = lagrange(state, gm, anomaly);
    }
    return point;
}

double conic_period(State state, double gm) {
    double inverse_size = conic_inverse_size(state, gm);
    return inverse_size > 0 ? TAU / (inverse_size * sqrt(gm * inverse_size)) : INFINITY;
}

double conic_eccentricity(State state, double gm) {
    double momentum = dvec_length(dvec_cross(state.position, state.velocity));
    return sqrt(fmax(1 - square(momentum) / gm * conic_inverse_size(state, gm), 0));
}

static State reversed(State state) { return (State){state.position, dvec_scale(state.velocity, -1)}; }

State conic_advance(State state, double gm, double time) {
    double period = conic_period(state, gm);
    if (isfinite(period)) /* whole turns change nothing */
        time = remainder(time, period);
    /* To go back in time is to go forward the other way round. */
    State start = time < 0 ? reversed(state) : state;
    Lagrange point = solve_kepler(start, gm, fabs(time));
    State end = {dvec_along(dvec_scale(start.position, 1 + point.f_less_one), start.velocity, point.g),
                 dvec_along(dvec_scale(start.position, point.f_rate), start.velocity, point.g_rate)};
    return time < 0 ? reversed(end) : end;
}

DVec3 conic_chord(State state, double gm, double anomaly) {
    Lagrange point = lagrange(state, gm, anomaly);
    return dvec_along(dvec_scale(state.position, point.f_less_one), state.velocity, point.g);
}

DMat3 conic_axes(const OsculatingElements *elements) {
    DMat3 tipped = dmat_mul(dmat_rz(elements->node), dmat_rx(elements->inclination));
    return dmat_mul(dmat_rx(OBLIQUITY), dmat_mul(tipped, dmat_rz(elements->argument)));
}

State conic_state(const OsculatingElements *elements, double days) {
    DMat3 axes = conic_axes(elements);
    double speed = sqrt(SUN_GM * (1 + elements->eccentricity) / elements->perihelion_au);
    State at_perihelion = {dvec_scale(axes.x, elements->perihelion_au), dvec_scale(axes.y, speed)};
    return conic_advance(at_perihelion, SUN_GM, days - elements->perihelion_days);
}
