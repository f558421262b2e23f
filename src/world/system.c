#include "world/system.h"

#include "world/clock.h"

#include <stdlib.h>
#include <string.h>

#define FARTHEST_DAY 1e9

const char *const shipped_systems[SHIPPED_SYSTEMS] = {"classroom", "solar", "trappist-1", "exercise", "binary"};

int system_find(const System *system, const char *name, Error *error) {
    char key[VALUE_SIZE];
    text_fold(name, key, sizeof key);
    for (int i = 0; i < system->count; i++)
        if (strcmp(system->bodies[i].key, key) == 0)
            return i;
    if (error) {
        Nearest nearest = {.given = name};
        for (int i = 0; i < system->count; i++)
            nearest_offer(&nearest, system->bodies[i].name);
        error_set(error, STATUS_BAD_INPUT, "no body named \"%.200s\"", name);
        nearest_suggest(&nearest, error);
    }
    return NO_BODY;
}

double system_clamp_days(const System *system, double days) {
    return system->dated ? clamp(days, clock_first_day(), clock_last_day()) : clamp(days, -FARTHEST_DAY, FARTHEST_DAY);
}

void system_free(System *system) {
    for (int i = 0; i < system->count; i++) {
        for (int kind = 0; kind < MAP_KINDS; kind++)
            free(system->bodies[i].maps[kind]);
        free(system->bodies[i].shape);
    }
    for (int i = 0; i < system->shaders.count; i++)
        free(system->shaders.items[i]);
    free(system->shaders.items);
    free(system->bodies);
    free(system->lights.items);
    free(system->memory);
    *system = (System){0};
}
