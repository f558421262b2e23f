#include "view/instant.h"

#include "base/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789", LETTERS[] = "abcdefghijklmnopqrstuvwxyz";
static const char *const MONTHS[] = {"january", "february", "march",     "april",   "may",      "june",
                                     "july",    "august",   "september", "october", "november", "december"};
static const char *const WEEKDAYS[] = {"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

static bool take(const char **at, const char *word) {
    bool found = text_starts(*at, word);
    *at += found ? strlen(word) : 0;
    return found;
}

static void skip(const char **at, const char *characters) { *at += strspn(*at, characters); }

/* Reads up to `most` digits, and returns how many. */
static int take_digits(const char **at, int most, int *value) {
    int count = 0;
    for (*value = 0; count < most && isdigit((unsigned char)**at); count++)
        *value = *value * 10 + *(*at)++ - '0';
    return count;
}

/* The number, from 1, of the name that starts with the three or more letters here; else 0. */
static int take_name(const char **at, const char *const *names, int count) {
    size_t length = strspn(*at, LETTERS);
    for (int i = 0; i < count && length >= 3; i++)
        if (strncmp(*at, names[i], length) == 0) {
            *at += length;
            return i + 1;
        }
    return 0;
}

static bool not_a_time(Error *error) {
    return error_input(error, "not a time; write 2017-08-21, 2017-08-21T10:17:50-07:00, 21 Aug 2017 17:17, now, "
                              "JD 2457987.22 or 12.5d");
}

static bool read_date(const char **at, ClockTime *time, Error *error) {
    take_name(at, WEEKDAYS, COUNT(WEEKDAYS));
    skip(at, " ,.");
    if (strspn(*at, DIGITS) == 8)
        return take_digits(at, 4, &time->year) && take_digits(at, 2, &time->month) && take_digits(at, 2, &time->day);

    int part[3], digits[3], named = -1;
    for (int i = 0; i < 3; i++) {
        skip(at, " ,./-");
        take(at, "of ");
        digits[i] = take_digits(at, 6, &part[i]);
        if (digits[i])
            (void)(take(at, "st") || take(at, "nd") || take(at, "rd") || take(at, "th"));
        else if (named < 0 && i < 2 && (part[i] = take_name(at, MONTHS, COUNT(MONTHS))))
            named = i;
        else
            return not_a_time(error);
    }
    if (digits[0] >= 3) {
        *time = (ClockTime){.year = part[0], .month = part[1], .day = part[2]};
        return true;
    }
    if (digits[2] < 3)
        return error_input(error, "it is ambiguous without a four-digit year; write it as YYYY-MM-DD");
    if (named < 0 && part[0] <= 12 && part[1] <= 12 && part[0] != part[1])
        return error_input(
            error, "it is ambiguous: write %04d-%02d-%02d if the month comes first, or %04d-%02d-%02d if the day does",
            part[2], part[0], part[1], part[2], part[1], part[0]);
    int month = named >= 0 ? named : part[0] > 12;
    *time = (ClockTime){.year = part[2], .month = part[month], .day = part[1 - month]};
    return true;
}

static bool read_clock(const char **at, ClockTime *time, Error *error) {
    skip(at, " ,_");
    bool announced = take(at, "at ") || take(at, "t");
    size_t run = strspn(*at, DIGITS);
    if (!run)
        return !announced || not_a_time(error);
    int second = 0;
    take_digits(at, 2, &time->hour);
    bool has_minutes = run > 2 || take(at, ":");
    if (run == 3 || run == 5 || (has_minutes && take_digits(at, 2, &time->minute) != 2))
        return not_a_time(error);
    if (run > 4 || take(at, ":")) {
        if (take_digits(at, 2, &second) != 2)
            return not_a_time(error);
        char number[VALUE_SIZE];
        size_t decimals = **at == '.' || **at == ',' ? strspn(++*at, DIGITS) : 0;
        TEXT_SET(number, "%d.%.*s", second, (int)decimals, *at);
        time->second = strtod(number, NULL);
        *at += decimals;
    }
    skip(at, " ");
    bool morning = take(at, "am") || take(at, "a.m."), afternoon = !morning && (take(at, "pm") || take(at, "p.m."));
    if ((morning || afternoon) && (time->hour < 1 || time->hour > 12))
        return error_input(error, "with am or pm the hour runs from 1 to 12");
    if (morning || afternoon)
        time->hour = time->hour % 12 + (afternoon ? 12 : 0);
    return true;
}

static bool read_zone(const char *at, int *offset_minutes, Error *error) {
    skip(&at, " (");
    (void)(take(&at, "utc") || take(&at, "gmt") || take(&at, "ut") || take(&at, "z"));
    skip(&at, " ");
    int sign = take(&at, "+") ? 1 : -(int)take(&at, "-"), hours = 0, minutes = 0;
    if (sign) {
        if (!take_digits(&at, strspn(at, DIGITS) == 3 ? 1 : 2, &hours) ||
            ((take(&at, ":") || isdigit((unsigned char)*at)) && take_digits(&at, 2, &minutes) != 2))
            return not_a_time(error);
        if (hours > 14 || minutes > 59)
            return error_input(error, "the offset from UTC is outside -14:00 to +14:00");
    }
    *offset_minutes = sign * (hours * 60 + minutes);
    skip(&at, " )");
    if (*at && !at[strspn(at, LETTERS)])
        return error_input(error, "a time zone's name (\"%s\") is ambiguous; give UTC or an offset such as -07:00", at);
    return !*at || not_a_time(error);
}

static bool out_of_range(bool early, Error *error) {
    return error_input(error, "outside the years %d to %d; the nearest valid date is %s", CLOCK_FIRST_YEAR,
                       CLOCK_LAST_YEAR, early ? "1000-01-01" : "3000-12-31");
}

static bool read_julian(const char *at, double *days, Error *error) {
    char number[VALUE_SIZE];
    bool terrestrial = text_ends_in(at, "tt");
    size_t suffix = 0;
    if (terrestrial || text_ends_in(at, "ut"))
        suffix = strlen("ut");
    else if (text_ends_in(at, "utc"))
        suffix = strlen("utc");
    TEXT_SET(number, "%.*s", (int)(strlen(at) - suffix), at);
    double jd;
    if (!number_read(number, &jd, error))
        return false;
    if (fabs(jd - J2000_JD) > 1e6)
        return out_of_range(jd < J2000_JD, error);
    *days = terrestrial ? jd - J2000_JD : clock_jd_to_days(jd);
    return true;
}

static bool read_dated(const char *at, double *days, Error *error) {
    if (strcmp(at, "now") == 0 || strcmp(at, "tonight") == 0) {
        *days = clock_now();
        return true;
    }
    if (take(&at, "jd"))
        return read_julian(at, days, error);
    ClockTime time = {0};
    int offset_minutes = 0;
    bool before_year_zero = *at == '-';
    if (!read_date(&at, &time, error) || !read_clock(&at, &time, error) || !read_zone(at, &offset_minutes, error))
        return false;
    return before_year_zero ? out_of_range(true, error) : clock_to_days(time, offset_minutes, days, error);
}

bool instant_is_date(const char *text) {
    char plain[VALUE_SIZE];
    Error unused;
    double value;
    const char *at = plain;
    if (!text_plain(text, plain, &unused) || number_read_days(text, &value, &unused))
        return false;
    if (strspn(plain, DIGITS) == 8 || !number_scan(&at, &value))
        return true;
    return strpbrk(at, DIGITS) != NULL;
}

bool instant_read(const char *text, const System *system, double *days, Error *error) {
    char plain[VALUE_SIZE];
    if (!text_plain(text, plain, error))
        return false;
    if (instant_is_date(text)) {
        if (!read_dated(plain, days, error))
            return error_within(error, "\"%s\": ", text);
        if (!system->dated)
            return error_input(error,
                               "\"%s\" is a date, but this system has no calendar; give days from its start, "
                               "such as 12.5d, or choose the system solar",
                               text);
    } else if (!number_read_days(strcmp(plain, "0") == 0 ? "0d" : text, days, error)) {
        error_append(error, "; or give a date such as 2017-08-21");
        return false;
    }
    if (system_clamp_days(system, *days) == *days)
        return true;
    if (!system->dated)
        return error_input(error, "\"%s\" is beyond %gd", text, system_clamp_days(system, *days));
    return out_of_range(*days < 0, error) || error_within(error, "\"%s\" is ", text);
}

double instant_tonight(double now_days, double longitude) {
    /* Whole days fall at noon in Greenwich, and a night is over six hours before noon. */
    double noon = floor(now_days + longitude / 360 + 0.25);
    return clock_jd_to_days(J2000_JD + noon + round((23 - 12) * 60 - longitude * 4) / 1440);
}

double instant_round(const System *system, double days) {
    char text[CLOCK_TEXT_SIZE];
    Error unused;
    double rounded;
    return system->dated && instant_read(clock_write(days, 3, text), system, &rounded, &unused) &&
                   fabs(rounded - days) < 1e-8
               ? rounded
               : days;
}

void instant_write(Text *out, const System *system, double days) {
    char text[CLOCK_TEXT_SIZE];
    for (int decimals = 0; system->dated && decimals <= 3; decimals += 3) {
        Error unused;
        double again;
        if (instant_read(clock_write(days, decimals, text), system, &again, &unused) && again == days) {
            text_add(out, "%s", text);
            return;
        }
    }
    text_add(out, "%sd", number_write(days, text));
}
