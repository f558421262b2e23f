/* Something that can be looked at or selected: a body, a feature of one, a star, a constellation, a deep-sky object, or
 * an orbiter, which is a satellite, a comet or an asteroid. */
#pragma once
#include "world/names.h"
#include "world/sight.h"

/* All zero is nothing. */
typedef struct {
    Kind kind;
    int body; /* that it is, or is a feature of; NO_BODY for an orbiter */
    int row;  /* in the table of its kind, or in the system's catalogue of orbiters */
} Subject;

#define NO_SUBJECT ((Subject){KIND_NONE, 0, 0})

/* How far off the sky is put, in world units: past any eye and every body. */
#define SKY_DISTANCE 1e20

static inline Subject subject_of_body(int body) { return body == NO_BODY ? NO_SUBJECT : (Subject){KIND_BODY, body, 0}; }
/* NO_BODY for anything else. */
static inline int subject_body(Subject subject) { return subject.kind == KIND_BODY ? subject.body : NO_BODY; }
static inline bool subject_is_of_sky(Subject subject) { return NAMES_OF_SKY >> subject.kind & 1; }
static inline bool subject_is_orbiter(Subject subject) { return subject.kind >= KIND_SATELLITE; }
/* Whether it is that body, or a feature of it. */
static inline bool subject_is_on(Subject subject, int body) {
    return !subject_is_of_sky(subject) && subject.body == body;
}
static inline bool subject_same(Subject a, Subject b) { return a.kind == b.kind && a.body == b.body && a.row == b.row; }

/* Each of these gives nothing when there is no such name. The sky's may be a number, as "HIP 32349". */
Subject subject_find_in_sky(const char *text);
/* On `wished` if that body has it, or on the one that the text names, as in "Copernicus, Mars"; else on any. */
Subject subject_find_feature(const System *system, const char *text, int wished);
/* A minor planet that is a body of the system gives that body. */
Subject subject_find_orbiter(const System *system, const char *text);
/* A body, else the sky's, else an orbiter of the user's own files, else a feature, else any orbiter. If there is none,
 * `error`, unless NULL, has a guess, or says what to fetch. */
Subject subject_find(const System *system, const char *text, int underfoot, Error *error);

/* The same thing in another system, or nothing. */
Subject subject_in_twin(Subject subject, const System *system, const System *twin);
/* The body's rows of table_features; it may have none. */
FeatureRun subject_features_of(const Body *body);

/* For people, and for subject_find. Both return `out`. The title of what is in the sky needs no system. */
const char *subject_title(const System *system, Subject subject, char out[NAME_SIZE]);
const char *subject_name(const System *system, Subject subject, int underfoot, char out[NAME_SIZE]);
/* As "planet", "star", "globular cluster" or "crater". */
const char *subject_kind(const System *system, Subject subject);

/* As sight_of gives it for a body. A feature is taken to be `height` above the ellipsoid. */
Sight subject_sight(const Observer *observer, Subject subject, double height);
/* Half its width in radians, when it is seen from `distance`. */
double subject_radius(const System *system, Subject subject, double distance);
