#include "elements/omm.h"

#include "elements/fields.h"
#include "elements/json_stream.h"
#include "elements/omm_epoch.h"

#include <string.h>

/* Those up to LAST_NEEDED must be there. */
typedef enum {
    EPOCH,
    MEAN_MOTION,
    ECCENTRICITY,
    INCLINATION,
    NODE,
    PERIGEE,
    MEAN_ANOMALY,
    DRAG,
    NAME,
    DESIGNATION,
    NUMBER,
    EPHEMERIS_TYPE,
    THEORY,
    CENTRE,
    FRAME,
    TIME_SYSTEM,
    KEYWORD_COUNT,
    LAST_NEEDED = DRAG,
    NO_KEYWORD = -1
} Keyword;

static const char *const KEYWORDS[KEYWORD_COUNT] = {
    "EPOCH",     "MEAN_MOTION", "ECCENTRICITY", "INCLINATION",  "RA_OF_ASC_NODE", "ARG_OF_PERICENTER",   "MEAN_ANOMALY",
    "BSTAR",     "OBJECT_NAME", "OBJECT_ID",    "NORAD_CAT_ID", "EPHEMERIS_TYPE", "MEAN_ELEMENT_THEORY", "CENTER_NAME",
    "REF_FRAME", "TIME_SYSTEM"};

/* In any case, and with spaces or underscores. */
static Keyword keyword_of(const char *heading) {
    for (int i = 0; i < KEYWORD_COUNT; i++)
        if (strcmp(heading, KEYWORDS[i]) == 0)
            return (Keyword)i;
    bool is_as_standard = !heading[strspn(heading, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_" DIGITS)];
    for (int i = 0; !is_as_standard && i < KEYWORD_COUNT; i++)
        if (text_same_name(heading, KEYWORDS[i]))
            return (Keyword)i;
    return NO_KEYWORD;
}

static bool check_is(const char *const *values, Keyword keyword, const char *wanted, Error *error) {
    const char *value = values[keyword];
    return !value || !*value || text_same_name(value, wanted) ||
           error_input(error, "%s is %.40s, and only %s is read", KEYWORDS[keyword], value, wanted);
}

/* The elements of another theory look the same, and SGP4 would put the satellite in the wrong place. */
static bool check_theory(const char *const *values, Error *error) {
    static const char *const other_names[] = {"SGP/SGP4", "SDP4", "SGP4/SDP4", "TLE"};
    double type = 0;
    if (!(values[THEORY] && text_is_among(values[THEORY], other_names, COUNT(other_names))) &&
        !check_is(values, THEORY, "SGP4", error))
        return false;
    if (!fields_optional_number(values[EPHEMERIS_TYPE], KEYWORDS[EPHEMERIS_TYPE], &type, error))
        return false;
    if (type != 0 && type != 2 && type != 3)
        return error_input(error, "EPHEMERIS_TYPE is %g%s, and only SGP4's elements are read", type,
                           type == 4 ? ", which is SGP4-XP" : "");
    return check_is(values, CENTRE, "EARTH", error) && check_is(values, FRAME, "TEME", error) &&
           check_is(values, TIME_SYSTEM, "UTC", error);
}

/* A spreadsheet may have written 25544 as 25,544, 25.544 or 25544.00. */
static bool read_catalogue_number(const char *text, int *number, Error *error) {
    char plain[VALUE_SIZE];
    if (!text || !*text)
        return true;
    *number = identity_read_alpha5(text);
    if (*number >= 0)
        return true;
    if (!text_plain(text, plain, error))
        return error_within(error, "NORAD_CAT_ID: ");
    char *mark = plain + strspn(plain, DIGITS);
    if (mark - plain <= 3)
        for (; *mark && strchr(",. '", *mark) && strspn(mark + 1, DIGITS) == 3; mark += 3)
            memmove(mark, mark + 1, strlen(mark));
    double value;
    if (!fields_number(plain, "", &value, error) || value < 0 || value > HIGHEST_NUMBER || value != floor(value))
        return error_input(error, "NORAD_CAT_ID is \"%.40s\", which is not a catalogue number", text);
    *number = (int)value;
    return true;
}

/* `values` has the text for each Keyword, or NULL. */
static bool read_row(Intake *intake, const char *const *values, int line, Error *error) {
    SatelliteRow row = {.identity.kind = KIND_SATELLITE};
    bool is_rounded;
    if (!check_theory(values, error) || !read_catalogue_number(values[NUMBER], &row.identity.number, error) ||
        !omm_epoch_read(values[EPOCH], &row.epoch_utc, &is_rounded, error))
        return false;
    double *const numbers[] = {[MEAN_MOTION] = &row.mean_motion,
                               [ECCENTRICITY] = &row.eccentricity,
                               [INCLINATION] = &row.inclination,
                               [NODE] = &row.node,
                               [PERIGEE] = &row.perigee,
                               [MEAN_ANOMALY] = &row.mean_anomaly,
                               [DRAG] = &row.drag};
    for (int i = MEAN_MOTION; i <= DRAG; i++)
        if (!fields_number(values[i], KEYWORDS[i], numbers[i], error))
            return false;
    if (values[NAME])
        identity_set_name(&row.identity, values[NAME]);
    if (values[DESIGNATION] && strcmp(values[DESIGNATION], "UNKNOWN") != 0)
        identity_set_designation(&row.identity, values[DESIGNATION]);
    if (!intake_add_satellite(intake, &row, error))
        return false;
    if (is_rounded && !intake->report->warning[0])
        TEXT_SET(intake->report->warning,
                 "%s:%d: EPOCH has been rounded to about a second, as a spreadsheet would leave it, and a second is "
                 "8 km; the file as it was downloaded is better",
                 intake->path, line);
    return true;
}

bool omm_knows_object(json_t *object) {
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        if (keyword_of(json_object_iter_key(at)) == MEAN_MOTION || keyword_of(json_object_iter_key(at)) == NUMBER)
            return true;
    return false;
}

bool omm_read_object(Intake *intake, json_t *object, int line, Error *error) {
    const char *values[KEYWORD_COUNT] = {0};
    char numbers[KEYWORD_COUNT][NUMBER_SIZE];
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        Keyword keyword = keyword_of(json_object_iter_key(at));
        if (keyword != NO_KEYWORD)
            values[keyword] = json_stream_text(json_object_iter_value(at), numbers[keyword]);
    }
    return read_row(intake, values, line, error);
}

/* What the header of a CSV file says. */
typedef struct {
    char separator;
    bool is_in_one_cell;            /* a spreadsheet that expected another separator has quoted each whole line */
    int column_count, filled_count; /* with and without any empty ones at the end */
    int columns[KEYWORD_COUNT];     /* from 1; or 0 */
    const char *repeated;           /* a keyword that heads two columns, or NULL */
} Header;

static int split(char *line, const Header *header, const char *cells[MOST_CELLS]) {
    if (header->is_in_one_cell)
        fields_split(line, header->separator == ';' ? ',' : ';', cells); /* the first cell stays where the line is */
    return fields_split(header->is_in_one_cell ? line + (cells[0] - line) : line, header->separator, cells);
}

static int count_filled(const char *const *cells, int count) {
    while (count && !*cells[count - 1])
        count--;
    return count;
}

static bool try_header(const char *line, Header *header) {
    char copy[16 * VALUE_SIZE];
    const char *cells[MOST_CELLS];
    TEXT_SET(copy, "%s", line);
    header->column_count = split(copy, header, cells);
    header->filled_count = count_filled(cells, header->column_count);
    int known = 0;
    for (int i = 0; i < header->column_count; i++) {
        Keyword keyword = keyword_of(cells[i]);
        if (keyword == NO_KEYWORD)
            continue;
        if (header->columns[keyword])
            header->repeated = KEYWORDS[keyword];
        header->columns[keyword] = i + 1;
        known++;
    }
    return known >= 3 && (header->columns[MEAN_MOTION] || header->columns[NODE]);
}

static bool read_header(const char *line, Header *header) {
    for (int is_in_one_cell = 0; is_in_one_cell <= 1; is_in_one_cell++)
        for (const char *separator = ",;\t|"; *separator; separator++) {
            Header guess = {.separator = *separator, .is_in_one_cell = is_in_one_cell};
            if (strchr(line, *separator) && try_header(line, &guess)) {
                *header = guess;
                return true;
            }
        }
    return false;
}

bool omm_knows_line(const char *line) { return read_header(line, &(Header){0}); }

static void check_header(Stream *stream, const Header *header) {
    if (header->repeated)
        stream_fail(stream, "its header, on line %d, has %s twice", stream->line, header->repeated);
    for (int i = 0; i <= LAST_NEEDED; i++)
        if (!header->columns[i])
            stream_fail(stream, "its header, on line %d, has no column %s", stream->line, KEYWORDS[i]);
}

static bool read_line(Intake *intake, char *line, const Header *header, Error *error) {
    const char *cells[MOST_CELLS], *values[KEYWORD_COUNT] = {0};
    int count = split(line, header, cells), filled = count_filled(cells, count);
    if (filled > header->column_count || count < header->filled_count)
        return error_input(error, "the row has %d fields, and the header has %d", count, header->filled_count);
    for (int i = 0; i < KEYWORD_COUNT; i++)
        if (header->columns[i])
            values[i] = cells[header->columns[i] - 1];
    return read_row(intake, values, intake->stream.line, error);
}

/* Whatever stands above the header is a title. Where files have been joined, each header holds for its own rows. */
void omm_read_csv(Intake *intake) {
    Header header = {0};
    Error error;
    for (char *line; (line = stream_line(&intake->stream));) {
        if (fields_is_remark(line + strspn(line, " \t,;|\"")))
            continue;
        bool may_be_header = !header.separator || strstr(line, KEYWORDS[MEAN_MOTION]);
        if (may_be_header && read_header(line, &header))
            check_header(&intake->stream, &header);
        else if (header.separator && !read_line(intake, line, &header, &error))
            intake_refuse(intake, intake->stream.line, &error);
    }
}
