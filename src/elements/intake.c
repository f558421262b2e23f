#include "elements/intake.h"

#include "base/dvec.h"
#include "elements/fields.h"
#include "world/clock.h"

#include <erfa.h>
#include <erfam.h>
#include <string.h>

/* Gauss's constant: the mean motion, in radians a day, of an orbit whose semi-major axis is 1 au. */
#define GAUSS_K 0.01720209895
/* What the MPC takes for an asteroid's G and a comet's n, where they have not been measured. */
#define USUAL_ASTEROID_SLOPE 0.15
#define USUAL_COMET_SLOPE 4.0

enum { YEAR_OF_SPUTNIK = 1957, EARLIEST_COMET_YEAR = -1000 };

typedef struct {
    const char *name;
    double value, low, high;
} Range;

static bool check_ranges(const Range *ranges, int count, Error *error) {
    for (const Range *range = ranges; range < ranges + count; range++) {
        if (isnan(range->value))
            return error_input(error, "%s is missing", range->name);
        if (range->value < range->low || range->value > range->high)
            return error_input(error, "%s is %.10g, which is outside %.10g to %.10g", range->name, range->value,
                               range->low, range->high);
    }
    return true;
}

static double given_or(double value, double otherwise) { return isnan(value) ? otherwise : value; }

static void check_row_count(Intake *intake) {
    const FileReport *report = intake->report;
    if (report->satellites + report->comets + report->asteroids + report->bad_rows > ELEMENTS_MOST_ROWS)
        stream_fail(&intake->stream, "it has more than the limit of %d million rows", ELEMENTS_MOST_ROWS / 1000000);
}

void intake_refuse(Intake *intake, int line, const Error *why) {
    FileReport *report = intake->report;
    if (report->bad_rows < MOST_BAD_ROWS_TOLD) {
        char complaint[sizeof report->complaints[0]];
        TEXT_SET(complaint, "%s:%d: %s", intake->path, line, why->message);
        for (char *at = complaint; *at; at++) /* it quotes the file, and goes to a terminal */
            if ((uint8_t)*at < ' ')
                *at = ' ';
        text_make_valid(complaint, report->complaints[report->bad_rows], sizeof complaint);
    }
    report->bad_rows++;
    check_row_count(intake);
}

static uint32_t keep_text(Text *texts, const char *text) {
    uint32_t start = (uint32_t)texts->count;
    text_add_bytes(texts, text, strlen(text) + 1);
    return start;
}

static void add_orbiter(Intake *intake, const Identity *identity, int set, double diameter_km) {
    Catalogue *catalogue = intake->catalogue;
    char title[NAME_SIZE];
    identity_write_title(identity, title);
    Orbiter orbiter = {.number = identity->number,
                       .first_set = set,
                       .set_count = 1,
                       .title = keep_text(&catalogue->texts, title),
                       .diameter_km = (float)diameter_km,
                       .kind = (uint8_t)identity->kind,
                       .source = (uint8_t)intake->source,
                       .is_shipped = intake->source == SOURCE_SHIPPED};
    /* Most titles end in their designation, which then needs no room of its own. */
    int before = (int)strlen(title) - (int)strlen(identity->designation);
    bool is_in_title = before >= 0 && strcmp(title + before, identity->designation) == 0;
    orbiter.designation =
        is_in_title ? orbiter.title + (uint32_t)before : keep_text(&catalogue->texts, identity->designation);
    *ARRAY_PUSH(catalogue->orbiters) = orbiter;

    intake->report->satellites += identity->kind == KIND_SATELLITE;
    intake->report->comets += identity->kind == KIND_COMET;
    intake->report->asteroids += identity->kind == KIND_ASTEROID;
    check_row_count(intake);
}

static bool check_identity(const Identity *identity, Error *error) {
    if (identity->number)
        return true;
    char key[NAME_SIZE];
    name_index_key(identity->designation[0] ? identity->designation : identity->name, key);
    return key[0] || error_input(error, "it has neither a name nor a number");
}

bool intake_add_satellite(Intake *intake, const SatelliteRow *row, Error *error) {
    const Range ranges[] = {
        {"the epoch's year", floor(clock_year(row->epoch_utc)), YEAR_OF_SPUTNIK, CLOCK_LAST_YEAR},
        {"the mean motion", row->mean_motion, 0.001, 20}, /* an orbit that skims the ground has 17 */
        {"the eccentricity", row->eccentricity, 0, 0.9999999},
        {"the inclination", row->inclination, 0, 180},
        {"the node", row->node, -360, 360},
        {"the argument of perigee", row->perigee, -360, 360},
        {"the mean anomaly", row->mean_anomaly, -360, 360},
        {"the drag term", row->drag, -100, 100},
    };
    if (!check_identity(&row->identity, error) || !check_ranges(ranges, COUNT(ranges), error))
        return false;
    /* One double holds a Julian date only to 40 microseconds, so it serves just to find how far TT is ahead. */
    double julian_date = J2000_JD + row->epoch_utc;
    double ahead_days = clock_jd_to_days(julian_date) - (julian_date - J2000_JD);
    add_orbiter(intake, &row->identity, intake->catalogue->mean.count, 0);
    *ARRAY_PUSH(intake->catalogue->mean) = (MeanElements){
        .epoch_days = row->epoch_utc + ahead_days,
        .epoch_utc = row->epoch_utc,
        .mean_motion = row->mean_motion,
        .eccentricity = row->eccentricity,
        .inclination = row->inclination * DEGREE,
        .node = row->node * DEGREE,
        .perigee = row->perigee * DEGREE,
        .mean_anomaly = row->mean_anomaly * DEGREE,
        .drag = row->drag,
    };
    return true;
}

SmallBodyRow intake_blank_row(void) {
    return (SmallBodyRow){.epoch_days = NAN,
                          .perihelion_au = NAN,
                          .semi_major_axis_au = NAN,
                          .perihelion_days = NAN,
                          .mean_anomaly = NAN,
                          .eccentricity = NAN,
                          .inclination = NAN,
                          .node = NAN,
                          .argument = NAN,
                          .absolute_magnitude = NAN,
                          .slope = NAN,
                          .diameter_km = NAN};
}

/* The nearest perihelion to the epoch, from the mean anomaly and Kepler's third law. */
static bool find_perihelion(const SmallBodyRow *row, double perihelion_au, double *days, Error *error) {
    bool is_closed = row->eccentricity < 1;
    double most_degrees = is_closed ? 360 : 1e9;
    Range range = {"the mean anomaly", row->mean_anomaly, -most_degrees, most_degrees};
    if (!check_ranges(&range, 1, error))
        return false;
    if (row->eccentricity == 1)
        return error_input(error, "a parabola needs a time of perihelion");
    double axis_au = perihelion_au / fabs(1 - row->eccentricity);
    double mean_motion = GAUSS_K / (axis_au * sqrt(axis_au));
    double degrees = is_closed ? remainder(row->mean_anomaly, 360) : row->mean_anomaly;
    *days = row->epoch_days - degrees * DEGREE / mean_motion;
    return true;
}

static bool check_outgassing(const Outgassing *outgassing, Error *error) {
    const double most_push = 1e-4; /* a third of the Sun's pull at 1 au */
    const Range ranges[] = {
        {"A1", outgassing->push[0], -most_push, most_push},
        {"A2", outgassing->push[1], -most_push, most_push},
        {"A3", outgassing->push[2], -most_push, most_push},
        {"ALN", outgassing->scale, 0, 1000},
        {"R0", outgassing->r0_au, 0.01, 1000},
        {"NM", outgassing->m, 0, 10},
        {"NN", outgassing->n, 0, 20},
        {"NK", outgassing->k, 0, 20},
        {"DT", outgassing->delay_days, -10000, 10000},
    };
    return check_ranges(ranges, COUNT(ranges), error);
}

bool intake_add_small_body(Intake *intake, const SmallBodyRow *row, Error *error) {
    bool is_comet = row->identity.kind == KIND_COMET;
    double perihelion_au = given_or(row->perihelion_au, row->semi_major_axis_au * (1 - row->eccentricity));
    double slope = given_or(row->slope, is_comet ? USUAL_COMET_SLOPE : USUAL_ASTEROID_SLOPE);
    const Range ranges[] = {
        {"the epoch's year", floor(clock_year(row->epoch_days)), EARLIEST_COMET_YEAR, CLOCK_LAST_YEAR},
        {"the eccentricity", row->eccentricity, 0, 100},
        {"the perihelion distance, in au,", perihelion_au, 0.0005, 1000},
        {"the inclination", row->inclination, 0, 180},
        {"the node", row->node, -360, 360},
        {"the argument of perihelion", row->argument, -360, 360},
        {"the absolute magnitude", given_or(row->absolute_magnitude, 0), -20, 50},
        {"the magnitude's slope", slope, is_comet ? -50 : -1, is_comet ? 50 : 2},
        {"the diameter, in km,", given_or(row->diameter_km, 0), 0, 10000},
    };
    if (!check_identity(&row->identity, error) || !check_ranges(ranges, COUNT(ranges), error))
        return false;
    if (row->outgassing && !check_outgassing(row->outgassing, error))
        return false;
    double perihelion_days = row->perihelion_days;
    if (isnan(perihelion_days) && !find_perihelion(row, perihelion_au, &perihelion_days, error))
        return false;
    double most_years = row->eccentricity < 1 ? 1e6 : 1e4;
    Range wait = {"the time from the epoch to perihelion, in years,", (perihelion_days - row->epoch_days) / ERFA_DJY,
                  -most_years, most_years};
    if (!check_ranges(&wait, 1, error))
        return false;

    Catalogue *catalogue = intake->catalogue;
    add_orbiter(intake, &row->identity, catalogue->osculating.count, given_or(row->diameter_km, 0));
    *ARRAY_PUSH(catalogue->osculating) = (OsculatingElements){
        .epoch_days = row->epoch_days,
        .perihelion_days = perihelion_days,
        .perihelion_au = perihelion_au,
        .eccentricity = row->eccentricity,
        .inclination = row->inclination * DEGREE,
        .node = row->node * DEGREE,
        .argument = row->argument * DEGREE,
        .absolute_magnitude = (float)row->absolute_magnitude,
        .slope = (float)slope,
        .outgassing = row->outgassing ? catalogue->outgassing.count : NO_OUTGASSING,
    };
    if (row->outgassing)
        *ARRAY_PUSH(catalogue->outgassing) = *row->outgassing;
    return true;
}

char *intake_bare_line(Intake *intake) {
    for (char *line; (line = stream_line(&intake->stream));) {
        line = fields_bare_line(line);
        if (!fields_is_remark(line))
            return line;
    }
    return NULL;
}

int intake_full_year(int year) { return year >= 100 ? year : year + (1900 + year < YEAR_OF_SPUTNIK ? 2000 : 1900); }

bool intake_date(int year, int month, int day, double *days, Error *error) {
    double zero, modified_julian_date;
    if (eraCal2jd(year, month, day, &zero, &modified_julian_date) != 0)
        return error_input(error, "there is no day %04d-%02d-%02d", year, month, day);
    *days = modified_julian_date - ERFA_DJM00;
    return true;
}
