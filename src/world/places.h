/* Towns on the Earth. */
#pragma once
#include "base/text.h"
#include "world/globe.h"

typedef struct {
    const char *name, *region, *country; /* region may be "" */
    LatLon at;
    char key[64]; /* the name, folded */
} Place;

/* All zero until places_load, which does nothing the second time. */
typedef struct {
    ARRAY(Place) towns; /* largest first */
    Text text, regions;
} Places;

bool places_load(Places *places, Error *error);
void places_free(Places *places);

/* The largest town that fits "Name", "Name, region or country" or "Name, region, country", by code or in full.
 * `*matches` is how many fit. NULL, with a message that suggests the nearest, when none does. */
const Place *places_find(const Places *places, const char *text, int *matches, Error *error);

/* As in "Portland, ME, US". Returns `out`. */
const char *place_title(const Place *place, char out[NAME_SIZE]);
