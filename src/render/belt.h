/* The swarm of asteroids, as it is shown from above: the belt, Jupiter's Trojans, and the rest.
 *
 * There may be a million. So their ellipses are uploaded once, and shaders/belt.vert solves Kepler's equation for each.
 */
#pragma once
#include "render/pass.h"

/* Start from all zero. */
typedef struct {
    bool is_made;
    uint64_t stamp;    /* of the elements that it was made from */
    double epoch_days; /* of the mean anomalies in it */
    Mesh mesh;
} Belt;

/* `share` of it shows. */
void belt_draw(Belt *belt, const Pass *pass, double share);
void belt_free(Belt *belt);
