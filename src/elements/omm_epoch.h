/* The epoch of an OMM, as its standard writes it and as spreadsheets write it again. */
#pragma once
#include "base/error.h"

/* Gives days from J2000.0 by the clock of UTC. `is_rounded` says that a spreadsheet has dropped the parts of a second.
 * It fails if the seconds are gone too, or if the day could be taken for the month. */
bool omm_epoch_read(const char *text, double *epoch_utc, bool *is_rounded, Error *error);
