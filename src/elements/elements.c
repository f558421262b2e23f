#include "elements/elements.h"

#include "base/number.h"
#include "elements/brightness.h"
#include "world/clock.h"

#include <stdlib.h>

/* In half of this, what the extrapolation leaves out moves a low satellite by less than 10 m. */
#define SAMPLES_APART_DAYS (60 / SECONDS_PER_DAY)
/* TEME follows the Earth's pole and equinox, which in this time move a low satellite by less than a metre. */
#define TEME_HOLDS_DAYS (1.0 / 24)

/* Each takes 56 bytes. Past this many, all trajectories are forgotten. */
enum { MOST_STEPS_KEPT = 1000000 };

Elements *elements_create(Catalogue *catalogue, uint64_t stamp) {
    Elements *elements = memory_zeroed(1, sizeof *elements);
    size_t satellites = (size_t)catalogue_rows(catalogue, KIND_SATELLITE).end;
    *elements = (Elements){.catalogue = *catalogue,
                           .stamp = stamp,
                           .users = 1,
                           .satellites = memory_zeroed(satellites + 1, sizeof(SatelliteMemory)),
                           .teme_days = NAN,
                           .planets = ephemeris_create(),
                           .trajectories = memory_zeroed((size_t)catalogue->osculating.count + 1, sizeof(Trajectory *)),
                           .ration = NO_RATION};
    *catalogue = (Catalogue){0};
    return elements;
}

static void forget_trajectories(Elements *elements) {
    for (int set = 0; set < elements->catalogue.osculating.count; set++)
        if (elements->trajectories[set]) {
            trajectory_free(elements->trajectories[set]);
            elements->trajectories[set] = NULL;
        }
    elements->steps_kept = 0;
}

void elements_release(Elements *elements) {
    if (--elements->users > 0)
        return;
    forget_trajectories(elements);
    for (int row = catalogue_rows(&elements->catalogue, KIND_SATELLITE).end - 1; row >= 0; row--)
        free(elements->satellites[row].model);
    shortlist_free(&elements->shortlist);
    catalogue_free(&elements->catalogue);
    free(elements->satellites);
    free(elements->trajectories);
    free(elements->planets);
    free(elements);
}

int elements_ration(const System *system, int steps) {
    if (!system->elements)
        return NO_RATION;
    int before = system->elements->ration;
    system->elements->ration = steps;
    system->elements->is_behind = false;
    return before;
}

double elements_epoch(const Elements *elements, int row, double days) {
    const Catalogue *catalogue = &elements->catalogue;
    int set = catalogue_nearest_set(catalogue, row, days);
    return catalogue->orbiters.items[row].kind == KIND_SATELLITE ? catalogue->mean.items[set].epoch_days
                                                                 : catalogue->osculating.items[set].epoch_days;
}

double elements_last_day(const Elements *elements, int row) {
    const Orbiter *orbiter = &elements->catalogue.orbiters.items[row];
    return elements->catalogue.mean.items[orbiter->first_set + orbiter->set_count - 1].epoch_days +
           SATELLITE_HOLDS_DAYS;
}

/* Readies the model of the set for that instant. NULL if there is none near enough. */
static SatelliteMemory *recall_satellite(Elements *elements, int row, double days) {
    const Catalogue *catalogue = &elements->catalogue;
    int set = catalogue_nearest_set(catalogue, row, days);
    if (fabs(days - catalogue->mean.items[set].epoch_days) > SATELLITE_HOLDS_DAYS)
        return NULL;
    SatelliteMemory *memory = &elements->satellites[row];
    if (!memory->model || memory->set != set) {
        free(memory->model);
        *memory = (SatelliteMemory){.model = sgp4_create(&catalogue->mean.items[set]),
                                    .set = set,
                                    .standard_magnitude = brightness_standard(catalogue, row, NULL),
                                    .sample_days = NAN};
    }
    return memory;
}

static bool run_model(const Elements *elements, const SatelliteMemory *memory, double days, State *state) {
    double minutes = (days - elements->catalogue.mean.items[memory->set].epoch_days) * MINUTES_PER_DAY;
    return sgp4_state(memory->model, minutes, &state->position, &state->velocity);
}

bool elements_satellite(Elements *elements, int row, double days, State *state) {
    const SatelliteMemory *memory = recall_satellite(elements, row, days);
    return memory && run_model(elements, memory, days, state);
}

/* By Lagrange's f and g series, to the third power of the time. */
static State extrapolate(State from, double seconds) {
    double distance_squared = dvec_dot(from.position, from.position);
    double fall = EARTH_GM / (distance_squared * sqrt(distance_squared)) * square(seconds);
    double climb = dvec_dot(from.position, from.velocity) / distance_squared * seconds;
    double f = 1 - fall / 2 + fall * climb / 2, g = seconds * (1 - fall / 6);
    return (State){dvec_along(dvec_scale(from.position, f), from.velocity, g), from.velocity};
}

bool elements_satellite_nearly(Elements *elements, int row, double days, State *state) {
    SatelliteMemory *memory = recall_satellite(elements, row, days);
    if (!memory)
        return false;
    /* Each row has its own instants, so that every frame has a few to work out, and none has all. */
    const double golden_ratio = 1.6180339887;
    double stagger = fraction(row * golden_ratio);
    double sample_days = (floor(days / SAMPLES_APART_DAYS - stagger + 0.5) + stagger) * SAMPLES_APART_DAYS;
    if (sample_days != memory->sample_days) {
        memory->sample_days = sample_days;
        memory->has_sample = run_model(elements, memory, sample_days, &memory->sample);
    }
    if (memory->has_sample)
        *state = extrapolate(memory->sample, (days - sample_days) * SECONDS_PER_DAY);
    return memory->has_sample;
}

/* The Earth's own axes, turned back by the sidereal time that SGP4 goes by. */
DMat3 elements_teme(Elements *elements, double days) {
    days = round(days / TEME_HOLDS_DAYS) * TEME_HOLDS_DAYS;
    if (days != elements->teme_days) {
        DMat3 earth = rotation_terrestrial(days);
        DMat3 with_pole_on_z = {dvec_scale(earth.x, -1), earth.z, earth.y};
        elements->teme = dmat_mul(with_pole_on_z, dmat_rz(-sgp4_sidereal_angle(clock_ut1(days))));
        elements->teme_days = days;
    }
    return elements->teme;
}

State elements_small_body(Elements *elements, int row, double days) {
    const Catalogue *catalogue = &elements->catalogue;
    int set = catalogue_nearest_set(catalogue, row, days);
    if (elements->steps_kept > MOST_STEPS_KEPT)
        forget_trajectories(elements);
    Trajectory **trajectory = &elements->trajectories[set];
    if (!*trajectory) {
        const OsculatingElements *orbit = &catalogue->osculating.items[set];
        const Outgassing *jets =
            orbit->outgassing == NO_OUTGASSING ? NULL : &catalogue->outgassing.items[orbit->outgassing];
        *trajectory = trajectory_create(orbit, (Forces){elements->planets, jets});
    }
    int steps = trajectory_extend(*trajectory, days, elements->ration);
    elements->steps_kept += steps;
    if (elements->ration != NO_RATION)
        elements->ration -= steps;
    elements->is_behind |= !trajectory_reaches(*trajectory, days);
    return trajectory_state(*trajectory, days);
}
