/* The catalogue of stars and the figures of the constellations. Directions are unit vectors in ICRS. */
#pragma once
#include "base/dvec.h"
#include "base/text.h"

typedef struct {
    DVec3 direction;
    DVec3 color; /* linear, with its largest part 1 */
    double magnitude;
    const char *name; /* may be "" */
} Star;

typedef struct {
    DVec3 from, to;
} Stroke;

typedef struct {
    const char *name;
    DVec3 middle;
} Constellation;

typedef struct {
    ARRAY(Star) stars; /* brightest first */
    ARRAY(Stroke) strokes;
    ARRAY(Constellation) constellations;
    bool loaded;
    Text star_text, figure_text; /* own the names */
} Catalogue;

/* Fills an all-zero Catalogue, and does nothing the second time. A table that is missing is left empty, with a warning.
 */
void catalogue_load(Catalogue *catalogue);
void catalogue_free(Catalogue *catalogue);
