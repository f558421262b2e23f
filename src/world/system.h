/* A system of bodies as its file describes it. docs/systems.md explains each key. Lengths are world units. */
#pragma once
#include "base/keyfile.h"
#include "base/watch.h"
#include "world/air.h"
#include "world/ephemeris.h"
#include "world/magnitudes.h"
#include "world/rotation.h"

enum { NO_BODY = -1, MOST_BODIES = 10000, DEEPEST_MOON = 64, SHIPPED_SYSTEMS = 5, MOST_NAMED_SHADERS = 32 };

extern const char *const shipped_systems[SHIPPED_SYSTEMS];

typedef enum { MAP_DAY, MAP_NIGHT, MAP_CLOUDS, MAP_WATER, MAP_RINGS, MAP_KINDS } MapKind;
typedef enum { GROUND_SOIL, GROUND_CRATERS, GROUND_CLOUDS, GROUND_ICE, GROUND_KINDS } Ground;
typedef enum { TURN_SPIN, TURN_LOCKED, TURN_IAU, TURN_TERRESTRIAL } Turning;

typedef struct {
    double semi_major, eccentricity, period_days;
    double inclination, node, periapsis, phase; /* degrees */
} Orbit;

/* How far west a map has slid by some date, besides its rotation. */
typedef struct {
    double year, degrees;
} Drift;

typedef struct {
    char *path; /* or NULL */
    int line;   /* of the system file, where it is named */
} NamedFile;

typedef struct {
    char name[NAME_SIZE];  /* as in the file, in lower case */
    char title[NAME_SIZE]; /* for labels */
    char key[NAME_SIZE];   /* folded, for look-up */
    int parent;
    double radius, flattening, narrowing; /* as in Globe */
    bool is_minor;                        /* a small planet, which is named only when it shows */
    bool is_point; /* `radius = 0`: it is never drawn, and has the least radius that a body can, to divide by */

    /* Its place beside its parent: from the ephemeris, else the orbit if that has a size, else `position`. */
    int ephemeris;
    Orbit orbit;
    DVec3 position;

    Turning turning;
    double spin_days, polar_spin_days; /* 0: none */
    double tilt, meridian;             /* degrees */
    IauRotation iau;

    bool has_own_map_rotation;
    double map_rotation[2]; /* as the IAU's meridian */
    ARRAY(Drift) drifts;

    bool emits;
    DVec3 color;           /* sRGB; shown where there is no day map, and as a point of light */
    char *maps[MAP_KINDS]; /* paths, or NULL */
    bool has_z_up;         /* its model does, and not y */
    char *shape;           /* the path of its model, or NULL for a globe */
    const char *shader;    /* one of the system's `shaders`, or NULL */
    double map_contrast;   /* how much of an emitter's map shows in its light */
    double albedo;         /* geometric */
    DVec3 phase_law;       /* magnitudes lost per (phase angle / 100 degrees) to the powers 1, 2, 3; zero: Lambert */
    int magnitude_law;     /* in place of those two, or NO_MAGNITUDE_LAW */
    double dust;
    Ground ground;
    ARRAY(NamedFile) terrain_files;
    NamedFile coast;
    double terrain_range[2]; /* the heights of black and white in a grey picture; equal if not given */
    struct Terrain *terrain; /* the shape of its ground, or NULL: see terrain/attach.h */
    Air air;
    double ring_inner, ring_outer;
} Body;

typedef struct {
    char name[PATH_SIZE]; /* what the `system` setting takes to load it again */
    double unit_km;       /* 0 when the file gives none */
    bool dated;           /* time is a calendar date, axes are ICRS, and light takes time */
    double rate;          /* the usual simulated seconds per second */
    double ambient;
    bool smooth;          /* its globes stay spheres, and their relief is only shading */
    char twin[NAME_SIZE]; /* the shipped system that shows the same bodies at another scale */
    int home;             /* the usual body to be on */
    int towns;            /* the body that has towns, or NO_BODY */
    DMat3 plane;          /* from the axes of orbits (y north) to world */
    DMat3 sky;            /* from ICRS to world */
    Body *bodies;
    int count;
    ARRAY(int) lights;      /* the bodies that emit */
    ARRAY(char *) shaders;  /* the names that its bodies give, each once */
    char folder[PATH_SIZE]; /* that holds its file */
    Ephemeris *memory;
    void (*release_terrain)(struct Terrain *terrain);
    struct Elements *elements; /* its satellites, comets and asteroids, or NULL: see elements/attach.h */
    void (*release_elements)(struct Elements *elements);
    bool rough; /* set on a copy, for searches: see ephemeris_rough_position */
} System;

void system_free(System *system);

/* NO_BODY when there is none of that name; then `error`, unless NULL, suggests the nearest. */
int system_find(const System *system, const char *name, Error *error);

/* The planet that a moon, or a moon of a moon, belongs to. Any other body is its own. */
int system_planet_of(const System *system, int body);
/* A copy for searches, with rough positions and no light time. It owns nothing. */
System system_rough(const System *system);

static inline DVec3 system_north(const System *system) { return system->plane.y; }
/* Without a `unit`, a world unit counts as a kilometre where one is needed. */
static inline double system_metre(const System *system) { return 1e-3 / (system->unit_km > 0 ? system->unit_km : 1); }
static inline bool body_has_air(const Body *body) { return body->air.scale_height > 0; }
/* In radii: the scale height of its gas, and how far up its air is drawn. */
static inline double body_scale_height(const Body *body) { return body->air.scale_height / body->radius; }
static inline double body_air_top(const Body *body) { return AIR_TOP * body_scale_height(body); }
/* Whether its air is so tall, as the classroom's is, that its light changes slowly even at the limb. */
static inline bool body_air_is_tall(const Body *body) { return body_scale_height(body) > 1.0 / 250; }
/* In radii: the scale heights of its gas, haze and ozone. */
static inline DVec3 body_air_heights(const Body *body) {
    return dvec(body_scale_height(body), body->air.mie_height / body->radius, OZONE_HEIGHT * body_scale_height(body));
}
static inline bool body_has_rings(const Body *body) { return body->ring_outer > 0; }

/* The nearest instant at which the system is defined. */
double system_clamp_days(const System *system, double days);
