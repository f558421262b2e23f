/* Rows of a tab-separated table, cut out of its text in place. */
#pragma once
#include <stdbool.h>

/* Points `cells` at the next row of `*rest` that has at least `count` cells. False at the end. */
bool table_row(char **rest, char **cells, int count);
