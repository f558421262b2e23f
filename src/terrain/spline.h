/* Cubic interpolation on a grid. It runs millions of times for one picture, so it is all inline, and works on four
 * floats at once with the vector types of GCC and Clang. */
#pragma once
#include <stdint.h>
#include <string.h>

typedef float Four __attribute__((vector_size(4 * sizeof(float))));

/* The cubics by which four nodes count, between the middle two: their coefficients of t cubed, t squared, t and 1. */
typedef struct {
    Four cubed, squared, linear, constant;
} Spline;

/* It passes through its nodes. */
static const Spline CATMULL_ROM = {{-0.5F, 1.5F, -1.5F, 0.5F}, {1, -2.5F, 2, -0.5F}, {-0.5F, 0, 0.5F, 0}, {0, 1, 0, 0}};
/* The B-spline does not, but is smoother: its slope shows no grid. */
static const Spline B_SPLINE = {
    {-1 / 6.0F, 0.5F, -0.5F, 1 / 6.0F}, {0.5F, -1, 0.5F, 0}, {-0.5F, 0, 0.5F, 0}, {1 / 6.0F, 4 / 6.0F, 1 / 6.0F, 0}};

typedef struct {
    float value, along_x, along_y;
} SplinePoint;

static inline Four spline_weights(const Spline *spline, float t) {
    return (spline->cubed * t + spline->squared) * (t * t) + (spline->linear * t + spline->constant);
}

static inline Four spline_slopes(const Spline *spline, float t) {
    return (3 * spline->cubed * t + 2 * spline->squared) * t + spline->linear;
}

static inline Four spline_blend(const Four rows[4], Four weights) {
    return (rows[0] * weights[0] + rows[1] * weights[1]) + (rows[2] * weights[2] + rows[3] * weights[3]);
}

static inline float four_sum(Four a) { return (a[0] + a[2]) + (a[1] + a[3]); }

static inline Four four_load(const float *first) {
    Four four;
    memcpy(&four, first, sizeof four);
    return four;
}

/* `x` and `y` run from 0 to 1 across the middle cell. */
static inline SplinePoint spline_evaluate(const Spline *spline, const Four rows[4], float x, float y) {
    Four across = spline_weights(spline, x), row = spline_blend(rows, spline_weights(spline, y));
    return (SplinePoint){four_sum(row * across), four_sum(row * spline_slopes(spline, x)),
                         four_sum(spline_blend(rows, spline_slopes(spline, y)) * across)};
}

static inline float spline_ease(float t) { return t * t * (3 - 2 * t); }

/* floor, without a call to the C library. */
static inline int64_t spline_floor(double x) { return (int64_t)x - (x < (double)(int64_t)x); }

/* The coarsest level whose cells are no larger than `cells` of level 0. */
static inline int spline_level(double cells, int coarsest) {
    int level = 0;
    while (level < coarsest && cells >= 2 << level)
        level++;
    return level;
}
