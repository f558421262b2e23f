#include "world/clock.h"

#include "base/dvec.h"
#include "base/number.h"
#include "base/os.h"
#include "world/series.h"

#include <erfa.h>
#include <erfam.h>

/* Leap seconds are to end by 2035, and none is foreseen before then. ERFA calls a year long after its release
 * "dubious", but that is only a warning: it still answers, with the last leap second that it knows. */
enum { FIRST_UTC_YEAR = 1972, LAST_UTC_YEAR = 2035, UNIX_DAY_OF_2000 = 10957 };

/* 1972.0, 2027.0 and 2036.0, in days from J2000 by the clock. */
#define START_OF_UTC_DAYS (-10227.5)
#define START_OF_FORECAST_DAYS 9861.5
#define END_OF_UTC_DAYS 13148.5
#define MJD_OF_2000 (ERFA_DJM00 - 0.5) /* its first midnight */

static double tabled_delta_t_s(double days) {
    double year = 2000 + days / ERFA_DJY;
    int low = 0, high = series_delta_t_count - 1;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (series_delta_t[middle].year <= year)
            low = middle;
        else
            high = middle;
    }
    DeltaT a = series_delta_t[low], b = series_delta_t[high];
    return mix(a.seconds, b.seconds, (year - a.year) / (b.year - a.year));
}

/* In the years of UTC that are still to come, nobody knows whether the Earth will be ahead of the clock or behind it,
 * so it is taken to keep time. The table takes over within a day on either side. */
double clock_delta_t_s(double days) {
    double days_outside = fmax(START_OF_FORECAST_DAYS - days, days - END_OF_UTC_DAYS);
    if (days_outside >= 1)
        return tabled_delta_t_s(days);
    double last_leap_seconds = 0;
    eraDat(LAST_UTC_YEAR, 12, 1, 0, &last_leap_seconds);
    return mix(last_leap_seconds + ERFA_TTMTAI, tabled_delta_t_s(days), fmax(days_outside, 0));
}

double clock_ut1(double days) { return days - clock_delta_t_s(days) / SECONDS_PER_DAY; }

static bool keeps_utc(int year) { return year >= FIRST_UTC_YEAR && year <= LAST_UTC_YEAR; }

/* The date `day` days after 2000-01-01. */
static ClockTime date_of(double day) {
    ClockTime date = {0};
    eraJd2cal(J2000_JD, day, &date.year, &date.month, &date.day, &(double){0});
    return date;
}

static double leap_seconds(ClockTime date) {
    double tai_minus_utc = 0;
    eraDat(date.year, date.month, date.day, 0, &tai_minus_utc);
    return tai_minus_utc;
}

/* TT less the clock, in seconds, `clock_days` from J2000 by that clock. Outside the years of UTC that is UT1's, which
 * is up to 0.9 s from UTC's. The gap is closed over the day on either side, so that the clock never jumps or
 * runs back. */
static double outside_utc_s(double clock_days) {
    bool is_later = clock_days > 0;
    double edge = is_later ? END_OF_UTC_DAYS : START_OF_UTC_DAYS;
    double at_edge = leap_seconds((ClockTime){
                         .year = is_later ? LAST_UTC_YEAR : FIRST_UTC_YEAR, .month = is_later ? 12 : 1, .day = 1}) +
                     ERFA_TTMTAI;
    double of_ut1 = clock_delta_t_s(clock_days + clock_delta_t_s(clock_days) / SECONDS_PER_DAY);
    return mix(at_edge, of_ut1, fmin(fabs(clock_days - edge), 1));
}

static double day_and_seconds_to_days(double day, double seconds) {
    ClockTime date = date_of(day);
    if (keeps_utc(date.year))
        return day - 0.5 + (seconds + leap_seconds(date) + ERFA_TTMTAI) / SECONDS_PER_DAY;
    double clock_days = day - 0.5 + seconds / SECONDS_PER_DAY;
    return clock_days + outside_utc_s(clock_days) / SECONDS_PER_DAY;
}

static bool is_julian_leap_day(ClockTime date) { return date.month == 2 && date.day == 29 && date.year % 4 == 0; }

static bool refuse_day(ClockTime time, Error *error) {
    error_set(error, STATUS_BAD_INPUT, "month %d of %d has no day %d", time.month, time.year, time.day);
    if (is_julian_leap_day(time))
        error_append(error, ", since dates are Gregorian in every year; for the old calendar write %04d-02-29 Julian",
                     time.year);
    return false;
}

/* The two calendars agree in the third century. Each later century's leap day, but one in four, is the
 * Julian's alone. */
bool clock_from_julian(ClockTime *time, Error *error) {
    double zero, mjd;
    bool is_leap_day = is_julian_leap_day(*time);
    if (eraCal2jd(time->year, time->month, time->day - is_leap_day, &zero, &mjd) != 0)
        return error_input(error, "the Julian calendar has no day %04d-%02d-%02d", time->year, time->month, time->day);
    int century = (time->year - (time->month <= 2)) / 100, behind = century - century / 4 - 2;
    ClockTime date = date_of(mjd - MJD_OF_2000 + is_leap_day + behind);
    *time = (ClockTime){date.year, date.month, date.day, time->hour, time->minute, time->second};
    return true;
}

bool clock_to_days(ClockTime time, int offset_minutes, double *days, Error *error) {
    double zero, mjd;
    if (time.month < 1 || time.month > 12)
        return error_input(error, "there is no month %d", time.month);
    if (eraCal2jd(time.year, time.month, time.day, &zero, &mjd) != 0)
        return refuse_day(time, error);
    bool day_end = time.hour == 24 && time.minute == 0 && time.second == 0;
    if ((time.hour > 23 && !day_end) || time.minute > 59 || time.second >= 61)
        return error_input(error, "%02d:%02d:%02g is not a time of day", time.hour, time.minute, time.second);

    double minutes = time.hour * 60 + time.minute - offset_minutes, carried = floor(minutes / MINUTES_PER_DAY);
    double day = mjd - MJD_OF_2000 + carried;
    minutes -= carried * MINUTES_PER_DAY;
    ClockTime date = date_of(day);
    if (time.second >= 60 && !(keeps_utc(date.year) && minutes == MINUTES_PER_DAY - 1 &&
                               leap_seconds(date_of(day + 1)) > leap_seconds(date)))
        return error_input(error, "that minute had no leap second, so its seconds end at 59");
    *days = day_and_seconds_to_days(day, minutes * 60 + time.second);
    return true;
}

double clock_jd_to_days(double jd_clock) {
    double from_midnight = jd_clock - (J2000_JD - 0.5);
    return day_and_seconds_to_days(floor(from_midnight), fraction(from_midnight) * SECONDS_PER_DAY);
}

ClockTime clock_from_days(double days, int decimals) {
    bool utc =
        days >= clock_jd_to_days(J2000_JD + START_OF_UTC_DAYS) && days < clock_jd_to_days(J2000_JD + END_OF_UTC_DAYS);
    double whole = J2000_JD + floor(days), part = fraction(days);
    if (utc) {
        eraTttai(whole, part, &whole, &part);
        eraTaiutc(whole, part, &whole, &part);
    } else {
        part -= outside_utc_s(days - clock_delta_t_s(days) / SECONDS_PER_DAY) / SECONDS_PER_DAY;
    }
    ClockTime time = {0};
    int parts[4] = {0};
    eraD2dtf(utc ? "UTC" : "UT1", decimals, whole, part, &time.year, &time.month, &time.day, parts);
    time.hour = parts[0];
    time.minute = parts[1];
    time.second = parts[2] + parts[3] / pow(10, decimals);
    return time;
}

const char *clock_format(ClockTime time, int decimals, const char *zone, char out[CLOCK_TEXT_SIZE]) {
    text_format(out, CLOCK_TEXT_SIZE, "%04d-%02d-%02dT%02d:%02d:%0*.*f%s", time.year, time.month, time.day, time.hour,
                time.minute, decimals ? decimals + 3 : 2, decimals, time.second, zone);
    return out;
}

const char *clock_write(double days, int decimals, char out[CLOCK_TEXT_SIZE]) {
    return clock_format(clock_from_days(days, decimals), decimals, "Z", out);
}

/* The inverse of date_of. */
static double day_of(ClockTime date) {
    double zero, mjd = 0;
    eraCal2jd(date.year, date.month, date.day, &zero, &mjd);
    return mjd - MJD_OF_2000;
}

int64_t clock_unix_seconds(ClockTime time) {
    double minutes = (day_of(time) + UNIX_DAY_OF_2000) * MINUTES_PER_DAY + time.hour * 60 + time.minute;
    return (int64_t)(minutes * 60 + fmin(floor(time.second), 59));
}

ClockTime clock_later(ClockTime time, int minutes) {
    minutes += time.hour * 60 + time.minute;
    int carried = (int)floor((double)minutes / MINUTES_PER_DAY);
    minutes -= carried * MINUTES_PER_DAY;
    ClockTime date = date_of(day_of(time) + carried);
    return (ClockTime){date.year, date.month, date.day, minutes / 60, minutes % 60, time.second};
}

double clock_now(void) {
    double milliseconds = (double)os_unix_milliseconds();
    double day = floor(milliseconds / (1e3 * SECONDS_PER_DAY));
    double seconds = (milliseconds - 1e3 * day * SECONDS_PER_DAY) / 1e3;
    return day_and_seconds_to_days(day - UNIX_DAY_OF_2000, seconds);
}

static double days_of(ClockTime time) {
    double days = 0;
    Error unused;
    clock_to_days(time, 0, &days, &unused);
    return days;
}

double clock_first_day(void) { return days_of((ClockTime){CLOCK_FIRST_YEAR, 1, 1, 0, 0, 0}); }
double clock_last_day(void) { return days_of((ClockTime){CLOCK_LAST_YEAR, 12, 31, 23, 59, 59.999}); }
