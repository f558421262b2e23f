/* Noon is a hundred million times brighter than a night sky, and a screen spans a few hundred. This is the squeeze. */
#pragma once
#include "scene/scene.h"

Exposure exposure_adapt(const Scene *scene, double stops);

/* The share of light from this direction, in eye coordinates, that gets through the air round the eye. */
DVec3 exposure_veil(const Scene *scene, DVec3 direction);
