/* The fields of a row, whether they stand in fixed columns or between separators, and the numbers in them. */
#pragma once
#include "base/text.h"

#define DIGITS "0123456789"

enum { MOST_CELLS = 128 };

/* Takes from a line of fixed columns what an editor or a spreadsheet has put round it: spaces, quotes, empty cells. */
char *fields_bare_line(char *line);
/* Whether a bare line says nothing: it is empty, a comment, or a spreadsheet's "sep=;". */
bool fields_is_remark(const char *line);
/* Whether the text starts as `pattern` does, in which 9 is any digit, A any capital letter, and ? anything. */
bool fields_match(const char *text, const char *pattern);

/* A field of a row with fixed columns. They are counted from 1, as in each format's description. */
typedef struct {
    const char *name;
    int first, last;
} Columns;

/* Without the spaces round it; "" if the line, which has that length, ends before it. Returns `out`. */
char *fields_cut(const char *line, int length, Columns columns, char out[NAME_SIZE]);
bool fields_column(const char *line, int length, Columns columns, double *value, Error *error);
/* The same for one that may be blank, and then leaves `value` as it is. */
bool fields_optional_column(const char *line, int length, Columns columns, double *value, Error *error);

/* Splits a line of CSV in place, and takes off the quotes. Returns how many cells it has, up to MOST_CELLS. */
int fields_split(char *line, char separator, const char *cells[MOST_CELLS]);

/* A finite number, with a decimal point or comma. `text` may be NULL; `name` is for the message. */
bool fields_number(const char *text, const char *name, double *value, Error *error);
bool fields_optional_number(const char *text, const char *name, double *value, Error *error);
