/* Of a million comets and asteroids, the few that may be bright enough to show.
 *
 * Two sieves find them. The first asks only how bright each could ever be from so far from the Sun. The second puts
 * what is left on its conic. Each holds for a while and for some way round the eye, so most frames need neither. */
#pragma once
#include "elements/catalogue.h"
#include "elements/conic.h"

/* Farther than this from its epoch, one is drawn only if it is asked for by name. Bright comets are rare, but a
 * telescope always has some asteroid near its field, and to integrate that would slow every picture of the past. */
#define COMET_CROWD_DAYS (100 * 365.25)
#define ASTEROID_CROWD_DAYS (30 * 365.25)

/* An eye, from the Sun in ICRS, and the faintest magnitude that it sees. */
typedef struct {
    DVec3 position_au;
    double days, faintest;
} Lookout;

typedef struct {
    bool is_made;
    Lookout lookout;
    ARRAY(int) rows;
} Sieve;

/* Start from all zero. */
typedef struct {
    Sieve ever, now;
} Shortlist;

/* It holds every row that shortlist_estimate would find bright enough, and some more. */
const Sieve *shortlist_find(Shortlist *shortlist, const Catalogue *catalogue, Lookout lookout);
void shortlist_free(Shortlist *shortlist);

/* What can be said of one without integrating. */
typedef struct {
    DVec3 from_eye_au; /* by its conic */
    double doubt_au;   /* how far the planets may have pulled it from there */
    double brightest;  /* the magnitude that it may have for that; infinite if it is too far from its epoch */
} Estimate;

Estimate shortlist_estimate(const Catalogue *catalogue, int row, Lookout lookout);
