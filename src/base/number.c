#include "base/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* Squares and products of a few such numbers still fit a double. */
#define LARGEST 1e30

bool number_scan(const char **text, double *value) {
    const char *end = *text + (**text == '-' || **text == '+');
    size_t whole = strspn(end, DIGITS), decimals = end[whole] == '.' ? strspn(end + whole + 1, DIGITS) : 0;
    if (whole + decimals == 0)
        return false;
    end += whole + (end[whole] == '.') + decimals;
    if (*end == 'e') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        if (isdigit((unsigned char)*exponent))
            end = exponent + strspn(exponent, DIGITS);
    }
    char copy[VALUE_SIZE];
    TEXT_SET(copy, "%.*s", (int)(end - *text), *text);
    *value = strtod(copy, NULL);
    *text = end;
    return true;
}

/* "1,5" can only be one and a half, but "1,500" has two readings. */
static bool take_decimal_comma(char *plain, const char *given, Error *error) {
    char *digits = plain + (*plain == '-' || *plain == '+');
    size_t whole = strspn(digits, DIGITS);
    if (!whole || digits[whole] != ',' || !isdigit((unsigned char)digits[whole + 1]))
        return true;
    if (strspn(digits + whole + 1, DIGITS) == 3 && whole <= 3 && *digits != '0')
        return error_input(error, "the comma in \"%s\" may mark thousands or decimals; leave it out, or write a point",
                           given);
    digits[whole] = '.';
    return true;
}

static bool check_size(double value, const char *given, Error *error) {
    return fabs(value) <= LARGEST || error_input(error, "\"%s\" is too large; the limit is %g", given, LARGEST);
}

bool number_read_unit(const char *text, const Unit *units, int count, double *value, Error *error) {
    char plain[VALUE_SIZE];
    if (!text_plain(text, plain, error) || !take_decimal_comma(plain, text, error))
        return false;
    const char *rest = plain;
    double number = 0;
    bool found = number_scan(&rest, &number);
    rest += *rest == ' ';
    for (int i = 0; found && i < count; i++)
        if (strcmp(rest, units[i].name) == 0) {
            *value = number * units[i].factor;
            return check_size(*value, text, error);
        }
    error_set(error, STATUS_BAD_INPUT, "\"%s\" is not a number", text);
    for (int i = 0, shown = 0; i < count; i++)
        if (units[i].name[0] && (i == 0 || units[i].factor != units[i - 1].factor))
            error_append(error, "%s%s", shown++ ? ", " : " with one of the units ", units[i].name);
    return false;
}

bool number_read(const char *text, double *value, Error *error) {
    return number_read_unit(text, &(Unit){"", 1}, 1, value, error);
}

static bool check_range(double value, double low, double high, Error *error) {
    return (value >= low && value <= high) || error_input(error, "%.12g is outside %.12g to %.12g", value, low, high);
}

bool number_read_range(const char *text, double low, double high, double *value, Error *error) {
    return number_read(text, value, error) && check_range(*value, low, high, error);
}

bool number_read_whole(const char *text, int low, int high, int *value, Error *error) {
    double number;
    if (!number_read_range(text, low, high, &number, error))
        return false;
    *value = (int)number;
    return *value == number || error_input(error, "%s is not a whole number", text);
}

bool number_read_angle(const char *text, double low, double high, double *degrees, Error *error) {
    static const Unit units[] = {{"", 1}, {"°", 1}, {"deg", 1}, {"degrees", 1}};
    return number_read_unit(text, units, COUNT(units), degrees, error) && check_range(*degrees, low, high, error);
}

static bool read_span(const char *text, double unit_s, double *span, Error *error) {
    const double s = 1 / unit_s, min = 60 / unit_s, h = 3600 / unit_s, d = SECONDS_PER_DAY / unit_s, y = 365.25 * d;
    const Unit units[] = {{"s", s},    {"sec", s},  {"seconds", s}, {"min", min}, {"minutes", min},
                          {"h", h},    {"hour", h}, {"hours", h},   {"d", d},     {"day", d},
                          {"days", d}, {"y", y},    {"year", y},    {"years", y}, {"", s}};
    return number_read_unit(text, units, COUNT(units) - (unit_s != 1), span, error);
}

bool number_read_days(const char *text, double *days, Error *error) {
    return read_span(text, SECONDS_PER_DAY, days, error);
}
bool number_read_seconds(const char *text, double *seconds, Error *error) { return read_span(text, 1, seconds, error); }

bool number_read_length(const char *text, double unit_km, double bare, double *length, Error *error) {
    double km = unit_km > 0 ? 1 / unit_km : 0;
    const Unit units[] = {{"", bare}, {"cm", km / 1e5}, {"m", km / 1e3}, {"km", km}, {"au", km * KM_PER_AU}};
    if (number_read_unit(text, units, unit_km > 0 ? COUNT(units) : 1, length, error))
        return true;
    if (unit_km <= 0)
        error_append(error, " (km and au need a `unit` under [system])");
    return false;
}

/* With semicolons or spaces between the numbers, a comma between digits is a decimal one. */
static int scan_list(char *plain, bool decimal_commas, double *values, int count) {
    for (char *c = plain + 1; decimal_commas && *c; c++)
        if (*c == ',' && isdigit((unsigned char)c[-1]) && isdigit((unsigned char)c[1]))
            *c = '.';
    const char *at = plain + strspn(plain, "([ ");
    for (int found = 0; found < count && number_scan(&at, &values[found]);) {
        at += text_starts(at, "°") ? strlen("°") : 0;
        if (at[strspn(at, ")] ")] == '\0')
            return found + 1;
        const char *gap = at;
        at += *at == ' ';
        at += *at == ',' || *at == ';';
        at += *at == ' ';
        if (at == gap)
            break;
        found++;
    }
    return 0;
}

bool number_read_list(const char *text, double *values, int count, const char *form, Error *error) {
    char plain[VALUE_SIZE];
    if (!text_plain(text, plain, error))
        return false;
    bool may_be_decimal = strpbrk(plain, "; ") && !strchr(plain, '.');
    if ((strchr(plain, ';') || scan_list(plain, false, values, count) != count) &&
        scan_list(plain, may_be_decimal, values, count) != count)
        return error_input(error, "\"%s\" is not %d numbers, %s", text, count, form);
    for (int i = 0; i < count; i++)
        if (!check_size(values[i], text, error))
            return false;
    return true;
}

const char *number_write(double value, char out[NUMBER_SIZE]) {
    for (int digits = 15; digits <= 17; digits++) {
        text_format(out, NUMBER_SIZE, "%.*g", digits, value == 0 ? 0 : value);
        if (strtod(out, NULL) == value)
            break;
    }
    return out;
}

void number_write_list(Text *out, const double *values, int count) {
    char number[NUMBER_SIZE];
    for (int i = 0; i < count; i++)
        text_add(out, "%s%s", i ? "," : "", number_write(values[i], number));
}
