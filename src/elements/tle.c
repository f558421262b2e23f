/* The columns are those of Vallado and others, "Revisiting Spacetrack Report #3" (2006):
 *
 *     1 25544U 98067A   24100.25000000  .00010000  00000+0  12345-3 0  9992
 *     2 25544  51.6000 120.2500 0012345  45.5000 300.7500 15.50000000 12349
 *
 * SGP4 makes no use of the two derivatives of the mean motion, so they are not read. */
#include "elements/tle.h"

#include "elements/fields.h"

#include <stdlib.h>
#include <string.h>

enum { LENGTH = 68 /* without the checksum */, THEORY_COLUMN = 63 };

static const Columns NUMBER = {"the catalogue number", 3, 7}, LAUNCH = {"the designation", 10, 17},
                     YEAR = {"the epoch's year", 19, 20}, DAY = {"the epoch's day", 21, 32},
                     DRAG = {"the drag term", 54, 61};
static const Columns INCLINATION = {"the inclination", 9, 16}, NODE = {"the node", 18, 25},
                     ECCENTRICITY = {"the eccentricity", 27, 33}, PERIGEE = {"the argument of perigee", 35, 42},
                     MEAN_ANOMALY = {"the mean anomaly", 44, 51}, MEAN_MOTION = {"the mean motion", 53, 63};

/* 1 or 2; or 0 for a name, even one such as "1 KUNS-PF". */
static int line_number(const char *line) {
    enum { LONGEST_NAME = 40 };
    if ((line[0] != '1' && line[0] != '2') || line[1] != ' ')
        return 0;
    return fields_match(line + 2, "?9999") || strlen(line) > LONGEST_NAME ? line[0] - '0' : 0;
}

bool tle_knows_line(const char *line) {
    return fields_match(line, "1 ????9") && line_number(line) && strchr(line, '.');
}

/* The last digit is the sum of the others, with 1 for each minus sign. Some writers leave it out. */
static bool check_line(const char *line, Error *error) {
    int length = (int)strlen(line), sum = 0;
    if (length < LENGTH)
        return error_input(error, "the line has %d columns, not 69; it is cut short, or has lost spaces", length);
    for (int i = 0; i < LENGTH; i++)
        sum += line[i] >= '0' && line[i] <= '9' ? line[i] - '0' : line[i] == '-';
    if (length > LENGTH && line[LENGTH] != ' ' && line[LENGTH] != '0' + sum % 10)
        return error_input(error, "the checksum is %c, but the line's digits give %d", line[LENGTH], sum % 10);
    bool is_in_place = line[0] == '1' ? fields_match(line + 17, " ?????.???????? ")
                                      : fields_match(line + 7, " ???.???? ???.???? ??????? ???.???? ???.???? ??.");
    return is_in_place || error_input(error, "the fields are not in the columns of a TLE");
}

static bool read_number(const char *line, int *number, Error *error) {
    char field[NAME_SIZE];
    fields_cut(line, LENGTH, NUMBER, field);
    *number = field[strspn(field, DIGITS)] ? identity_read_alpha5(field) : (int)strtol(field, NULL, 10);
    return *number >= 0 || error_input(error, "\"%s\" is not a catalogue number", field);
}

/* "98067A" is 1998-067A. */
static void read_designation(const char *line, Identity *identity) {
    char field[NAME_SIZE], designation[NAME_SIZE];
    if (!fields_match(fields_cut(line, LENGTH, LAUNCH, field), "99999"))
        return;
    TEXT_SET(designation, "%d-%s", intake_full_year((field[0] - '0') * 10 + field[1] - '0'), field + 2);
    identity_set_designation(identity, designation);
}

/* Day 1.0 is the start of the year. */
static bool read_epoch(const char *line, double *epoch_utc, Error *error) {
    double year, day, start;
    if (!fields_column(line, LENGTH, YEAR, &year, error) || !fields_column(line, LENGTH, DAY, &day, error))
        return false;
    if (year < 0 || year != floor(year) || day < 0 || day >= 368)
        return error_input(error, "the epoch is day %.10g of year %g, and there is no such day", day, year);
    if (!intake_date(intake_full_year((int)year), 1, 1, &start, error))
        return false;
    *epoch_utc = start + day - 1;
    return true;
}

/* "-27777-3" is -0.27777e-3. Either sign may be blank, and so may the whole field. */
static bool read_drag(const char *line, double *drag, Error *error) {
    char field[NAME_SIZE], number[NAME_SIZE];
    *drag = 0;
    if (!*fields_cut(line, LENGTH, DRAG, field))
        return true;
    const char *at = line + DRAG.first - 1;
    TEXT_SET(number, "%c.%.5se%c%c", at[0], at + 1, at[6] == ' ' ? '+' : at[6], at[7]);
    for (char *space; (space = strchr(number, ' '));)
        *space = '0';
    return ((at[0] < '1' || at[0] > '9') && fields_number(number, DRAG.name, drag, error)) ||
           error_input(error, "%s is \"%s\", which is not a number", DRAG.name, field);
}

/* Sets that are given out have 0 here. Older ones have 2 for SGP4, and 3 for SDP4. */
static bool check_theory(char type, Error *error) {
    return strchr(" 023", type) || error_input(error, "the ephemeris type is %c%s, and only SGP4's elements are read",
                                               type, type == '4' ? ", which is SGP4-XP" : "");
}

static bool read_first_line(const char *line, SatelliteRow *row, Error *error) {
    if (!check_line(line, error))
        return false;
    read_designation(line, &row->identity);
    return read_number(line, &row->identity.number, error) && read_epoch(line, &row->epoch_utc, error) &&
           check_theory(line[THEORY_COLUMN - 1], error) && read_drag(line, &row->drag, error);
}

static bool read_second_line(const char *line, SatelliteRow *row, Error *error) {
    int number;
    if (!check_line(line, error) || !read_number(line, &number, error))
        return false;
    if (number != row->identity.number)
        return error_input(error, "line 2 is of satellite %d, but line 1 is of %d", number, row->identity.number);
    if (!fields_column(line, LENGTH, ECCENTRICITY, &row->eccentricity, error))
        return false;
    row->eccentricity /= 1e7; /* a point is understood before its seven digits */
    return fields_column(line, LENGTH, INCLINATION, &row->inclination, error) &&
           fields_column(line, LENGTH, NODE, &row->node, error) &&
           fields_column(line, LENGTH, PERIGEE, &row->perigee, error) &&
           fields_column(line, LENGTH, MEAN_ANOMALY, &row->mean_anomaly, error) &&
           fields_column(line, LENGTH, MEAN_MOTION, &row->mean_motion, error);
}

/* A set that is partly read. */
typedef struct {
    enum { HAS_NOTHING, HAS_NAME, HAS_FIRST_LINE, HAS_BEEN_REFUSED } stage;
    int line; /* the last of it */
    SatelliteRow row;
} Pending;

static void drop_unfinished(Intake *intake, Pending *pending) {
    Error error;
    if (pending->stage == HAS_NAME)
        error_set(&error, STATUS_BAD_INPUT, "\"%s\" is not followed by line 1 of a TLE", pending->row.identity.name);
    else
        error_set(&error, STATUS_BAD_INPUT, "line 1 of a TLE is not followed by its line 2");
    if (pending->stage == HAS_NAME || pending->stage == HAS_FIRST_LINE)
        intake_refuse(intake, pending->line, &error);
    *pending = (Pending){.row.identity.kind = KIND_SATELLITE};
}

static void take_line(Intake *intake, Pending *pending, const char *line) {
    Error error;
    bool is_good = true;
    int number = line_number(line);
    if (number == 0) {
        drop_unfinished(intake, pending);
        identity_set_name(&pending->row.identity, text_starts(line, "0 ") ? line + 2 : line);
        pending->stage = HAS_NAME;
    } else if (number == 1) {
        if (pending->stage != HAS_NAME)
            drop_unfinished(intake, pending);
        is_good = read_first_line(line, &pending->row, &error);
        pending->stage = is_good ? HAS_FIRST_LINE : HAS_BEEN_REFUSED;
    } else {
        if (pending->stage == HAS_FIRST_LINE)
            is_good =
                read_second_line(line, &pending->row, &error) && intake_add_satellite(intake, &pending->row, &error);
        else if (pending->stage != HAS_BEEN_REFUSED)
            is_good = error_input(&error, "line 2 of a TLE has no line 1 before it");
        pending->stage = HAS_NOTHING;
    }
    pending->line = intake->stream.line;
    if (!is_good)
        intake_refuse(intake, pending->line, &error);
}

void tle_read(Intake *intake) {
    Pending pending = {0};
    for (const char *line; (line = intake_bare_line(intake));)
        take_line(intake, &pending, line);
    drop_unfinished(intake, &pending);
}
