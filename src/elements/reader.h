/* Reads a file of orbital elements, of whichever kind its content shows it to be. */
#pragma once
#include "elements/catalogue.h"

enum { ELEMENTS_MOST_BYTES = 512 << 20, ELEMENTS_MOST_ROWS = 2000000, MOST_BAD_ROWS_TOLD = 5 };

/* What a file held. */
typedef struct {
    int satellites, comets, asteroids; /* sets that were read */
    int bad_rows;
    char complaints[MOST_BAD_ROWS_TOLD][2 * VALUE_SIZE]; /* of the first bad rows, each as "path:line: what is wrong" */
} FileReport;

/* A bad row is reported, and the rest are read. It fails, and adds nothing, if the file cannot be read, is over the
 * limits, or has no good row. */
bool reader_add_file(Catalogue *catalogue, const char *path, Source source, FileReport *report, Error *error);

/* Whether the start of a file is that of some kind of elements. It is quick, whatever the file's size. */
bool reader_knows_file(const char *path);
