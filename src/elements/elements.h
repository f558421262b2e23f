/* A system's satellites, comets and asteroids: their catalogue, and what has been worked out of their motion so far.
 * What it remembers makes an answer come sooner, and never changes it. Only one thread may use it. */
#pragma once
#include "elements/catalogue.h"
#include "elements/sgp4.h"
#include "elements/shortlist.h"
#include "elements/trajectory.h"
#include "world/system.h"

/* Drag cannot be foreseen, so farther than this from its epoch a satellite could be anywhere along its orbit. */
#define SATELLITE_HOLDS_DAYS 30.0
/* From a satellite's elements, the place along its orbit may be off by seconds after this long. */
#define SATELLITE_FRESH_DAYS 7.0

/* A step of a comet or an asteroid takes about 0.1 ms, half of it to place the planets. */
enum { STEPS_IN_A_FRAME = 60, NO_RATION = INT32_MAX };

typedef struct {
    Sgp4 *model; /* NULL until it is needed */
    int set;     /* that it is of */
    double standard_magnitude;
    /* For the crowd: its state at one instant, from which others nearby are extrapolated. */
    double sample_days;
    bool has_sample;
    State sample;
} SatelliteMemory;

typedef struct Elements {
    Catalogue catalogue;
    uint64_t stamp; /* differs once any of its files has come, gone or changed */
    int users;      /* systems that share it */

    SatelliteMemory *satellites; /* by row */
    double teme_days;            /* the instant of: */
    DMat3 teme;

    Ephemeris *planets;
    Trajectory **trajectories; /* by set; NULL until one is needed */
    int steps_kept;            /* in all of those */
    Shortlist shortlist;

    /* A window must not wait for centuries to be integrated, so it allows each frame only so many steps. Until they
     * have caught up, a body goes on along a conic from where they got to, and `is_behind` is set. */
    int ration;
    bool is_behind;
} Elements;

/* Takes over a catalogue that is finished. It starts with one user. */
Elements *elements_create(Catalogue *catalogue, uint64_t stamp);
void elements_release(Elements *elements);

/* Satellites go round the first of these bodies, and all else round the second. */
static inline int elements_earth(const System *system) { return system->towns; }
static inline int elements_sun(const System *system) { return system->bodies[system->towns].parent; }

/* Sets `ration`, and returns what it was. A system that has no elements is fine. */
int elements_ration(const System *system, int steps);
static inline bool elements_are_behind(const System *system) { return system->elements && system->elements->is_behind; }

/* The epoch of the set that is used at an instant. */
double elements_epoch(const Elements *elements, int row, double days);

/* Of a satellite: the last instant for which any of its sets holds. */
double elements_last_day(const Elements *elements, int row);

/* In km and km a second, in TEME. False if its elements are too old, or say that it has come down. */
bool elements_satellite(Elements *elements, int row, double days, State *state);
/* The same to a few metres, and much quicker when it is asked again a moment later. */
bool elements_satellite_nearly(Elements *elements, int row, double days, State *state);
/* From TEME to ICRS. */
DMat3 elements_teme(Elements *elements, double days);

/* A comet or an asteroid: from the Sun, in au and au a day, in ICRS. */
State elements_small_body(Elements *elements, int row, double days);
