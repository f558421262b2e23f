/* The rows of the catalogue, and the table that holds them. catalogue.h has what can be done with it. */
#pragma once
#include "base/text.h"
#include "elements/identity.h"
#include "elements/name_index.h"
#include "elements/sets.h"
#include "world/tables.h"

/* From the least to the most the user's own. */
typedef enum { SOURCE_SHIPPED, SOURCE_FETCHED, SOURCE_OWN } ElementsSource;

/* A satellite, a comet or an asteroid. */
typedef struct {
    int number;               /* in NORAD's catalogue; of a periodic comet; of a minor planet. 0 if it has none */
    int first_set, set_count; /* in `mean` for a satellite, else in `osculating`; in order of epoch */
    uint32_t title;           /* where it starts in `texts` */
    uint32_t designation;     /* the same: "1998-067A", "C/2020 F3", "1P" or "2004 MN4". It may be "" */
    float diameter_km;        /* 0 if no file has said */
    uint8_t kind;             /* KIND_SATELLITE, KIND_COMET or KIND_ASTEROID */
    uint8_t source;           /* the highest ElementsSource that has it */
    bool is_shipped;          /* a shipped file has it, whatever else does */
} Orbiter;

enum { NO_ROW = -1 };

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
    NameIndex names;
} Catalogue;

/* As "ISS (ZARYA)", "C/2020 F3 (NEOWISE)", "1P/Halley", "2 Pallas" or "2024 YR4". It is shorter than NAME_SIZE. */
static inline const char *catalogue_title(const Catalogue *catalogue, int row) {
    return catalogue->texts.items + catalogue->orbiters.items[row].title;
}
