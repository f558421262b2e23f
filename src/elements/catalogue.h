/* The table of all the satellites, comets and asteroids that are known. There may be a million, so they are rows, as
 * stars are, and not bodies of the System. Files are added one by one, and then it is finished and changes no more. */
#pragma once
#include "base/text.h"
#include "elements/sets.h"
#include "world/tables.h"

/* From the least to the most the user's own. */
typedef enum { SOURCE_SHIPPED, SOURCE_FETCHED, SOURCE_OWN } Source;

/* A satellite, a comet or an asteroid. */
typedef struct {
    int number;               /* in NORAD's catalogue; of a periodic comet; of a minor planet. 0 if it has none */
    int first_set, set_count; /* in `mean` for a satellite, else in `osculating`; in order of epoch */
    uint32_t title;           /* where it starts in `texts` */
    uint32_t designation;     /* the same: "1998-067A", "C/2020 F3", "1P" or "2004 MN4". It may be "" */
    float diameter_km;        /* 0 if no file has said */
    uint8_t kind;             /* KIND_SATELLITE, KIND_COMET or KIND_ASTEROID */
    uint8_t source;           /* the highest Source that has it */
} Orbiter;

/* From `first` up to, but without, `end`. */
typedef struct {
    int first, end;
} Rows;

/* All zero is empty. */
typedef struct {
    ARRAY(Orbiter) orbiters; /* once it is finished: each only once; the satellites, the comets, then the asteroids */
    ARRAY(MeanElements) mean;
    ARRAY(OsculatingElements) osculating;
    ARRAY(Outgassing) outgassing;
    Text texts;
} Catalogue;

/* Merges the rows that are of one thing. Where the user's own file has it, the shipped sets are dropped. */
void catalogue_finish(Catalogue *catalogue);
void catalogue_free(Catalogue *catalogue);

Rows catalogue_rows(const Catalogue *catalogue, Kind kind);
/* The set whose epoch is nearest, as an index of `mean` or of `osculating`. */
int catalogue_nearest_set(const Catalogue *catalogue, int row, double days);

/* As "ISS (ZARYA)", "C/2020 F3 (NEOWISE)", "1P/Halley", "2 Pallas" or "2024 YR4". It is shorter than NAME_SIZE. */
static inline const char *catalogue_title(const Catalogue *catalogue, int row) {
    return catalogue->texts.items + catalogue->orbiters.items[row].title;
}
