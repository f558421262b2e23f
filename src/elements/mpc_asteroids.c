/* The columns are those of the MPC's "Export Format for Minor-Planet Orbits", and the packed forms those of its "Packed
 * Provisional and Permanent Designations". Its times are Terrestrial Time. */
#include "elements/mpc_asteroids.h"

#include "elements/fields.h"

#include <string.h>

static const Columns PACKED = {"the number or designation", 1, 7}, MAGNITUDE = {"the absolute magnitude", 9, 13},
                     SLOPE = {"the magnitude's slope", 15, 19}, EPOCH = {"the epoch", 21, 25},
                     MEAN_ANOMALY = {"the mean anomaly", 27, 35}, ARGUMENT = {"the argument of perihelion", 38, 46},
                     NODE = {"the node", 49, 57}, INCLINATION = {"the inclination", 60, 68},
                     ECCENTRICITY = {"the eccentricity", 71, 79}, AXIS = {"the semi-major axis", 92, 103},
                     TITLE = {"the name", 166, 194};

bool mpc_asteroids_knows_line(const char *line) {
    return fields_match(line, "??????? ????? ????? A99?? ???.?????  ???.?????  ???.?????  ???.?????  ?.");
}

/* The packed forms count in base 62: 0 to 9, A to Z, then a to z. It is -1 if any character is not such a digit. */
static int unpack(const char *text, int length, int base) {
    int number = 0;
    for (const char *at = text; at < text + length; at++) {
        int digit = *at >= '0' && *at <= '9'   ? *at - '0'
                    : *at >= 'A' && *at <= 'Z' ? *at - 'A' + 10
                    : *at >= 'a' && *at <= 'z' ? *at - 'a' + 36
                                               : base;
        if (digit >= base)
            return -1;
        number = number * base + digit;
    }
    return number;
}

/* One digit of base 62 and then some decimal ones: "K20" is 2020, and "A0345" is 100,345. Else -1. */
static int unpack_mixed(const char *text, int decimals) {
    int high = unpack(text, 1, 62), low = high < 0 ? -1 : unpack(text + 1, decimals, 10);
    for (int i = 0; i < decimals; i++)
        high *= 10;
    return low < 0 ? -1 : high + low;
}

/* "K205V" is 2020-05-31. */
static bool read_epoch(const char *line, double *days, Error *error) {
    const char *packed = line + EPOCH.first - 1;
    int year = unpack_mixed(packed, 2), month = unpack(packed + 3, 1, 62), day = unpack(packed + 4, 1, 62);
    return (year >= 0 && intake_date(year, month, day, days, error)) ||
           error_input(error, "the epoch is \"%.5s\", which is not a packed date such as K205V", packed);
}

/* From 620,000 on, a tilde is followed by the excess. It is 0 or less if this is no number. */
static int unpack_number(const char *packed) {
    enum { FIRST_WITH_TILDE = 620000 };
    if (!packed[strspn(packed, DIGITS)])
        return unpack(packed, (int)strlen(packed), 10);
    if (strlen(packed) != 5)
        return 0;
    int excess = *packed == '~' ? unpack(packed + 1, 4, 62) : -1;
    return excess >= 0 ? FIRST_WITH_TILDE + excess : unpack_mixed(packed, 4);
}

/* "K07Tf8A" is 2007 TA418, "PLS2040" is 2040 P-L, and "_OA004S" is 2024 AB631. Any other text is left as it is. */
static void unpack_designation(const char *packed, char out[NAME_SIZE]) {
    static const char LETTERS[] = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
    enum { LETTER_COUNT = sizeof LETTERS - 1, FIRST_EXTENDED_CYCLE = 620 };
    if (fields_match(packed, "??S9999") && (fields_match(packed, "PL") || fields_match(packed, "T9"))) {
        text_format(out, NAME_SIZE, "%s %c-%c", packed + 3, packed[0], packed[1]);
    } else if (fields_match(packed, "_?A????") && unpack(packed + 1, 1, 62) >= 0 && unpack(packed + 3, 4, 62) >= 0) {
        int order = unpack(packed + 3, 4, 62);
        text_format(out, NAME_SIZE, "%d %c%c%d", 2000 + unpack(packed + 1, 1, 62), packed[2],
                    LETTERS[order % LETTER_COUNT], FIRST_EXTENDED_CYCLE + order / LETTER_COUNT);
    } else if (fields_match(packed, "A99A?9A") && unpack_mixed(packed + 4, 1) >= 0) {
        /* A precision of zero prints nothing for cycle 0. */
        text_format(out, NAME_SIZE, "%d %c%c%.0d", unpack_mixed(packed, 2), packed[3], packed[6],
                    unpack_mixed(packed + 4, 1));
    } else {
        text_format(out, NAME_SIZE, "%s", packed);
    }
}

/* The readable name is far along the line, where some files have already ended. */
static Identity read_identity(const char *line, int length) {
    char packed[NAME_SIZE], title[NAME_SIZE];
    int number = unpack_number(fields_cut(line, length, PACKED, packed));
    if (!*fields_cut(line, length, TITLE, title) && number <= 0)
        unpack_designation(packed, title);
    Identity identity = identity_read_small_body(title);
    identity.kind = KIND_ASTEROID;
    if (number > 0)
        identity.number = number;
    return identity;
}

static bool read_row(Intake *intake, const char *line, Error *error) {
    int length = (int)strlen(line);
    if (length < AXIS.last)
        return error_input(error, "the line ends at column %d, and an asteroid's orbit runs to %d", length, AXIS.last);
    if (line[EPOCH.last] != ' ' || line[ECCENTRICITY.last] != ' ' || (length > AXIS.last && line[AXIS.last] != ' '))
        return error_input(error, "the fields are not in the columns of MPCORB.DAT");
    SmallBodyRow row = intake_blank_row();
    row.identity = read_identity(line, length);
    return read_epoch(line, &row.epoch_days, error) &&
           fields_optional_column(line, length, MAGNITUDE, &row.absolute_magnitude, error) &&
           fields_optional_column(line, length, SLOPE, &row.slope, error) &&
           fields_column(line, length, MEAN_ANOMALY, &row.mean_anomaly, error) &&
           fields_column(line, length, ARGUMENT, &row.argument, error) &&
           fields_column(line, length, NODE, &row.node, error) &&
           fields_column(line, length, INCLINATION, &row.inclination, error) &&
           fields_column(line, length, ECCENTRICITY, &row.eccentricity, error) &&
           fields_column(line, length, AXIS, &row.semi_major_axis_au, error) &&
           intake_add_small_body(intake, &row, error);
}

void mpc_asteroids_read(Intake *intake) {
    Error error;
    FileReport *report = intake->report;
    for (const char *line; (line = intake_bare_line(intake));) {
        if (text_starts(line, "-----") && report->asteroids == 0)
            report->bad_rows = 0; /* all above this rule was the page of prose with which MPCORB.DAT starts */
        else if (!read_row(intake, line, &error))
            intake_refuse(intake, intake->stream.line, &error);
    }
}
