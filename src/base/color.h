/* Colours as the display takes them. */
#pragma once
#include "base/dvec.h"

typedef struct {
    double red, green, blue, alpha; /* sRGB */
} Color;

#define AXIS_X ((Color){1, 0.42, 0.38, 1})
#define AXIS_Y ((Color){0.45, 0.92, 0.5, 1})
#define AXIS_Z ((Color){0.45, 0.68, 1, 1})

static inline Color faded(Color color, double share) {
    return (Color){color.red, color.green, color.blue, color.alpha * share};
}

/* From sRGB to linear light, by the polynomial of toLinear in shaders/lib/color.glsl. */
static inline DVec3 color_to_linear(DVec3 color) {
    return dvec_times(dvec_times(color, color), dvec_along(dvec(0.75, 0.75, 0.75), color, 0.25));
}
