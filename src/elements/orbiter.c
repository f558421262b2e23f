#include "elements/orbiter.h"

#include "base/os.h"
#include "base/shell.h"
#include "world/clock.h"

#include <stdlib.h>
#include <string.h>

/* Light that has been on its way for longer is taken to have left then, as in sight_of. */
#define LONGEST_DELAY_DAYS 365.0
#define GEOSTATIONARY_KM 42164.0

enum { LIGHT_TIME_PASSES = 3 };

static bool is_satellite(const System *system, int row) { return orbiter_at(system, row)->kind == KIND_SATELLITE; }

int orbiter_primary(const System *system, int row) {
    return is_satellite(system, row) ? elements_earth(system) : elements_sun(system);
}

double orbiter_primary_gm(const System *system, int row) {
    return is_satellite(system, row) ? EARTH_GM * pow(orbiter_km(system), 3) * square(SECONDS_PER_DAY)
                                     : SUN_GM * pow(orbiter_au(system), 3);
}

int orbiter_as_body(const System *system, int row) {
    const Orbiter *orbiter = orbiter_at(system, row);
    int ephemeris = orbiter->kind == KIND_ASTEROID ? ephemeris_of_minor_planet(orbiter->number) : EPHEMERIS_NONE;
    for (int i = 0; ephemeris != EPHEMERIS_NONE && i < system->count; i++)
        if (system->bodies[i].ephemeris == ephemeris)
            return i;
    return NO_BODY;
}

bool orbiter_is_well_known(const System *system, int row) {
    if (is_satellite(system, row))
        return brightness_standard(&system->elements->catalogue, row, NULL) < BRIGHT_STANDARD_MAGNITUDE;
    return orbiter_at(system, row)->is_shipped;
}

static bool satellite_state(const System *system, int row, double days, State *state) {
    State in_teme;
    bool is_known = elements_satellite(system->elements, row, days, &in_teme);
    if (!is_known)
        in_teme = (State){{GEOSTATIONARY_KM, 0, 0}, {0, sqrt(EARTH_GM / GEOSTATIONARY_KM), 0}};
    DMat3 teme = elements_teme(system->elements, days);
    state->position = dvec_scale(dmat_apply(teme, in_teme.position), orbiter_km(system));
    state->velocity = dvec_scale(dmat_apply(teme, in_teme.velocity), orbiter_km(system) * SECONDS_PER_DAY);
    return is_known;
}

bool orbiter_state(const System *system, int row, double days, State *state) {
    if (is_satellite(system, row))
        return satellite_state(system, row, days, state);
    State in_au = elements_small_body(system->elements, row, days);
    *state = (State){dvec_scale(in_au.position, orbiter_au(system)), dvec_scale(in_au.velocity, orbiter_au(system))};
    return true;
}

/* While its light is on the way, the conic that it is on now is close enough to its path. */
static void find_sight(const Observer *observer, int row, Apparition *seen) {
    const System *system = observer->moment.system;
    const State now = seen->state;
    double speed = sight_light_speed(system), delay = 0;
    for (int pass = 0; pass <= LIGHT_TIME_PASSES; pass++) {
        Moment then = moment_later(observer->moment, -delay);
        seen->sight.delay_days = observer->moment.days - then.days; /* as rounded, so that the corrections cancel */
        seen->state = conic_advance(now, orbiter_primary_gm(system, row), -seen->sight.delay_days);
        DVec3 primary = dvec_sub(motion_position(then, orbiter_primary(system, row)), observer->globe.centre);
        seen->sight.astrometric = dvec_add(primary, dvec_sub(seen->state.position, observer->offset));
        delay = fmin(dvec_length(seen->sight.astrometric) / speed, LONGEST_DELAY_DAYS);
    }
    seen->sight.apparent = dvec_along(seen->sight.astrometric, observer->velocity, seen->sight.delay_days);
}

static void light_satellite(Moment moment, int row, Apparition *seen) {
    const System *system = moment.system;
    DVec3 to_sun = dvec_unit(dvec_scale(motion_offset(moment, elements_earth(system)), -1));
    Shade shade = brightness_shade(dvec_scale(seen->state.position, system->unit_km), to_sun);
    double standard = brightness_standard(&system->elements->catalogue, row, NULL);
    double phase_angle = PI - dvec_angle(to_sun, seen->sight.apparent);
    seen->light = shade.light;
    seen->is_sunlit = shade.is_sunlit;
    seen->magnitude = brightness_of_satellite(standard, dvec_length(seen->sight.apparent) * system->unit_km,
                                              phase_angle, shade.light);
}

static void light_small_body(Moment moment, int row, Apparition *seen) {
    const Catalogue *catalogue = &moment.system->elements->catalogue;
    const OsculatingElements *orbit = &catalogue->osculating.items[catalogue_nearest_set(catalogue, row, moment.days)];
    double au = orbiter_au(moment.system);
    seen->light = 1;
    seen->is_sunlit = true;
    seen->magnitude = brightness_of_small_body(
        catalogue->orbiters.items[row].kind, orbit, dvec_length(seen->state.position) / au,
        dvec_length(seen->sight.astrometric) / au, dvec_angle(seen->state.position, seen->sight.astrometric));
}

Apparition orbiter_see(const Observer *observer, int row) {
    const System *system = observer->moment.system;
    Apparition seen = {0};
    seen.is_known = orbiter_state(system, row, observer->moment.days, &seen.state);
    find_sight(observer, row, &seen);
    (is_satellite(system, row) ? light_satellite : light_small_body)(observer->moment, row, &seen);
    return seen;
}

bool orbiter_check(const System *system, int row, double days, Error *error) {
    if (!is_satellite(system, row) || orbiter_state(system, row, days, &(State){0}))
        return true;
    char name[NAME_SIZE], date[CLOCK_TEXT_SIZE];
    double epoch = elements_epoch(system->elements, row, days), age = days - epoch;
    naming_short(&system->elements->catalogue, row, name);
    clock_write(epoch, 0, date);
    if (fabs(age) <= SATELLITE_HOLDS_DAYS)
        error_set(error, STATUS_BAD_INPUT, "by its elements of %s, %s is not in orbit at this time", date, name);
    else
        error_set(error, STATUS_BAD_INPUT, "the elements of %s are of %s, %.0f days %s this time, and hold for %.0f",
                  name, date, ceil(fabs(age)), age > 0 ? "before" : "after", SATELLITE_HOLDS_DAYS);
    error_append(error, "; choose a time near that, or for today's run `vantage fetch satellites`");
    if (fabs(days - clock_now()) < SATELLITE_HOLDS_DAYS)
        TEXT_SET(error->lacks, "satellites");
    return false;
}

NameMatch orbiter_match(const System *system, const char *text) {
    return naming_find(system->elements ? &system->elements->catalogue : &(Catalogue){0}, text);
}

bool orbiter_refuse(const System *system, const char *text, Error *error) {
    NameMatch match = orbiter_match(system, text);
    if (match.meant == KIND_NONE)
        return false;
    const char *kind = orbiter_kind_name(match.meant);
    if (!system->elements) {
        error_set(error, STATUS_BAD_INPUT, "%ss such as \"%.200s\" are in the real sky; give --at, or --system solar",
                  kind, text);
        return true;
    }
    /* Asteroids are too many to fetch, so the one that is wanted is named. */
    const char *space = match.has_kind_word ? strchr(text, ' ') : NULL;
    const char *name = match.meant != KIND_ASTEROID ? "" : space ? space + 1 : text;
    Text command = {0};
    text_add(&command, "vantage fetch %ss%s", kind, *name ? " " : "");
    if (*name && shell_can_quote(os_facts.shell, name))
        shell_add_word(&command, os_facts.shell, name, "");
    error_set(error, STATUS_BAD_INPUT,
              "there are no elements for \"%.200s\"; run `%.300s`, or give a file to --elements", text, command.items);
    if (!TEXT_SET(error->lacks, "%ss%s%s", kind, *name ? " " : "", name))
        error->lacks[0] = '\0';
    free(command.items);
    return true;
}
