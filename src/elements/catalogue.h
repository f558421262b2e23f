/* The table of all the satellites, comets and asteroids that are known. There may be a million, so they are rows, as
 * stars are, and not bodies of the System. Files are added one by one, and then it is finished and changes no more. */
#pragma once
#include "elements/table.h"

/* Merges the rows that are of one thing. Where the user's own file has it, the shipped sets are dropped. */
void catalogue_finish(Catalogue *catalogue);
void catalogue_free(Catalogue *catalogue);

/* They are in order of number, and those with none come last. */
Rows catalogue_rows(const Catalogue *catalogue, Kind kind);
/* The first row of that kind with that number, or NO_ROW. */
int catalogue_find_number(const Catalogue *catalogue, Kind kind, int number);
Identity catalogue_identity(const Catalogue *catalogue, int row);
/* The lower, the more likely it is to be meant: the famous and the shipped come first, then the intrinsically bright.
 */
int catalogue_rank(const Catalogue *catalogue, int row);
/* The set whose epoch is nearest, as an index of `mean` or of `osculating`. */
int catalogue_nearest_set(const Catalogue *catalogue, int row, double days);
