/* Clocks. An instant is `days` of Terrestrial Time from J2000.0. A clock time is UTC from 1972 to 2035, with
 * no leap second after the last that is known. Outside those years it is UT1. */
#pragma once
#include "base/error.h"

#include <stdint.h>

#define J2000_JD 2451545.0
#define DAYS_PER_CENTURY 36525.0

/* The Julian epoch, such as 2017.6, of so many days from J2000.0. */
static inline double clock_year(double days) { return 2000 + 100 * days / DAYS_PER_CENTURY; }

enum { MINUTES_PER_DAY = 1440, MILLISECOND_DECIMALS = 3 };
enum { CLOCK_FIRST_YEAR = 1000, CLOCK_LAST_YEAR = 3000, CLOCK_TEXT_SIZE = 40 };

/* Gregorian throughout. */
typedef struct {
    int year, month, day, hour, minute;
    double second;
} ClockTime;

/* `time` is `offset_minutes` ahead of UTC. Fails on a day or a second that never was. */
bool clock_to_days(ClockTime time, int offset_minutes, double *days, Error *error);
/* Turns a date of the Julian calendar into the Gregorian. */
bool clock_from_julian(ClockTime *time, Error *error);
double clock_jd_to_days(double jd_clock);
/* Rounded to `decimals` of a second. */
ClockTime clock_from_days(double days, int decimals);
/* As in 2017-08-21T17:17:50.500Z. Returns `out`. */
const char *clock_write(double days, int decimals, char out[CLOCK_TEXT_SIZE]);

/* The same for any time, with `zone` in place of the Z. */
const char *clock_format(ClockTime time, int decimals, const char *zone, char out[CLOCK_TEXT_SIZE]);

/* By the calendar alone, which knows no leap seconds: whole seconds from 1970, and the time some minutes later. */
int64_t clock_unix_seconds(ClockTime time);
ClockTime clock_later(ClockTime time, int minutes);

/* To the millisecond. */
double clock_now(void);
/* TT - UT1. */
double clock_delta_t_s(double days);
/* The same instant in days of UT1, which goes by the turning of the Earth. */
double clock_ut1(double days);
/* The ends of the years that the ephemeris is held to. */
double clock_first_day(void);
double clock_last_day(void);
