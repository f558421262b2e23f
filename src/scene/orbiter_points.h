/* The satellites, comets and asteroids of a shot, as points of light.
 *
 * One that the view names is followed exactly. The rest are the crowd, which need only be right to a pixel, and most of
 * which is too faint to draw at all. From outside, where none would really show, they are marked however faint they
 * are. */
#pragma once
#include "elements/orbiter.h"
#include "scene/shot.h"

typedef struct {
    Subject subject;
    DVec3 position; /* eye coordinates, lifted by the air */
    double pixel[2];
    DVec3 color;      /* linear */
    double magnitude; /* as it is drawn */
    bool is_in_front; /* of some body's disc, so that it is drawn after the bodies; all others go before them */
    bool has_label;
} OrbiterPoint;

/* A comet that may be bright enough to show a coma and tails. Its head need not be in the picture. */
typedef struct {
    int row;
    Apparition seen;
    bool is_named; /* by the view */
} CometInSight;

/* Start from all zero. Finding them again reuses the memory. */
typedef struct {
    ARRAY(OrbiterPoint) points;
    ARRAY(CometInSight) comets; /* the brightest first */
    double belt;                /* how much of the swarm of asteroids shows, from 0 to 1: see render/belt.h */
    double pixels_a_day;        /* of the fastest point */
} OrbiterPoints;

void orbiter_points_find(OrbiterPoints *found, const Shot *shot, const View *view);
/* Leaves none. */
void orbiter_points_clear(OrbiterPoints *found);
void orbiter_points_free(OrbiterPoints *found);
