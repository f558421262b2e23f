/* A rectangle in pixels of a shot's picture, from its top left corner. */
#pragma once
#include <math.h>
#include <stdbool.h>

typedef struct {
    double left, top, right, bottom;
} Bounds;

static inline bool bounds_overlap(Bounds a, Bounds b) {
    return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}
static inline Bounds bounds_join(Bounds a, Bounds b) {
    return (Bounds){fmin(a.left, b.left), fmin(a.top, b.top), fmax(a.right, b.right), fmax(a.bottom, b.bottom)};
}
static inline Bounds bounds_round(const double pixel[2], double reach) {
    return (Bounds){pixel[0] - reach, pixel[1] - reach, pixel[0] + reach, pixel[1] + reach};
}
static inline Bounds bounds_meet(Bounds a, Bounds b) {
    return (Bounds){fmax(a.left, b.left), fmax(a.top, b.top), fmin(a.right, b.right), fmin(a.bottom, b.bottom)};
}
static inline bool bounds_are_empty(Bounds a) { return a.right <= a.left || a.bottom <= a.top; }
