/* The columns are those of the MPC's "Export Format for Comet Orbits". Its times are Terrestrial Time. */
#include "elements/mpc_comets.h"

#include "elements/fields.h"

#include <stdlib.h>
#include <string.h>

static const Columns YEAR = {"the year of perihelion", 15, 18}, MONTH = {"the month of perihelion", 20, 21},
                     DAY = {"the day of perihelion", 23, 29}, DISTANCE = {"the perihelion distance", 31, 39},
                     ECCENTRICITY = {"the eccentricity", 41, 49}, ARGUMENT = {"the argument of perihelion", 51, 59},
                     NODE = {"the node", 61, 69}, INCLINATION = {"the inclination", 71, 79},
                     EPOCH = {"the epoch", 82, 89}, MAGNITUDE = {"the absolute magnitude", 91, 95},
                     SLOPE = {"the magnitude's slope", 96, 100}, TITLE = {"the name", 103, 158};

/* A bare line has lost the four blank columns in which a periodic comet has its number. */
static void restore_columns(const char *bare, char line[VALUE_SIZE]) {
    text_format(line, VALUE_SIZE, "%s%s", fields_match(bare, "9999") ? "" : "    ", bare);
}

bool mpc_comets_knows_line(const char *bare) {
    char line[VALUE_SIZE];
    restore_columns(bare, line);
    return fields_match(line, "????A???????  ???9 ?9 ?9.???? ??.??????  ?.");
}

static bool read_perihelion(const char *line, int length, double *days, Error *error) {
    double year, month, day;
    if (!fields_column(line, length, YEAR, &year, error) || !fields_column(line, length, MONTH, &month, error) ||
        !fields_column(line, length, DAY, &day, error))
        return false;
    if (fabs(year) > 9999 || day < 0 || day >= 32)
        return error_input(error, "the perihelion is on day %g of a month in %g, and there is no such day", day, year);
    if (!intake_date((int)year, (int)month, 1, days, error))
        return false;
    *days += day - 1;
    return true;
}

/* An orbit that was fitted without the planets' pull has no epoch, and is best at its perihelion. */
static bool read_epoch(const char *line, int length, SmallBodyRow *row, Error *error) {
    char field[NAME_SIZE];
    row->epoch_days = row->perihelion_days;
    if (!*fields_cut(line, length, EPOCH, field))
        return true;
    if (!fields_match(field, "99999999"))
        return error_input(error, "the epoch is \"%s\", which is not a date such as 20200723", field);
    int date = (int)strtol(field, NULL, 10);
    return intake_date(date / 10000, date / 100 % 100, date % 100, &row->epoch_days, error);
}

static bool read_row(Intake *intake, const char *bare, Error *error) {
    char line[VALUE_SIZE], title[NAME_SIZE];
    restore_columns(bare, line);
    int length = (int)strlen(line);
    if (length < TITLE.first)
        return error_input(error, "the line ends at column %d, and a comet's name starts at %d", length, TITLE.first);
    if (line[INCLINATION.last] != ' ' || line[TITLE.first - 2] != ' ' || line[TITLE.first - 1] == ' ')
        return error_input(error, "the fields are not in the columns of CometEls.txt");
    SmallBodyRow row = intake_blank_row();
    if (!identity_read_comet(fields_cut(line, length, TITLE, title), &row.identity))
        identity_set_name(&row.identity, title);
    return read_perihelion(line, length, &row.perihelion_days, error) && read_epoch(line, length, &row, error) &&
           fields_column(line, length, DISTANCE, &row.perihelion_au, error) &&
           fields_column(line, length, ECCENTRICITY, &row.eccentricity, error) &&
           fields_column(line, length, ARGUMENT, &row.argument, error) &&
           fields_column(line, length, NODE, &row.node, error) &&
           fields_column(line, length, INCLINATION, &row.inclination, error) &&
           fields_optional_column(line, length, MAGNITUDE, &row.absolute_magnitude, error) &&
           fields_optional_column(line, length, SLOPE, &row.slope, error) && intake_add_small_body(intake, &row, error);
}

void mpc_comets_read(Intake *intake) {
    Error error;
    for (const char *line; (line = intake_bare_line(intake));)
        if (!read_row(intake, line, &error))
            intake_refuse(intake, intake->stream.line, &error);
}
