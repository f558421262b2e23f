/* One satellite, comet or asteroid among the bodies of its System, followed exactly. Lengths are world units. */
#pragma once
#include "base/number.h"
#include "elements/brightness.h"
#include "elements/elements.h"
#include "elements/naming.h"
#include "world/sight.h"

static inline const Orbiter *orbiter_at(const System *system, int row) {
    return &system->elements->catalogue.orbiters.items[row];
}
static inline const char *orbiter_kind_name(Kind kind) {
    return kind == KIND_SATELLITE ? "satellite" : kind == KIND_COMET ? "comet" : "asteroid";
}
/* In world units. */
static inline double orbiter_km(const System *system) { return 1 / system->unit_km; }
static inline double orbiter_au(const System *system) { return KM_PER_AU / system->unit_km; }

/* The body that it goes round, and that body's GM in world units cubed a day squared. */
int orbiter_primary(const System *system, int row);
double orbiter_primary_gm(const System *system, int row);

/* The body that it is, if it is one of the few minor planets that the system has already. Else NO_BODY. */
int orbiter_as_body(const System *system, int row);

/* Whether it is one of the few that are shipped, or a bright satellite. */
bool orbiter_is_well_known(const System *system, int row);

/* From its primary, with its velocity in world units a day. It is false for a satellite whose elements do not hold at
 * that instant, and `state` is then only somewhere in an orbit. */
bool orbiter_state(const System *system, int row, double days, State *state);

/* As an eye sees it. */
typedef struct {
    bool is_known; /* as for orbiter_state */
    Sight sight;
    State state; /* as its light left it */
    double magnitude;
    double light; /* the share of full sunlight that it gets */
    bool is_sunlit;
} Apparition;

Apparition orbiter_see(const Observer *observer, int row);

/* Fails, and says what to do, for a satellite whose elements do not hold at that instant. */
bool orbiter_check(const System *system, int row, double days, Error *error);

/* As naming_find. Even in a system that has no elements, a text shows what kind of thing it means. */
NameMatch orbiter_match(const System *system, const char *text);
/* For a name that was not found. If it can only mean an orbiter, this says how to get that, and returns true. */
bool orbiter_refuse(const System *system, const char *text, Error *error);
