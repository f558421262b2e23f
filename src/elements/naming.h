/* What satellites, comets and asteroids are called, and finding them by that. */
#pragma once
#include "elements/catalogue.h"

typedef struct {
    int row;    /* or NO_ROW */
    int rivals; /* how many others answer to that name as well, as many comets do to "NEOWISE" */
    /* The kind that the text says it means, by a first word such as "comet" or by its form, as "C/2020 F3" does; or
     * because it is a famous name, as "ISS" is. Else KIND_NONE. It is set whether or not there is such a row. */
    Kind meant;
    bool has_kind_word; /* it starts with "satellite", "comet" or "asteroid" */
} NameMatch;

/* By title, name, designation or number, as in "ISS", "25544", "Tiangong", "C/2020 F3", "NEOWISE", "1P", "comet
 * Halley", "Pallas" or "asteroid 2". A bare number is a satellite's before it is an asteroid's. */
NameMatch naming_find(const Catalogue *catalogue, const char *text);

/* For a label: "ISS", "Hubble", "NEOWISE", "Halley", "Pallas". Returns `out`. */
const char *naming_short(const Catalogue *catalogue, int row, char out[NAME_SIZE]);
/* A text that finds this row and no other: "satellite 25544", "comet C/2020 F3", "asteroid 2". Returns `out`. For a row
 * with no number, that holds only if its file has not given it what another is called. */
const char *naming_exact(const Catalogue *catalogue, int row, char out[NAME_SIZE]);

/* The best few rows whose names start as `text` does, the best first. Returns how many. It is quick enough to be called
 * for each letter that is typed. */
int naming_starting(const Catalogue *catalogue, const char *text, int *rows, int most);
/* Offers the name that `nearest->given` may be a slip for. */
void naming_offer_guess(const Catalogue *catalogue, Nearest *nearest);
