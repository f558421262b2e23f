/* Brings together the rows that are of one thing, in a table that is not yet finished. */
#pragma once
#include "elements/table.h"

/* Sorts the rows, each of which has one set, and sorts the sets alike. The order is by kind, number, thing, epoch and
 * source. Afterwards `set_count` is the number of rows of that thing in its first row, and 0 in the others. */
void grouping_sort(Catalogue *catalogue);
