#include "elements/omm_epoch.h"

#include "base/number.h"
#include "elements/fields.h"
#include "elements/intake.h"

#include <stdlib.h>
#include <string.h>

/* Steps over a whole number of up to four digits, and returns how many it has; or 0. */
static int take_whole(const char **at, int *number) {
    int digits = (int)strspn(*at, DIGITS);
    if (digits > 4)
        return 0;
    *number = digits ? (int)strtol(*at, NULL, 10) : 0;
    *at += digits;
    return digits;
}

static bool take(const char **at, const char *text) {
    bool is_there = text_starts(*at, text);
    *at += is_there ? strlen(text) : 0;
    return is_there;
}

static bool refuse_form(Error *error) { return error_input(error, "is not a time such as 2024-05-09T08:48:19.938816"); }

static bool check_date(int year, int month, int day, double *days, Error *error) {
    return intake_date(intake_full_year(year), month, day, days, error) ||
           error_input(error, "is a day that never was");
}

/* Steps over an English month's name, whole or short, and returns its number; or 0. */
static int take_month(const char **at) {
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};
    for (int i = 0; i < COUNT(months); i++)
        if (take(at, months[i])) {
            *at += strspn(*at, "abcdefghijklmnopqrstuvwxyz");
            return i + 1;
        }
    return 0;
}

/* As "9 may 2024", "09-may-24" or "may 9, 2024". It takes nothing from any other form. */
static bool take_date_in_words(const char **text, int *year, int *month, int *day) {
    const char *at = *text;
    *month = take_month(&at);
    at += strspn(at, " .");
    if (!take_whole(&at, day))
        return false;
    at += strspn(at, " -,");
    if (!*month)
        *month = take_month(&at);
    at += strspn(at, " -.");
    if (!*month || !take_whole(&at, year))
        return false;
    *text = at;
    return true;
}

/* The standard has 2024-05-09 and 2024-130. Spreadsheets have 2024/05/09, 09.05.2024, 5/9/2024 and 09/05/2024. */
static bool take_date(const char **at, double *days, Error *error) {
    int year, month, day;
    if (take_date_in_words(at, &year, &month, &day))
        return check_date(year, month, day, days, error);

    int first, second, third;
    int first_digits = take_whole(at, &first);
    const char separator[] = {**at, '\0'};
    if (!first_digits || !**at || !strchr("-/.", **at) || !take(at, separator))
        return refuse_form(error);
    int second_digits = take_whole(at, &second);
    if (first_digits == 4 && second_digits == 3 && second >= 1 && second <= 366) {
        bool is_good = intake_date(first, 1, 1, days, error);
        *days += second - 1;
        return is_good;
    }
    if (!second_digits || !take(at, separator) || !take_whole(at, &third))
        return refuse_form(error);

    if (first_digits == 4)
        return check_date(first, second, third, days, error);
    if (*separator == '.' || first > 12)
        return check_date(third, second, first, days, error);
    if (second > 12 || first == second)
        return check_date(third, first, second, days, error);
    return error_input(error, "may have its day or its month first; write the year first, as in 2024-05-09");
}

static bool refuse_no_seconds(Error *error) {
    return error_input(error, "has lost its seconds, as a spreadsheet would leave it, and a second is 8 km; use the "
                              "file as it was downloaded");
}

/* Seconds from the start of the day. */
static bool take_time(const char **at, double *seconds, Error *error) {
    int hour, minute;
    double second;
    if (!**at)
        return refuse_no_seconds(error);
    if (!take_whole(at, &hour) || !take(at, ":") || !take_whole(at, &minute))
        return refuse_form(error);
    if (!take(at, ":"))
        return refuse_no_seconds(error);
    if (!number_scan(at, &second))
        return refuse_form(error);
    take(at, " ");
    if (take(at, "am"))
        hour %= 12;
    else if (take(at, "pm"))
        hour = hour % 12 + 12;
    *seconds = (hour * 60 + minute) * 60 + second;
    return (hour < 24 && minute < 60 && second >= 0 && second < 61) || error_input(error, "is not a time of day");
}

/* Seconds ahead of UTC. */
static bool take_zone(const char **at, double *seconds, Error *error) {
    int sign = take(at, "+") - take(at, "-"), hours = 0, minutes = 0;
    if (sign && take_whole(at, &hours) == 4) {
        minutes = hours % 100;
        hours /= 100;
    } else if (sign && take(at, ":")) {
        take_whole(at, &minutes);
    } else if (!take(at, "z")) {
        take(at, "utc");
    }
    *seconds = sign * (hours * 60 + minutes) * 60;
    return (!**at && hours < 24 && minutes < 60) || refuse_form(error);
}

/* A spreadsheet counts days from 1899-12-30, and shows that count if the cell is not formatted as a date. */
static bool read_serial_day(const char *plain, double *epoch_utc, bool *is_rounded, Error *error) {
    enum { DECIMALS_OF_A_SECOND = 5, DECIMALS_OF_A_TLE = 8, SERIAL_OF_2050 = 54789 };
    const double serial_of_j2000 = 36526.5;
    int decimals = plain[5] ? (int)strspn(plain + 6, DIGITS) : 0;
    double serial;
    if (!fields_number(plain, "", &serial, error) || serial >= SERIAL_OF_2050)
        return refuse_form(error);
    *epoch_utc = serial - serial_of_j2000;
    *is_rounded = decimals < DECIMALS_OF_A_TLE;
    return decimals >= DECIMALS_OF_A_SECOND || refuse_no_seconds(error);
}

static bool read_plain(const char *plain, double *epoch_utc, bool *is_rounded, Error *error) {
    if (fields_match(plain, "99999"))
        return read_serial_day(plain, epoch_utc, is_rounded, error);
    if (fields_match(plain, "99:99"))
        return error_input(error,
                           "has lost its date, as a spreadsheet would leave it; use the file as it was downloaded");
    const char *at = plain;
    double day = 0, seconds, ahead;
    if (!take_date(&at, &day, error))
        return false;
    bool is_standard = take(&at, "t");
    take(&at, " ");
    *is_rounded = !is_standard && !strchr(at, '.');
    if (!take_time(&at, &seconds, error) || !take_zone(&at, &ahead, error))
        return false;
    *epoch_utc = day + (seconds - ahead) / SECONDS_PER_DAY;
    return true;
}

bool omm_epoch_read(const char *text, double *epoch_utc, bool *is_rounded, Error *error) {
    char plain[VALUE_SIZE];
    if (!text || !text_plain(text, plain, error))
        return error_input(error, "EPOCH is missing");
    char *comma = strchr(plain, ',');
    if (comma && fields_match(comma, ",9"))
        *comma = '.';
    return read_plain(plain, epoch_utc, is_rounded, error) || error_within(error, "EPOCH \"%.40s\" ", text);
}
