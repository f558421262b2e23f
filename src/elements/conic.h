/* Motion under one mass alone, on an ellipse, a parabola or a hyperbola. The universal anomaly serves all three with
 * one set of formulas (Bate, Mueller and White, "Fundamentals of Astrodynamics", chapter 4). Any units will do. */
#pragma once
#include "base/dvec.h"
#include "elements/sets.h"

/* The square of Gauss's constant, in au cubed a day squared. Published elements are reckoned with it. */
#define SUN_GM (0.01720209895 * 0.01720209895)

typedef struct {
    DVec3 position, velocity;
} State;

/* Where it is `time` later. `gm` must be positive. */
State conic_advance(State state, double gm, double time);

/* From a state's position to the point of its conic that is `anomaly` farther on. On an ellipse, the universal anomaly
 * is the eccentric one times the root of the semi-major axis. */
DVec3 conic_chord(State state, double gm, double anomaly);

/* One over the semi-major axis: 0 for a parabola, and negative for a hyperbola. */
static inline double conic_inverse_size(State state, double gm) {
    return 2 / dvec_length(state.position) - dvec_dot(state.velocity, state.velocity) / gm;
}

/* The time of one turn. It is infinite for a parabola or a hyperbola. */
double conic_period(State state, double gm);
double conic_eccentricity(State state, double gm);

/* From the axes of an orbit, with x toward perihelion and z its pole, to ICRS. */
DMat3 conic_axes(const OsculatingElements *elements);
/* By the elements alone: from the Sun, in au and au a day, in ICRS. */
State conic_state(const OsculatingElements *elements, double days);
