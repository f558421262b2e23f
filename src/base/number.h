/* Numbers as people type them, and written so that they read back exactly. No locale is consulted. */
#pragma once
#include "base/text.h"

enum { NUMBER_SIZE = 32 };

#define SECONDS_PER_DAY 86400.0
#define KM_PER_AU 149597870.7 /* IAU 2012 */

typedef struct {
    const char *name; /* "" for a bare number */
    double factor;
} Unit;

/* Reads digits with an optional sign, point and exponent at `*text`, and steps past them. Never hex, nan or inf. */
bool number_scan(const char **text, double *value);

/* A finite number followed by one of `units`, times its factor. */
bool number_read_unit(const char *text, const Unit *units, int count, double *value, Error *error);
bool number_read(const char *text, double *value, Error *error);
bool number_read_range(const char *text, double low, double high, double *value, Error *error);
bool number_read_whole(const char *text, int low, int high, int *value, Error *error);
/* Degrees, with or without the sign. */
bool number_read_angle(const char *text, double low, double high, double *degrees, Error *error);
/* Time spans. Days need a unit; a bare number will do for seconds. */
bool number_read_days(const char *text, double *days, Error *error);
bool number_read_seconds(const char *text, double *seconds, Error *error);
/* A length in world units. A bare number is `bare` units long. With `unit_km` 0, only bare numbers are taken. */
bool number_read_length(const char *text, double unit_km, double bare, double *length, Error *error);
/* Exactly `count` numbers. `form`, such as "X,Y,Z", is for the message. */
bool number_read_list(const char *text, double *values, int count, const char *form, Error *error);

/* The shortest decimal that reads back as `value`. Returns `out`. */
const char *number_write(double value, char out[NUMBER_SIZE]);
void number_write_list(Text *out, const double *values, int count);
