/* A comet's coma and tails in space, whoever looks at them. Lengths are au from the nucleus, in world axes.
 *
 * The dust follows Finson and Probstein (1968). Sunlight pushes a grain with a share, beta, of the Sun's pull, so the
 * grain leaves the nucleus on an orbit of its own. Grains of one beta lie on a curve called a syndyne, and grains of
 * one age on a synchrone. The two families make a grid over the tail, and each cell of it is one puff. The ions go
 * straight down the solar wind, as the moving comet feels it. */
#pragma once
#include "base/memory.h"
#include "elements/conic.h"

/* All that a comet's look follows from. */
typedef struct {
    State state; /* from the Sun, in au and au a day */
    double days;
    const OsculatingElements *orbit; /* for its law of magnitude, and its perihelion */
} Comet;

/* Light is counted in stars of magnitude 0, as it would be seen from 1 au. */
typedef struct {
    double radius; /* its light thins as 1 / r^2, and by a further factor of e in each such length */
    double light;
    double gas; /* the share of that which is the green glow of gas. The rest is sunlight on dust */
} Coma;

/* A cloud whose density is a Gaussian. It is a ball of standard deviation `thickness`, smeared along two vectors. */
typedef struct {
    DVec3 centre, smears[2];
    double thickness;
    double dust, ions; /* its light */
} Puff;

typedef ARRAY(Puff) Puffs;

Coma comet_coma(const Comet *comet);
/* Adds none if it is far from the Sun. */
void comet_add_tails(Puffs *puffs, const Comet *comet);
