/* What came of reading a file of elements. */
#pragma once
#include "base/sizes.h"

enum { ELEMENTS_MOST_BYTES = 512 << 20, ELEMENTS_MOST_ROWS = 2000000, MOST_BAD_ROWS_TOLD = 5 };

/* What a file held. */
typedef struct {
    int satellites, comets, asteroids; /* sets that were read */
    int bad_rows;
    char complaints[MOST_BAD_ROWS_TOLD][2 * VALUE_SIZE]; /* of the first bad rows, each as "path:line: what is wrong" */
    char warning[2 * VALUE_SIZE]; /* in the same form, of rows that were read but have lost precision; or "" */
} FileReport;
