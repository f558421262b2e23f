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
        if (!nearest_is_close(&nearest))
            error_append(error, " (see `vantage list bodies`)");
    }
    return NO_BODY;
}

double system_clamp_days(const System *system, double days) {
    return system->dated ? clamp(days, clock_first_day(), clock_last_day()) : clamp(days, -FARTHEST_DAY, FARTHEST_DAY);
}

static void free_body(const System *system, Body *body) {
    for (int kind = 0; kind < MAP_KINDS; kind++)
        free(body->maps[kind]);
    for (int i = 0; i < body->terrain_files.count; i++)
        free(body->terrain_files.items[i].path);
    free(body->terrain_files.items);
    free(body->drifts.items);
    free(body->coast.path);
    free(body->shape);
    if (body->terrain)
        system->release_terrain(body->terrain);
}

void system_free(System *system) {
    for (int i = 0; i < system->count; i++)
        free_body(system, &system->bodies[i]);
    for (int i = 0; i < system->shaders.count; i++)
        free(system->shaders.items[i]);
    free(system->shaders.items);
    free(system->bodies);
    free(system->lights.items);
    free(system->memory);
    if (system->elements)
        system->release_elements(system->elements);
    *system = (System){0};
}

int system_planet_of(const System *system, int body) {
    for (int parent; (parent = system->bodies[body].parent) != NO_BODY; body = parent)
        if (system->bodies[parent].emits || system->bodies[parent].is_point)
            break;
    return body;
}

System system_rough(const System *system) {
    System rough = *system;
    rough.rough = true;
    rough.dated = false; /* no light time */
    return rough;
}
