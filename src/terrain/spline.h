/* Cubic interpolation on a grid. It is all inline, since it runs millions of times for one picture. */
#pragma once
#include <stdint.h>

/* What each of four nodes adds to the value and to the slope, at a place between the middle two. */
typedef struct {
    float value[4], slope[4];
} SplineWeights;

typedef struct {
    float value, along_x, along_y;
} SplinePoint;

/* Each column of `powers` is one node's cubic: its coefficients of t cubed, t squared, t and 1. */
static inline SplineWeights spline_weights(const float powers[4][4], float t) {
    SplineWeights weights;
    for (int i = 0; i < 4; i++) {
        weights.value[i] = ((powers[0][i] * t + powers[1][i]) * t + powers[2][i]) * t + powers[3][i];
        weights.slope[i] = (3 * powers[0][i] * t + 2 * powers[1][i]) * t + powers[2][i];
    }
    return weights;
}

/* It passes through its nodes. */
static inline SplineWeights spline_catmull_rom(float t) {
    static const float powers[4][4] = {
        {-0.5F, 1.5F, -1.5F, 0.5F}, {1, -2.5F, 2, -0.5F}, {-0.5F, 0, 0.5F, 0}, {0, 1, 0, 0}};
    return spline_weights(powers, t);
}

/* The B-spline does not, but is smoother: its slope shows no grid. */
static inline SplineWeights spline_b(float t) {
    static const float powers[4][4] = {{-1 / 6.0F, 0.5F, -0.5F, 1 / 6.0F},
                                       {0.5F, -1, 0.5F, 0},
                                       {-0.5F, 0, 0.5F, 0},
                                       {1 / 6.0F, 4 / 6.0F, 1 / 6.0F, 0}};
    return spline_weights(powers, t);
}

static inline float spline_dot(const float a[4], const float b[4]) {
    return (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3]);
}

/* `nodes` is [row][column]. */
static inline SplinePoint spline_evaluate(float nodes[4][4], SplineWeights x, SplineWeights y) {
    float row[4], row_slope[4];
    for (int i = 0; i < 4; i++) {
        row[i] =
            nodes[0][i] * y.value[0] + nodes[1][i] * y.value[1] + nodes[2][i] * y.value[2] + nodes[3][i] * y.value[3];
        row_slope[i] =
            nodes[0][i] * y.slope[0] + nodes[1][i] * y.slope[1] + nodes[2][i] * y.slope[2] + nodes[3][i] * y.slope[3];
    }
    return (SplinePoint){spline_dot(row, x.value), spline_dot(row, x.slope), spline_dot(row_slope, x.value)};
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
