/* What is under the pointer. */
#pragma once
#include "scene/orbiter_points.h"
#include "scene/shot.h"

typedef struct {
    int body;        /* or NO_BODY */
    bool on_surface; /* else the pointer is only near it */
    DVec3 point;     /* on the unit sphere */
} Pick;

/* The nearest body under a pixel, or a small one whose centre is within `slack` pixels. */
Pick pick_at(const Shot *shot, double x, double y, double slack);

/* What a click there means: the same, or else a star, deep-sky object, constellation or feature that shows. */
Subject pick_subject(const Shot *shot, double x, double y, double slack);

/* The satellite, comet or asteroid that shows within `slack` of a pixel; or nothing. */
Subject pick_orbiter(const Shot *shot, const OrbiterPoints *orbiters, double x, double y, double slack);
