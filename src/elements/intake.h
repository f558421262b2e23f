/* Where each kind of file hands in its rows. They are checked here, so that all code above can trust every set. */
#pragma once
#include "elements/identity.h"
#include "elements/report.h"
#include "elements/stream.h"
#include "elements/table.h"

typedef struct {
    Catalogue *catalogue;
    const char *path;
    ElementsSource source;
    FileReport *report;
    Stream stream;
} Intake;

/* A row as files have it, with its angles in degrees. */
typedef struct {
    Identity identity;
    double epoch_utc; /* days from J2000.0 by the clock */
    double mean_motion, eccentricity, inclination, node, perigee, mean_anomaly, drag;
} SatelliteRow;

/* The same. Start from intake_blank_row, in which each number is NaN, for "not given". */
typedef struct {
    Identity identity;
    double epoch_days;
    double perihelion_au, semi_major_axis_au; /* one of these is enough */
    double perihelion_days, mean_anomaly;     /* and one of these */
    double eccentricity, inclination, node, argument;
    double absolute_magnitude, slope, diameter_km;
    const Outgassing *outgassing; /* or NULL */
} SmallBodyRow;

SmallBodyRow intake_blank_row(void);

/* Both fail, and add nothing, if the row could not be an orbit. */
bool intake_add_satellite(Intake *intake, const SatelliteRow *row, Error *error);
bool intake_add_small_body(Intake *intake, const SmallBodyRow *row, Error *error);

/* Counts a bad row, and notes why if it is among the first. */
void intake_refuse(Intake *intake, int line, const Error *why);

/* The next line of a file of fixed columns that says anything, as fields_bare_line leaves it; or NULL. */
char *intake_bare_line(Intake *intake);

/* The year of a satellite's that is written with two digits. Any other is left as it is. */
int intake_full_year(int year);
/* The start of a Gregorian day, in days from J2000.0. */
bool intake_date(int year, int month, int day, double *days, Error *error);
