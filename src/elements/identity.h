/* The number, designation and name of a satellite, a comet or an asteroid, and the ways in which they are written. */
#pragma once
#include "base/text.h"
#include "world/tables.h"

/* The sizes leave room for both, and a number, in a title of NAME_SIZE. */
enum { DESIGNATION_SIZE = 24, PROPER_NAME_SIZE = 64, HIGHEST_NUMBER = 999999999 };

typedef struct {
    Kind kind;
    int number;                         /* or 0 */
    char designation[DESIGNATION_SIZE]; /* "1998-067A", "C/2020 F3", "73P-B", "2004 MN4", or "" */
    char name[PROPER_NAME_SIZE];        /* "ISS (ZARYA)", "NEOWISE", "Pallas", or "" */
} Identity;

/* Both take any text, and keep what is printable and fits. */
void identity_set_name(Identity *identity, const char *text);
void identity_set_designation(Identity *identity, const char *text);

/* Reads "1P/Halley", "73P-B/Schwassmann-Wachmann" or "C/2020 F3 (NEOWISE)". False if it is no comet's. */
bool identity_read_comet(const char *text, Identity *identity);
/* Reads those too, and "(2) Pallas", "2 Pallas (A802 FA)" or "(2024 YR4)". Any other text is an asteroid's name. */
Identity identity_read_small_body(const char *text);
/* Whether it is a minor planet's provisional designation, as "2004 MN4", "A802 FA" and "2040 P-L" are. */
bool identity_is_provisional(const char *text);
/* Five characters of which the first may be a letter, as in a TLE: "A5544" is 105,544. Else -1. */
int identity_read_alpha5(const char *text);

void identity_write_title(const Identity *identity, char out[NAME_SIZE]);
/* The reverse. */
Identity identity_from_title(Kind kind, int number, const char *title, const char *designation);

/* What stays of a comet's designation when it is classed anew: "2019 Q4" of both "C/2019 Q4" and "2I". */
const char *identity_lasting_designation(const char *designation);

/* A satellite that people know by other names than its catalogue's. */
typedef struct {
    int number;
    const char *names[4]; /* the first is for labels; then any others, and NULL if there is room */
} FamousSatellite;

enum { FAMOUS_SATELLITE_COUNT = 3 };
extern const FamousSatellite famous_satellites[FAMOUS_SATELLITE_COUNT];

/* Its name for labels, or NULL if it is not famous. */
const char *identity_famous_name(int satellite_number);
