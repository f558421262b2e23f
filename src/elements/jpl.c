/* JPL's times are Barycentric Dynamical Time, which is never 2 ms from Terrestrial Time. */
#include "elements/jpl.h"

#include "elements/fields.h"
#include "elements/json_stream.h"
#include "world/clock.h"

#include <erfam.h>
#include <stdlib.h>
#include <string.h>

/* Those from EPOCH on are numbers. */
typedef enum {
    FULL_NAME,
    PRIMARY_DESIGNATION,
    PREFIX,
    NAME,
    EQUINOX,
    EPOCH,
    EPOCH_MJD,
    ECCENTRICITY,
    AXIS,
    DISTANCE,
    INCLINATION,
    NODE,
    ARGUMENT,
    MEAN_ANOMALY,
    PERIHELION,
    H,
    G,
    M1,
    K1,
    DIAMETER,
    A1,
    A2,
    A3,
    DELAY,
    SCALE,
    R0,
    POWER_M,
    POWER_N,
    POWER_K,
    FIELD_COUNT,
    NO_FIELD = -1
} Field;

static const char *const FIELDS[FIELD_COUNT] = {
    "full_name", "pdes", "prefix", "name", "equinox", "epoch", "epoch_mjd", "e",  "a",  "q",
    "i",         "om",   "w",      "ma",   "tp",      "H",     "G",         "M1", "K1", "diameter",
    "A1",        "A2",   "A3",     "DT",   "ALN",     "R0",    "NM",        "NN", "NK"};

/* Marsden, Sekanina and Yeomans's g(r) for water ice, with the constants that JPL takes unless it gives others. */
static const Outgassing WATER_ICE = {.scale = 0.1112620426, .r0_au = 2.808, .m = 2.15, .n = 5.093, .k = 4.6142};
/* JPL's g(r) for the heat that an asteroid gives off. A table has no columns in which to say so. */
static const Outgassing INVERSE_SQUARE = {.scale = 1, .r0_au = 1, .m = 2};

static Field field_of(const char *name) {
    if (name && strcmp(name, "epoch.mjd") == 0)
        return EPOCH_MJD;
    for (int i = 0; name && i < FIELD_COUNT; i++)
        if (strcmp(name, FIELDS[i]) == 0)
            return (Field)i;
    return NO_FIELD;
}

static const char *or_empty(const char *text) { return text ? text : ""; }

/* A table may have the parts of a name, and not the whole. */
static Identity read_identity(const char *const *values) {
    if (*or_empty(values[FULL_NAME]))
        return identity_read_small_body(values[FULL_NAME]);
    const char *designation = or_empty(values[PRIMARY_DESIGNATION]), *prefix = or_empty(values[PREFIX]);
    char title[VALUE_SIZE];
    bool needs_prefix = *prefix && strchr(designation, ' ');
    TEXT_SET(title, "%s%s%s", needs_prefix ? prefix : "", needs_prefix ? "/" : "", designation);
    Identity identity = identity_read_small_body(title);
    if (*or_empty(values[NAME]))
        identity_set_name(&identity, values[NAME]);
    return identity;
}

/* A comet's law is M1 + 5 log d + K1 log r. One that has shown no coma has H alone, and fades as a bare rock does. */
static void take_magnitudes(const double *numbers, SmallBodyRow *row) {
    const double slope_of_rock = 2;
    if (row->identity.kind == KIND_ASTEROID) {
        row->absolute_magnitude = numbers[H];
        row->slope = numbers[G];
    } else if (isnan(numbers[M1]) && !isnan(numbers[H])) {
        row->absolute_magnitude = numbers[H];
        row->slope = slope_of_rock;
    } else {
        row->absolute_magnitude = numbers[M1];
        row->slope = numbers[K1] / 2.5;
    }
}

/* Puts what is given over what `outgassing` has. False if there is no push. */
static bool take_outgassing(const double *numbers, Outgassing *outgassing) {
    double *const places[] = {
        [A1] = &outgassing->push[0],       [A2] = &outgassing->push[1],  [A3] = &outgassing->push[2],
        [DELAY] = &outgassing->delay_days, [SCALE] = &outgassing->scale, [R0] = &outgassing->r0_au,
        [POWER_M] = &outgassing->m,        [POWER_N] = &outgassing->n,   [POWER_K] = &outgassing->k};
    for (int i = A1; i <= POWER_K; i++)
        if (!isnan(numbers[i]))
            *places[i] = numbers[i];
    return outgassing->push[0] != 0 || outgassing->push[1] != 0 || outgassing->push[2] != 0;
}

/* `values` has the text for each Field, or NULL. */
static bool read_row(Intake *intake, const char *const *values, bool is_of_table, Error *error) {
    double numbers[FIELD_COUNT];
    for (int i = EPOCH; i < FIELD_COUNT; i++) {
        numbers[i] = NAN;
        if (!fields_optional_number(values[i], FIELDS[i], &numbers[i], error))
            return false;
    }
    if (*or_empty(values[EQUINOX]) && strcmp(values[EQUINOX], "J2000") != 0)
        return error_input(error, "the equinox is %.40s, and only J2000 is read", values[EQUINOX]);
    SmallBodyRow row = {
        .identity = read_identity(values),
        .epoch_days = isnan(numbers[EPOCH]) ? numbers[EPOCH_MJD] - ERFA_DJM00 : numbers[EPOCH] - J2000_JD,
        .perihelion_au = numbers[DISTANCE],
        .semi_major_axis_au = numbers[AXIS],
        .perihelion_days = numbers[PERIHELION] - J2000_JD,
        .mean_anomaly = numbers[MEAN_ANOMALY],
        .eccentricity = numbers[ECCENTRICITY],
        .inclination = numbers[INCLINATION],
        .node = numbers[NODE],
        .argument = numbers[ARGUMENT],
        .diameter_km = numbers[DIAMETER],
    };
    take_magnitudes(numbers, &row);
    Outgassing outgassing = is_of_table && row.identity.kind == KIND_ASTEROID ? INVERSE_SQUARE : WATER_ICE;
    if (take_outgassing(numbers, &outgassing))
        row.outgassing = &outgassing;
    return intake_add_small_body(intake, &row, error);
}

/* The text of each Field, with room for those that came as numbers. */
typedef struct {
    const char *values[FIELD_COUNT];
    char numbers[FIELD_COUNT][NUMBER_SIZE];
} Record;

static void record_set(Record *record, Field field, const json_t *value) {
    if (field != NO_FIELD)
        record->values[field] = json_stream_text(value, record->numbers[field]);
}

/* Each item is as {"name": "e", "value": ".19"}. */
static void record_set_list(Record *record, const json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        record_set(record, field_of(json_string_value(json_object_get(item, "name"))), json_object_get(item, "value"));
    }
}

bool jpl_read_object(Intake *intake, json_t *reply, Error *error) {
    const json_t *object = json_object_get(reply, "object"), *orbit = json_object_get(reply, "orbit");
    if (!json_is_array(json_object_get(orbit, "elements")))
        return error_input(error, "JPL's reply has no orbit with a list of elements");
    Record record = {0};
    record_set(&record, FULL_NAME, json_object_get(object, "fullname"));
    record_set(&record, PRIMARY_DESIGNATION, json_object_get(object, "des"));
    record_set(&record, PREFIX, json_object_get(object, "prefix"));
    record_set(&record, EPOCH, json_object_get(orbit, "epoch"));
    record_set(&record, EQUINOX, json_object_get(orbit, "equinox"));
    record_set_list(&record, json_object_get(orbit, "elements"));
    record_set_list(&record, json_object_get(orbit, "model_pars"));
    record_set_list(&record, json_object_get(reply, "phys_par"));
    return read_row(intake, record.values, false, error);
}

/* The Field in each column of a table. */
typedef struct {
    Field fields[MOST_CELLS];
    int count;
} Heading;

static bool check_count(int count, const Heading *heading, Error *error) {
    return count == heading->count ||
           error_input(error, "the row has %d values, and \"fields\" names %d", count, heading->count);
}

/* JPL writes a row on one line, and seldom needs an escape. Between its brackets it is then a line of CSV, which is
 * split several times faster than Jansson would parse it. */
static bool is_simple_row(const Text *text) {
    return text->items[0] == '[' && (int)strcspn(text->items + 1, "\\\n\r\t[]{}") == text->count - 2 &&
           text->items[text->count - 1] == ']';
}

static bool read_simple_row(Intake *intake, Text *text, const Heading *heading, Error *error) {
    const char *cells[MOST_CELLS], *values[FIELD_COUNT] = {0};
    text->items[text->count - 1] = '\0';
    if (!check_count(fields_split(text->items + 1, ',', cells), heading, error))
        return false;
    for (int i = 0; i < heading->count; i++)
        if (heading->fields[i] != NO_FIELD && strcmp(cells[i], "null") != 0)
            values[heading->fields[i]] = cells[i];
    return read_row(intake, values, true, error);
}

static bool read_any_row(Intake *intake, const Text *text, const Heading *heading, Error *error) {
    json_t *list = json_stream_parse(text, error);
    Record record = {0};
    for (int i = 0; i < heading->count; i++)
        record_set(&record, heading->fields[i], json_array_get(list, (size_t)i));
    bool is_good =
        list && check_count((int)json_array_size(list), heading, error) && read_row(intake, record.values, true, error);
    json_decref(list);
    return is_good;
}

static void read_heading(Stream *stream, const json_t *fields, Heading *heading) {
    /* Either of a pair will do. */
    static const Field needed[][2] = {
        {FULL_NAME, PRIMARY_DESIGNATION}, {EPOCH, EPOCH_MJD}, {ECCENTRICITY, ECCENTRICITY}, {DISTANCE, AXIS},
        {INCLINATION, INCLINATION},       {NODE, NODE},       {ARGUMENT, ARGUMENT},         {PERIHELION, MEAN_ANOMALY}};
    bool has[FIELD_COUNT] = {0};
    if (json_array_size(fields) >= MOST_CELLS) {
        stream_fail(stream, "its table has more than %d fields", MOST_CELLS - 1);
        return;
    }
    for (size_t i = 0; i < json_array_size(fields); i++) {
        Field field = field_of(json_string_value(json_array_get(fields, i)));
        heading->fields[heading->count++] = field;
        if (field != NO_FIELD)
            has[field] = true;
    }
    for (int i = 0; i < COUNT(needed); i++)
        if (!has[needed[i][0]] && !has[needed[i][1]])
            stream_fail(stream, "its table has no field \"%s\", which an orbit needs", FIELDS[needed[i][0]]);
}

void jpl_read_table(Intake *intake, json_t *fields) {
    Stream *stream = &intake->stream;
    Heading heading = {0};
    read_heading(stream, fields, &heading);
    json_stream_take(stream, '[');
    Text text = {0};
    Error error;
    while (json_stream_has_item(stream, ']')) {
        int line = stream->line;
        json_stream_value(stream, &text);
        if (!(is_simple_row(&text) ? read_simple_row(intake, &text, &heading, &error)
                                   : read_any_row(intake, &text, &heading, &error)))
            intake_refuse(intake, line, &error);
    }
    free(text.items);
}

bool jpl_check_reply(json_t *reply, Error *error) {
    enum { MOST_NAMED = 5 };
    const json_t *list = json_object_get(reply, "list");
    int count = (int)json_array_size(list);
    Identity printable = {0};
    if (count) {
        error_set(error, STATUS_BAD_INPUT, "it holds no elements, but JPL's list of %d objects that match a name",
                  count);
        for (int i = 0; i < count && i < MOST_NAMED; i++) {
            const json_t *item = json_array_get(list, (size_t)i);
            identity_set_name(&printable, or_empty(json_string_value(json_object_get(item, "name"))));
            error_append(error, "%s%s", i ? ", " : ": ", printable.name);
        }
        error_append(error, "%s; ask for one by its number or designation", count > MOST_NAMED ? " and others" : "");
        return false;
    }
    const char *message = json_string_value(json_object_get(reply, "message"));
    if (!message)
        message = json_string_value(json_object_get(reply, "error"));
    identity_set_name(&printable, or_empty(message));
    return !message || error_input(error, "it holds no elements, but the message \"%s\"", printable.name);
}
