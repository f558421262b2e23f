#include "elements/fields.h"

#include "base/dvec.h"
#include "base/number.h"

#include <string.h>

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Text that is copied from a web page has no-break spaces, which are two bytes and would shift the columns. */
static void mend_characters(char *line, bool drops_quotes) {
    char *to = line;
    for (const char *from = line; *from; from++) {
        if (text_starts(from, "\xC2\xA0")) {
            *to++ = ' ';
            from++;
        } else if (!drops_quotes || *from != '"') {
            *to++ = *from;
        }
    }
    *to = '\0';
}

char *fields_bare_line(char *line) {
    while (text_starts(line, "\xEF\xBB\xBF")) /* where two files have been joined */
        line += 3;
    bool is_quoted = line[strspn(line, " \t,;")] == '"';
    if (is_quoted || strchr(line, '\xC2'))
        mend_characters(line, is_quoted);
    line += strspn(line, " \t,;");
    size_t length = strlen(line);
    while (length && strchr(" \t,;", line[length - 1]))
        line[--length] = '\0';
    return line;
}

bool fields_is_remark(const char *line) { return !*line || *line == '#' || text_starts(line, "sep="); }

bool fields_match(const char *text, const char *pattern) {
    for (; *pattern; text++, pattern++) {
        bool fits = *pattern == '9'   ? is_digit(*text)
                    : *pattern == 'A' ? *text >= 'A' && *text <= 'Z'
                    : *pattern == '?' ? *text != '\0'
                                      : *text == *pattern;
        if (!fits)
            return false;
    }
    return true;
}

char *fields_cut(const char *line, int length, Columns columns, char out[NAME_SIZE]) {
    int start = columns.first - 1, end = lesser(columns.last, length), used = 0;
    while (start < end && line[start] == ' ')
        start++;
    while (start < end && line[end - 1] == ' ')
        end--;
    while (start < end)
        out[used++] = line[start++];
    out[used] = '\0';
    return out;
}

bool fields_column(const char *line, int length, Columns columns, double *value, Error *error) {
    char field[NAME_SIZE];
    return fields_number(fields_cut(line, length, columns, field), columns.name, value, error);
}

bool fields_optional_column(const char *line, int length, Columns columns, double *value, Error *error) {
    char field[NAME_SIZE];
    return fields_optional_number(fields_cut(line, length, columns, field), columns.name, value, error);
}

/* Within quotes a separator is text, and two quotes stand for one (RFC 4180). */
int fields_split(char *line, char separator, const char *cells[MOST_CELLS]) {
    int count = 0;
    for (char *from = line; count < MOST_CELLS; from++) {
        while (*from == ' ')
            from++;
        char *cell = from, *to = from;
        bool is_in_quotes = *from == '"';
        for (from += is_in_quotes; *from && (is_in_quotes || *from != separator); from++) {
            if (is_in_quotes && *from == '"' && from[1] != '"') {
                is_in_quotes = false;
                continue;
            }
            from += is_in_quotes && *from == '"';
            *to++ = *from;
        }
        bool is_last = !*from;
        while (to > cell && to[-1] == ' ')
            to--;
        *to = '\0';
        cells[count++] = cell;
        if (is_last)
            break;
    }
    return count;
}

/* Nearly every number is a few digits and a point. Those digits and their power of ten are both exact in a double, so
 * one division gives what strtod would, many times sooner. Any digits past the fifteenth make it the last bit out. */
static bool read_simple_number(const char *text, double *value) {
    enum { MOST_DIGITS = 19 }; /* that fit 64 bits */
    uint64_t digits = 0, divisor = 1;
    int count = 0;
    const char *at = text + (*text == '-');
    for (; is_digit(*at) && count < MOST_DIGITS; at++, count++)
        digits = digits * 10 + (uint64_t)(*at - '0');
    if (*at == '.')
        for (at++; is_digit(*at) && count < MOST_DIGITS; at++, count++) {
            digits = digits * 10 + (uint64_t)(*at - '0');
            divisor *= 10;
        }
    *value = (*text == '-' ? -1 : 1) * (double)digits / (double)divisor;
    return count > 0 && !*at;
}

bool fields_number(const char *text, const char *name, double *value, Error *error) {
    if (!text || !*text)
        return error_input(error, "%s is missing", name);
    if (read_simple_number(text, value))
        return true;
    char plain[VALUE_SIZE];
    if (text_plain(text, plain, error)) {
        char *comma = strchr(plain, ',');
        if (comma)
            *comma = '.';
        const char *rest = plain;
        if (number_scan(&rest, value) && !*rest && isfinite(*value))
            return true;
    }
    return error_input(error, "%s is \"%.40s\", which is not a number", name, text);
}

bool fields_optional_number(const char *text, const char *name, double *value, Error *error) {
    return !text || !*text || fields_number(text, name, value, error);
}
