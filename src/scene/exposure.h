/* Noon is a hundred million times brighter than a night sky, and a screen spans a few hundred. This is the squeeze. */
#pragma once
#include "scene/shot.h"

/* Every far body is shown as if it were as well lit as the Earth. Only the eye's own body has gains that vary. */
#define FAR_GROUND_GAIN 1.6
#define FAR_AIR_GAIN 1.3

Exposure exposure_adapt(const Shot *shot, double stops);

/* The share of a body's light that gets through the air round the eye. */
DVec3 exposure_transmittance(const Shot *shot, int index);

/* From 0 while a Sun is small and burns out to white, to 1 when it is large and stopped down until its face shows. */
double exposure_resolved(const Shot *shot, int index);

/* What one body's shaders multiply each kind of light by. */
typedef struct {
    double daylight, air;
    double night_sky; /* its air's glow */
    double night;     /* so that its night side can be made out */
    double shine;     /* from the neighbour that lights its night */
    double glow;      /* an emitter's own light */
} BodyGains;

BodyGains exposure_gains(const Shot *shot, int index);
