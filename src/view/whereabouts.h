/* The settings that name a place or a direction: `at`, `toward` and `look`. */
#pragma once
#include "view/notes.h"
#include "view/view.h"

typedef struct {
    const System *system;
    int body;             /* that the place is wanted on */
    bool may_change_body; /* none was asked for, so a feature of another will do */
    bool may_guess_home;
    Notes *notes;
} PlaceQuery;

typedef struct {
    int body;
    LatLon at;
    char name[NAME_SIZE]; /* that reads back as this place; "" for coordinates */
} NamedPlace;

/* Coordinates, a town, a feature or `home`. */
bool whereabouts_read_place(const char *text, PlaceQuery query, NamedPlace *place, Error *error);

/* "west", "NE" or "up". False for any other text. What it does not say is left as it is. */
bool whereabouts_read_compass(const char *text, double *azimuth, double *altitude);

/* Sets what the stand camera follows, or its azimuth and altitude. */
bool whereabouts_read_look(const char *text, const System *system, Placement *place, Error *error);

/* What `on` may name: a body, or else an orbiter. If there is none, `error`, unless NULL, says so. */
Subject whereabouts_find_on(const char *text, const System *system, Error *error);
